import math
from itertools import product
from random import Random

import numpy as np
import pytest

from rostergen.data.ward import Duty
from rostergen.score import Scorer
from tests.codegen.comparing import assert_agrees, random_roster
from tests.codegen.playing import player_of

SPEC = """
shift Day
shift Night
staff group: optional int
staff agency: bool = false
staff cycling: bool = true
rule cycle for staff.cycling: repeat 2 Day then off, in group staff.group
rule stagger: each group of cycle = 1 costs 7 each
rule hire for staff.agency: use only if needed costs 3
"""
SOFT = [{"rule": "cycle", "mode": "soft", "weight": 2}]
PEOPLE = {
    "open": [{}],
    "stated": [{"group": 2}],
    "optional": [{"agency": "yes"}],
    "exempt": [{"cycling": "no"}],
    "joins late": [{"cycling": "no"}, {"cycling": "yes", "from": 3}],
    "is freed": [{"group": 3}, {"group": "-", "from": 2}],
}


def test_a_hard_cycle_adds_one_choice_and_a_row_for_each_group():
    player = player_of(SPEC, 9, [{"employee": name} for name in "ABC"])
    assert player.loaded.duties == [(), (), (Duty(0),), (Duty(1),)]
    assert [(s.group, s.day) for s in player.loaded.row_sources] == [(0, 8), (1, 7), (2, 6)]
    assert (
        len({(employee.contract, employee.profile) for employee in player.problem.employees}) == 1
    )
    cycle = [(Duty(0),), (Duty(0),), ()] * 4
    for groups, cost in (((0, 1, 2), 0), ((0, 0, 2), 14)):
        lines = player.loaded.lines(tuple(tuple(cycle[g : g + 9]) for g in groups))
        assert [player.line_cost(0, line) for line in lines] == [0, 0, 0]
        assert player.rows_cost(lines) == cost


@pytest.mark.parametrize("rules", [[], SOFT], ids=["hard", "soft"])
@pytest.mark.parametrize("who", PEOPLE)
def test_a_legal_line_can_be_chosen_in_one_way_and_no_claim_can_lie(who, rules):
    player = player_of(SPEC, 5, [{"employee": "A", **row} for row in PEOPLE[who]], rules=rules)
    scorer, duties, legal = Scorer(player.ward), player.loaded.duties, 0
    day, night = (Duty(0),), (Duty(1),)
    lines = list(product([(), day], repeat=5))
    lines += [(day, (), day, night, day), (day, day, (), day, night), (day, day, night, (), ())]
    for line in [*lines[:32:5], *lines[32:]] if rules else lines:
        ways = product(*([c for c, each in enumerate(duties) if each == one] for one in line))
        costs = {way: player.line_cost(0, way) for way in ways}
        found = {way: cost for way, cost in costs.items() if cost < math.inf}
        score = scorer.line(0, line)
        [chosen] = player.loaded.lines((line,)).tolist()
        assert found == ({tuple(chosen): score.cost} if score.legal else {})
        if score.legal:
            assert player.rows_cost(np.array([chosen])) == scorer.across((line,)).cost
            legal += 1
    assert legal


def test_a_cycle_goes_on_from_history():
    history = [{"employee": "A", "day": day, "shift": "Day"} for day in (-2, -1)]
    staff = [{"employee": "A"}, {"employee": "B"}]
    player, random = player_of(SPEC, 6, staff, history=history, rules=SOFT), Random(0)
    assert assert_agrees(player, [random_roster(player, random) for _ in range(30)]) == 60
