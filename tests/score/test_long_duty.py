"""Long shifts, standby, shifts by hand, and rest around them."""

import pytest

from rostergen.data import read_ward
from rostergen.data.roster import read_roster
from rostergen.errors import InputError
from rostergen.lang import parse_spec
from rostergen.score import score
from tests.score.wards import cost

SHIFTS = """
shift Day 07:00 to 15:00
shift Late 14:00 to 22:00
shift Call 07:00 to 11:00 next day
shift Tour 08:00 for 72h
shift Sleep 21:00 to 08:00, standby, paid 2h
shift Home 06:00 for 24h, standby
shift Office 09:00 to 17:00, by hand
"""


def misses(rules, line, **tables):
    days = line.split()
    given = {"period": [{"days": len(days)}], "staff": [{"employee": "A"}], "demand": [], **tables}
    ward = read_ward(parse_spec(SHIFTS + rules), given)
    rows = [{"employee": "A", "day": day, "shift": cell} for day, cell in enumerate(days)]
    penalties = score(ward, read_roster(ward, {"assignments": rows})).penalties
    return [(penalty.rule, penalty.miss) for penalty in penalties]


def test_a_long_shift_lasts_and_pays_into_later_days():
    assert misses("", "Call Day") == [("shifts", 4 * 60)]
    assert misses("", "Tour - Late") == [("shifts", 8 * 60)]
    assert misses("", "Tour - - Day") == [("shifts", 60)]
    assert misses("rule r: paid time <= 99h", "Tour - - - Call") == [("r", 60)]
    assert misses("rule r: rest between shifts >= 14h", "Call Late") == [("r", 11 * 60)]
    assert misses("rule r: longest rest per 2 days >= 24h", "- Tour - - - -") == [("r", 24 * 60)]


def test_standby_is_not_work():
    rest = "rule r: rest between shifts >= 17h"
    assert misses(rest, "Late+Sleep Late") == [("r", 60)]
    assert misses("", "Day+Home Sleep Day") == []
    assert misses("", "Sleep Home") == [("shifts", 2 * 60)]
    assert misses(
        "", "Day+Office", locked=[{"employee": "A", "day": 0, "shift": "Day+Office"}]
    ) == [
        ("shifts", 1),
        ("shifts", 6 * 60),
    ]
    totals = "rule w: count work <= 0\nrule o: count off <= 0\nrule p: paid time <= 0h"
    assert misses(totals, "Day+Home Sleep -") == [("w", 1), ("o", 1), ("p", 10 * 60)]


def test_demand_for_work_is_not_met_by_standby():
    demand = [{"shift": "work", "min": 1}, {"shift": "Sleep", "min": 1}]
    assert misses("", "Sleep", demand=demand) == [("cover", 1)]


@pytest.mark.parametrize(
    ("table", "cells", "allowed"),
    [
        ("locked", {"shift": "Office"}, True),
        ("requests", {"shift": "Office"}, True),
        ("requests", {"shift": "Office", "weight": 5}, False),
        ("requests", {"shift": "work"}, False),
    ],
)
def test_a_shift_by_hand_is_worked_only_where_it_is_placed(table, cells, allowed):
    found = misses("", "Office Office", **{table: [{"employee": "A", "day": 0, **cells}]})
    assert found == [("shifts", 1)] * (1 if allowed else 2)


@pytest.mark.parametrize(
    ("rule", "words"),
    [("after each Sleep, rest >= 11h", "standby does not"), ("cover workload", "`Tour` does not")],
)
def test_what_cannot_go_with_such_shifts(rule, words):
    with pytest.raises(InputError, match=words):
        parse_spec(f"{SHIFTS}rule r: {rule}")


def test_rest_after_each_shift_and_between_days():
    assert cost("rule r: after L, rest >= 18h costs 1 each", "LL.") == 0
    assert cost("rule r: after each L, rest >= 18h costs 1 each", "LLEE") == 2 + 10
    split = "allow 2 shifts a day\nrule r: rest between {} >= 11h costs 1 each"
    assert cost(split.format("days"), "E+N L") == 3
    assert cost(split.format("shifts"), "E+N L") == 4 + 3
