"""Rules across people that go by the clock. E is 07-15, L is 15-23 and N is 22-07."""

from fractions import Fraction

import pytest

from tests.score.wards import cost, scored, staff

APART = "staff home: optional text\nrule r: at any time{}, apart by staff.home costs {}"
ONE_HOME = staff("home", "x", "x", "x")


@pytest.mark.parametrize(
    ("when", "price", "lines", "expected"),
    [
        ("", "1 an hour", ["E", "L", "."], 0),
        ("", "1 an hour", ["L", "N", "."], 1),
        ("", "1 an hour", ["N", "N", "."], 9),  # the last night is judged to its end
        ("", "1 an hour squared", ["L", "N", "N"], 4 + 8),
        ("", "1 per 20min", ["L", "N", "."], 3),
        (" on Tue", "1 an hour", ["N.", "N.", ".."], 7),
        (" on Mon from 22:30 to 02:00", "1 an hour", ["N.", "N.", ".."], Fraction(7, 2)),
        (" E or L", "1 an hour", ["L", "N", "."], 0),
    ],
)
def test_apart(when, price, lines, expected):
    assert cost(APART.format(when, price), *lines, staff=ONE_HOME) == expected


def test_a_breach_names_its_times_once_over_the_edges_of_other_shifts():
    rules = "shift Mid 11:00 to 19:00\n" + APART.format("", "1 an hour")
    [penalty] = scored(rules, "E", "E", staff=ONE_HOME[:2]).penalties
    assert penalty.message == "A and B are together on duty from 07:00 to 15:00"
    assert (penalty.miss, penalty.cost) == (8 * 60, 8)


def test_the_first_morning_is_judged_only_where_it_is_known_and_can_still_change():
    rule = "shift Dawn 05:00 to 09:00\nrule r: at any time, people >= 1 costs 1 an hour"
    # From 07:00 until Dawn can start on the next day.
    assert cost(rule, ".") == 22
    assert cost(rule, ".|.") == 22 + 2
    assert cost(rule, "N|.") == 22


def test_a_clock_change_shortens_the_night():
    rules = 'timezone "Europe/London"\n' + APART.format("", "1 an hour")
    assert cost(rules, "N", "N", staff=ONE_HOME[:2], period={"start": "2027-03-27"}) == 8


def test_the_rules_table_prices_an_hour():
    soft = [{"rule": "r", "mode": "soft", "weight": 3}]
    assert cost("rule r: at any time, people <= 1", "E", "E", rules=soft) == 24


@pytest.mark.parametrize(
    ("test", "third", "expected"),
    [
        ("people <= 1", ".", 0),
        ("people <= 1", "E", 1),  # from 07:00 to 08:00 the limit is history's 2
        ("apart by staff.home", ".", 0),
        ("apart by staff.home", "E", 1),
        ("together by staff.home", ".", 0),
    ],
)
def test_what_history_alone_breaks_is_not_held_against_the_roster(test, third, expected):
    rules = "shift Sleep 23:00 to 08:00\nstaff home: text\n"
    rules += f"rule r: at any time from 07:00 to 08:00, {test} costs 1 an hour"
    history = [{"employee": name, "day": -1, "shift": "Sleep"} for name in "AB"]
    lines = ".|.", ".|.", f".|{third}"
    assert cost(rules, *lines, staff=ONE_HOME, history=history) == expected
