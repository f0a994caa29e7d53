import math
from fractions import Fraction
from random import Random

import pytest

from rostergen.codegen.load import RowSource
from rostergen.data.ward import Duty
from rostergen.errors import InputError
from rostergen.solve.problem import Row
from tests.codegen.comparing import assert_agrees, random_roster
from tests.codegen.playing import player_of

WARD = """
shift Day 07:00 to 15:00
shift Night 22:00 to 07:00
shifts Both = Day or Night
staff hours: duration = 40h
staff longest: int = 5
staff weight: number = 10
rule hours: paid time <= staff.hours costs staff.weight each
rule block: run of work <= staff.longest
rule handover: on each day, returning >= 1 costs 20 each
"""


def test_people_share_a_contract_unless_their_facts_differ():
    staff = [
        {"employee": "Ana"},
        {"employee": "Ben", "hours": "16h", "weight": 3, "skills": "ICU"},
        {"employee": "Cy", "longest": 3},
    ]
    player = player_of(
        WARD,
        days=28,
        staff=staff,
        requests=[{"employee": "Ben", "day": 3, "shift": "Night", "weight": 4}],
        leave=[{"employee": "Ben", "day": 5, "paid": "8h"}],
        demand=[{"shift": "Day", "skill": "ICU", "min": 1}],
    )
    ana, ben, cy = player.problem.employees
    assert ana.contract is ben.contract is not cy.contract
    assert ana.profile is cy.profile is not ben.profile
    assert len(ana.contract.facts) == 1
    assert player.loaded.counter_rules == ("hours",)


def test_demand_on_the_same_people_is_one_row():
    demand = [
        {"day": 2, "shift": "Both", "min": 1},
        {"day": 2, "shift": "Day, Night", "min": 2, "max": 2, "under": 30, "over": 5},
        {"day": 3, "shift": "Day", "min": 0, "max": 9},
        {"day": 4, "shift": "Day", "skill": "ICU", "level": 2, "min": 1, "under": 7},
    ]
    staff = [{"employee": name, "skills": "ICU"} for name in ("Ana", "Ben", "Cy")]
    player = player_of(
        WARD, staff=staff, demand=demand, rules=[{"rule": "handover", "mode": "off"}]
    )
    assert player.problem.rows == (Row(1, None, ((2, 30),), ((2, 5),)), Row(under=((1, 7),)))
    assert player.loaded.row_sources == (RowSource("cover", 2, (0, 1)), RowSource("cover", 4, (3,)))
    assert player.problem.choices == 3
    assert player.problem.choice_sets.tolist() == [[0, 1, 1], [0, 1, 0], [0, 0, 1]]


def test_costs_are_scaled_to_integers_with_their_divisor():
    problem = player_of(WARD).problem
    assert problem.cost_unit == 10
    player = player_of(WARD, staff=[{"employee": "Ana", "hours": "0h", "weight": "2.5"}])
    assert (player.loaded.cost_scale, player.problem.cost_unit) == (2, 5)
    assert player.line_cost(0, [1, 0, 0, 0, 0, 0, 0]) == 8 * Fraction(5, 2)


def test_a_choice_cannot_lie_about_returning():
    player = player_of(WARD, days=2)
    day = (Duty(0),)
    [[new, returning]] = player.loaded.lines(((day, day),)).tolist()
    assert new != returning
    lines = [[new, returning], [new, new], [0, returning], [returning, 0]]
    assert [player.line_cost(0, line) for line in lines] == [0, math.inf, math.inf, math.inf]


def test_a_day_without_a_choice_is_refused():
    with pytest.raises(InputError, match="Ana cannot work Day and Night on day 0"):
        player_of(WARD, days=1).loaded.lines((((Duty(0), Duty(1)),),))


def test_costs_that_do_not_fit_are_refused():
    staff = [{"employee": "Ana", "weight": 2_000_000}, {"employee": "Ben", "weight": "0.0001"}]
    with pytest.raises(InputError, match=r"rule `hours` for Ana: .* too large.* 1/10000"):
        player_of(WARD, staff=staff)


def blocks(count, apart):
    days = [f"{n * apart}..{n * apart + 2}" for n in range(count)]
    return [
        {"employee": "Ana", "day": day, "shift": "off", "weight": 2**n, "block": "yes"}
        for n, day in enumerate(days)
    ]


@pytest.mark.parametrize("requests", [blocks(12, 1), blocks(8, 0)])
def test_each_block_request_pays_once(requests):
    player, random = player_of(WARD, days=14, requests=requests), Random(0)
    assert assert_agrees(player, [random_roster(player, random) for _ in range(30)]) > 10


def test_too_many_overlapping_blocks_are_refused():
    with pytest.raises(InputError, match="Ana has more than 8 block requests that overlap"):
        player_of(WARD, requests=blocks(9, 0))


def test_overlapping_runs_with_a_distant_limit_are_refused():
    text = "shift Day\nshift Night\nrule r: after Night, run of work <= 70"
    assert player_of(text, days=28).line_cost(0, [2, 1] * 14) == 0
    with pytest.raises(InputError, match="must settle within 63 days"):
        player_of(text, days=100)


def test_shifts_that_overlap_are_never_legal():
    text = """
shift Early 06:00 to 14:00
shift Mid 12:00 to 20:00
shift Night 21:00 to 07:00
allow 3 shifts a day
"""
    player, random = player_of(text, days=3), Random(0)
    worked = [[duty.shift for duty in day] for day in player.loaded.duties]
    assert worked == [[], [0], [1], [2], [0, 2], [1, 2]]
    assert player.line_cost(0, [3, 1, 0]) == math.inf
    assert assert_agrees(player, [random_roster(player, random) for _ in range(30)]) > 10
