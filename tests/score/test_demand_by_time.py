"""Demand between two times of day. E is 07-15, L is 15-23 and N is 22-07."""

import pytest

from rostergen.errors import InputError
from tests.score.wards import cost, scored, staff, ward_and_roster


def row(start, end, **cells):
    return {"start": start, "end": end, **cells}


def test_each_person_missing_costs_by_the_hour():
    demand = [row("12:00", "18:30", min=2, under=10)]
    penalties = scored("", "E", ".", demand=demand).penalties
    assert [(p.message, p.miss, p.cost) for p in penalties] == [
        ("1 person on duty from 12:00 to 15:00, at least 2", 180, 30),
        ("0 people on duty from 15:00 to 18:30, at least 2", 420, 70),
    ]


def test_an_ideal_lies_between_hard_limits():
    demand = [row("08:00", "10:00", min=1, ideal=2, max=3, under_ideal=10, over_ideal=1)]
    costs = [cost("", *("E" * n + "." * (4 - n)), demand=demand) for n in range(5)]
    assert costs == [None, 20, 0, 2, None]


def test_an_ideal_serves_a_whole_shift_too():
    demand = [{"shift": "E", "ideal": 2, "under_ideal": 7}]
    assert cost("", "E.", demand=demand) == 7 + 14


def test_a_night_counts_on_the_next_morning_and_from_history():
    rules, demand = "shift Dawn 05:00 to 09:00", [row("04:00", "06:00", min=1, under=1)]
    assert cost(rules, "N|N.", demand=demand) == 0
    # 04:00 to 05:00 on day 0 is history's alone.
    assert cost(rules, ".|..", demand=demand) == 1 + 2
    assert cost(rules, "..", demand=demand) == 2


def test_an_exception_replaces_a_general_row_between_its_times_only():
    demand = [
        row("07:00", "15:00", day="all", min=2, under=1),
        row("09:00", "12:00", day="Tue", min=0, under=1),
    ]
    assert cost("", "EE", demand=demand) == 8 + 5


def test_the_hour_that_the_clocks_skip_needs_nobody():
    demand, spring = [row("01:00", "02:00", day=1, min=1)], {"start": "2027-03-27"}
    assert cost("", "..", demand=demand, period=spring) is None
    assert cost('timezone "Europe/London"', "..", demand=demand, period=spring) == 0


@pytest.mark.parametrize(
    ("cells", "warning"),
    [
        (row("07:00", "15:00", shift="E"), None),
        (row("08:00", "12:00", shift="E"), "leave `shift` blank"),
        (row("2027-03-01", "2027-03-07"), "dates belong in `from` and `to`"),
        ({"ideal": "two or so"}, "give it no cost"),
    ],
)
def test_notes_in_the_new_columns_keep_their_meaning(cells, warning):
    demand = [{"min": 1, "under": 5, **cells}]
    assert cost("", ".", demand=demand) == 5
    warnings = ward_and_roster("", ".", demand=demand)[0].warnings
    unread = [each.message for each in warnings if each.kind == "unread_column"]
    assert [warning in message for message in unread] == [True] * bool(warning)


def test_an_ideal_outside_the_limits_is_refused():
    with pytest.raises(InputError, match="between `min` and `max`"):
        cost("", ".", demand=[{"min": 2, "ideal": 1, "under_ideal": 1}])


def test_any_of_several_skills_counts_each_person_once():
    people = staff("skills", "ICU, HDU", "HDU level 2", "theatre")
    demand = [{"shift": "E", "skill": "icu or HDU", "min": 4, "under": 1}]
    assert cost("", "E", "E", "E", staff=people, demand=demand) == 2
    assert cost("", "E", "E", "E", staff=people, demand=[demand[0] | {"level": 2}]) == 3
    with pytest.raises(InputError, match="did you mean `theatre`"):
        cost("", "E", "E", "E", staff=people, demand=[{"skill": "ICU or theater", "min": 1}])


def test_history_alone_does_not_break_a_maximum():
    rules, demand = "shift Dawn 05:00 to 09:00", [row("05:00", "06:00", max=1)]
    assert cost(rules, "N|..", "N|..", demand=demand) == 0
    assert cost(rules, "N|N.", "N|N.", demand=demand) is None


def test_a_minimum_that_unknown_history_could_meet_is_named():
    def kinds(line, start):
        ward, _ = ward_and_roster("", line, demand=[row(start, "09:00", min=1)])
        return [each.kind for each in ward.warnings]

    assert kinds("E", "06:00") == ["unknown_history"]
    assert kinds("E", "07:00") == kinds(".|E", "06:00") == []


def test_a_slip_in_a_time_is_refused_where_other_rows_go_by_the_clock():
    with pytest.raises(InputError, match="row 2, column `end`"):
        cost("", "E", demand=[row("07:00", "09:00", min=1), row("09:00", "12;00", min=1)])
