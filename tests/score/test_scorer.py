import subprocess
import sys

import pytest

from rostergen.errors import InputError
from rostergen.score import Scorer, open_runs, score, score_line, total_values, unused_people
from tests.score.wards import carry, cost, scored, staff, ward_and_roster


@pytest.mark.parametrize(
    ("body", "line", "message", "days"),
    [
        ("run of work <= 2", "E|EE.", "3 days in a row, at most 2", (0, 1)),
        ("run of off >= 2", "E.E", "1 day off in a row, at least 2", (1,)),
        ("run of N >= 2", ".N|.", "1 day of N in a row, at least 2", (0,)),
        ("after N, run of off >= 1", ".NL", "0 days off after N, at least 1", (2,)),
        ("count N <= 1", "N.LN", "2 N shifts, at most 1", (0, 3)),
        ("paid time >= 9h30", "E.", "8h paid, at least 9h30", (0, 1)),
        ("count work per 2 days <= 1", ".EEE", "2 shifts from day 2 to day 3, at most 1", (2, 3)),
        ("count weekends worked <= 0", "......E", "1 weekend worked, at most 0", (5, 6)),
        ("rest between shifts >= 11h", "LE", "8h of rest between L and E, at least 11h", (0, 1)),
        ("never L then work", ".LE", "L then E, an unwanted pattern", (1, 2)),
        ("after N, always off", "NL", "N then L, instead of N then off", (0, 1)),
        ("complete weekends", ".....E.", "works 1 of the weekend's 2 days", (5, 6)),
        ("onstretch.days <= 1", ".EE", "1 above the maximum for these days of work", (1, 2)),
    ],
)
def test_a_penalty_says_what_is_wrong_and_where(body, line, message, days):
    [penalty] = scored(f"rule r: {body}", line).penalties
    assert (penalty.rule, penalty.person, penalty.hard, penalty.cost) == ("r", 0, True, 0)
    assert (penalty.message, penalty.days) == (message, days)


def test_a_penalty_across_people_names_them():
    rules = "staff home: int\nrule r: on each shift, apart by staff.home"
    [penalty] = scored(rules, ".N", ".E", ".N", staff=staff("home", 1, 1, 1)).penalties
    assert (penalty.person, penalty.others, penalty.days) == (None, (0, 2), (1,))
    assert penalty.message == "A and C are on N together"


def test_a_breach_that_costs_nothing_is_not_listed():
    assert scored("rule r: count N <= 0 costs 0 each", "N").penalties == ()


def test_a_roster_is_its_lines_and_what_lies_across_them():
    rules = "rule r: count N <= 0 costs 3 each\nrule few: on each day, people <= 1 costs 10 each"
    ward, roster = ward_and_roster(
        rules, "NN", "E.", demand=[{"shift": "L", "min": 1, "under": 50}]
    )
    assert score(ward, roster).by_rule() == {"r": 6, "cover": 100, "few": 10}
    assert score_line(ward, 0, roster[0]) == score_line(ward, ward.staff[0], roster[0])
    assert score_line(ward, 0, roster[0]).cost == 6
    assert Scorer(ward).across(roster).cost == 110


def test_a_roster_of_the_wrong_size_is_refused():
    ward, roster = ward_and_roster("", "EE", "EE")
    with pytest.raises(InputError, match="1 lines for 2 people"):
        score(ward, roster[:1])
    with pytest.raises(InputError, match="the line of B has 1 days"):
        score(ward, (roster[0], roster[1][:1]))


def test_the_value_of_a_total_in_each_window():
    ward, [line] = ward_and_roster(
        "rule r: count N per week <= 9", "NN.....N", carry=carry(start=3)
    )
    found = total_values(Scorer(ward), 0, line)
    assert [(v.window.first, v.window.last, v.value) for v in found["r"]] == [(0, 6, 5), (7, 7, 1)]


def test_the_runs_that_are_open_at_the_end():
    rules = """
rule r: run of work <= 20
rule nights: run of N <= 9
rule free: run of off <= 9
rule ends: run of weekends worked <= 9
"""
    ward, [line] = ward_and_roster(rules, "EE|EEEEENN", carry=carry(start=4))
    assert open_runs(Scorer(ward), 0, line) == {"r": 11, "nights": 2, "free": 0, "ends": 2}


def test_the_scorer_uses_no_part_of_the_compiler():
    code = "import sys, rostergen.score; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    others = ("rostergen.codegen", "rostergen.solve", "rostergen.lang.lower")
    assert "rostergen.score.runs" in loaded
    assert not [name for name in loaded if name.startswith(others)]


HIRE = "rule least: count work >= 2 costs 1 each\nrule hire: use only if needed costs 50"
ON_DAY_0 = [{"employee": "A", "day": 0, "shift": "E"}]


@pytest.mark.parametrize(
    ("days", "tables", "expected"),
    [
        ("E|..", {}, 0),
        ("E.", {}, 51),
        ("EE", {}, 50),
        ("..", {"requests": ON_DAY_0}, 0),
        ("..", {"locked": ON_DAY_0}, None),
        ("..", {"rules": [{"rule": "hire", "mode": "off"}]}, 2),
        ("EE", {"rules": [{"rule": "hire", "mode": "hard"}]}, None),
    ],
)
def test_optional_staff_pay_once_or_are_not_judged(days, tables, expected):
    assert cost(HIRE, days, **tables) == expected


def test_who_is_unused():
    ward, roster = ward_and_roster(HIRE, "..", "E.", "..", locked=ON_DAY_0)
    assert unused_people(Scorer(ward), roster) == [2]
