"""The constructs that save lines. Day 0 is a Monday."""

import pytest

from rostergen.errors import InputError
from rostergen.lang import parse_spec
from tests.score.wards import SHIFTS, cost, scored, staff


def test_named_selectors_and_sets_of_days():
    spec = """days holiday
days ordinary = weekday and not holiday
define heavy = N or L on not ordinary
rule r: count heavy and not (work on 2027-03-06 to 2027-03-06) <= 0 costs 1 each"""
    tables = {"days": [{"set": "holiday", "day": "2027-03-02"}], "period": {"start": "2027-03-01"}}
    assert cost(spec, "LLN.LLL", **tables) == 3
    demand = [{"day": "ordinary", "shift": "E", "min": 1, "under": 10}]
    assert cost(spec, ".......", demand=demand, **tables) == 40


def test_counting_a_pattern():
    assert cost("rule r: count 2 E <= 0 costs 1 each", "E|EEE.EE") == 4
    assert cost("rule r: count N then off per week <= 0 costs 1 each squared", "N.N...N.") == 4 + 1
    free = "weekends (Fri to Sun) without (N on Fri or work on weekend)"
    assert cost(f"rule r: count {free} <= 0 costs 1 each", "....L.." + "....N.." + ".....EE") == 1


@pytest.mark.parametrize(
    ("block", "line", "changes"),
    [
        ("per week", "E.L.L.EL", 2),
        ("per run of work", "EL.E.LL", 1),
        ("per run of work", "E|L", 1),
        ("", "E|L..N", 1),
        ("of E or L per 3 days", "ENELNE", 1),
    ],
)
def test_the_same_shift(block, line, changes):
    assert cost(f"rule r: same shift {block} costs 1 each", line) == changes


def test_the_same_role():
    spec, skills = "role X, Y\nrule r: same role per week costs 1 each", staff("skills", "X, Y")
    assert cost(spec, "E/0 L/0 . L/1", staff=skills) == 1


@pytest.mark.parametrize(
    ("line", "miss"),
    [("EEEEELLLLL", 0), ("EEELLLLLLL", 2), ("EEEEEEELLL", 2), ("EEL", 1), ("..", 0)],
)
def test_a_share_of_ones_own_shifts(line, miss):
    assert cost("rule r: count E in 45%..55% of work costs 1 each", line) == miss


def test_a_share_of_ones_own_hours():
    # A quarter of 34 hours is 8h30, and two nights are 18.
    (penalty,) = scored("rule r: paid time of N <= 25% of paid time", "EE.NN").penalties
    assert penalty.message == "18h paid for N of 34h paid, at most 8h30 (25%)"


def test_whole_hours():
    body = "rule r: paid time in {} costs 5 per whole hour under, 10 per whole hour over"
    limits = "0h..6h01", "0h..6h", "0h..7h01", "8h59..9h", "10h59..11h"
    assert [cost(body.format(limit), "E") for limit in limits] == [10, 20, 0, 0, 10]


def test_a_run_that_is_open_at_the_end():
    assert cost("rule r: run of E <= 1, open at end costs 1 each", "EEE|.EEE.EEEE") == 2


FAMILY = """staff most for each shift: int = 3
staff most for each day: optional int
rule most for each shift: count that shift <= staff.most costs 1 each
rule days for each day in Mon to Tue: count work on that day <= staff.most costs 100 each
"""


def test_limits_come_from_the_person_the_contract_everyone_and_the_spec():
    limits = [
        {"shift": "E", "most": 2},
        {"shift": "E", "contract": "part", "most": 1},
        {"shift": "E", "employee": "C", "most": 0},
        {"day": "Mon", "employee": "A", "most": 0},
    ]
    people = [
        {"employee": name, "contract": contract, "most_L": own}
        for name, contract, own in (("A", "full", ""), ("B", "part", 4), ("C", "part", ""))
    ]
    found = scored(FAMILY, *["EEE.LLLL"] * 3, staff=people, limits=limits)
    assert [(p.rule, p.person, p.cost) for p in found.penalties] == [
        *(("most_E", 0, 1), ("most_L", 0, 1), ("days_Mon", 0, 200)),
        *(("most_E", 1, 2), ("most_E", 2, 3), ("most_L", 2, 1)),
    ]


def test_one_name_sets_all_of_a_familys_rules():
    rules = [{"rule": "most", "mode": "off"}, {"rule": "most_L", "mode": "soft", "weight": 7}]
    assert cost(FAMILY, "EEEELLLL", rules=rules) == 7
    (ranked,) = parse_spec(f"{SHIFTS}{FAMILY}priority 1: days").priorities
    assert ranked.rules == ("days_Mon", "days_Tue")


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([{"shift": "E", "day": "Mon", "most": 1}], "not both"),
        ([{"shift": "E", "most": 1}, {"shift": "work", "most": 2}], "already gives `most_E`"),
        ([{"day": "3", "most": 1}], "days of the week"),
        ([{"shift": "E", "employee": "Z", "most": 1}], "unknown employee"),
    ],
)
def test_faults_in_the_limits_table(rows, words):
    with pytest.raises(InputError, match=words):
        cost(FAMILY, "EEEEE", limits=rows)


def test_a_table_of_successions():
    spec = "rule hard: avoid successions\nrule soft: avoid successions costs 5 each"
    rows = [
        {"rule": "hard", "first": "N", "next": "E"},
        {"rule": "soft", "first": "L, N", "next": "E, off"},
        {"rule": "soft", "first": "N", "next": "off", "weight": 3},
    ]
    assert cost(spec, "L|EN.L", successions=rows) == 5 + 20
    assert cost(spec, "NE", successions=rows) is None
    with pytest.raises(InputError, match="whose row"):
        cost(spec, "E", successions=[{"first": "N", "next": "E"}])
    with pytest.raises(InputError, match="successions"):
        cost(spec, "E")
