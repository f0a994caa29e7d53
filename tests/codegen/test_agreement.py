"""The generated code, tallies, costs and rows together give exactly the scorer's verdict.

ROSTERGEN_TEST_ROUNDS=20 runs this on 580 specs.
"""

import math
import os
from itertools import product
from random import Random

import pytest

from rostergen.score import Scorer
from rostergen.solve.problem import FORBIDDEN
from tests.codegen.comparing import (
    assert_agrees,
    assert_directions_hold,
    assert_ward_agrees,
    random_roster,
    variants,
    without_overlaps,
)
from tests.codegen.playing import Player
from tests.codegen.shortcuts import SHORTCUTS
from tests.support.brute_force import open_choices
from tests.support.random_rules import rolling_total
from tests.support.random_specs import FLEXIBLE, FLEXIBLE_ROUND, LAW, LAW_ROUND, ROUND, random_spec
from tests.support.random_wards import random_ward
from tests.support.thorough import THOROUGH

ROUNDS = int(os.environ.get("ROSTERGEN_TEST_ROUNDS", "1"))
# Odd rounds have workload, tasks, cycles and optional staff. These four have all of them.
SEEDS = range(2 * ROUND * ROUNDS) if ROUNDS > 1 else [*range(ROUND), 7, 8, 9, 11]
SPECS = [
    *(pytest.param((LAW + n, None), id=f"law-{n}") for n in range(LAW_ROUND * ROUNDS)),
    *(pytest.param((seed, None), id=f"any-{seed}") for seed in SEEDS),
    *(pytest.param((seed, SHORTCUTS), id=f"shortcuts-{seed}") for seed in range(3 * ROUNDS)),
]


@pytest.fixture(params=SPECS)
def made(request):
    return random_spec(*request.param)


def test_random_lines(made):
    wards = [random_ward(made, days, days, people=3, lines=None).ward for days in (9, 17)]
    rosters = 3 if THOROUGH else 2
    assert sum(assert_ward_agrees(ward, Random(0), rosters=rosters) for ward in wards) > 0


@pytest.mark.parametrize("number", range(FLEXIBLE_ROUND * ROUNDS if ROUNDS > 1 else 3))
def test_random_lines_of_flexible_shifts(number):
    """These have too many choices to try every line, or every pair of states."""
    made, random, legal = random_spec(FLEXIBLE + number), Random(0), 0
    for ward in variants(random_ward(made, 0, days=9, people=3, lines=None).ward):
        player = Player(ward)
        rosters = [random_roster(player, random) for _ in range(3)]
        legal += assert_agrees(player, [rosters[0], *(without_overlaps(ward, r) for r in rosters)])
    assert legal > 0


def test_every_line_of_a_tiny_ward(made):
    ward = random_ward(made, 0, lines=100).ward
    player, scorer = Player(ward), Scorer(ward)
    others = [((),) * ward.days] * (len(ward.staff) - 1)
    for line in product(*open_choices(ward, 0)):
        score = scorer.line(0, line)
        if set(line) <= set(player.loaded.duties):
            choices = player.loaded.lines((line, *others))[0]
            assert player.line_cost(0, choices) == (score.cost if score.legal else math.inf)
        else:
            assert not score.legal


def test_directions_are_sound(made):
    player = Player(random_ward(made, 1, days=7, lines=None).ward)
    for position in range(len(player.ward.staff)):
        assert_directions_hold(player, position, most_states=12)


def test_trackers_keep_to_their_own_words_and_counters(made):
    player, random = Player(random_ward(made, 2, days=9, lines=None).ward), Random(0)
    layout, employee = player.layout, player.problem.employees[0]
    owners = layout.word_trackers + ([placed.number for placed in layout.counted] or [0])
    state = employee.state.tolist()
    for day in range(9):
        option = random.randrange(employee.contract.facts.shape[1])
        cost, after, adds = player.step(employee, day, option, state)
        for tracker in range(layout.trackers):
            # What the other trackers hold must not matter.
            given = [w if o == tracker else 5 for w, o in zip(state, owners, strict=False)]
            _, own_after, own_adds = player.step(employee, day, option, given, tracker)
            untouched = [5] * layout.words + [0] * layout.counters
            expected = zip(owners, after + adds, untouched, strict=True)
            assert [*own_after, *own_adds] == [a if o == tracker else b for o, a, b in expected]
        alone = [player.step(employee, day, option, state, t)[0] for t in range(layout.trackers)]
        assert sum(alone) == cost
        state = after


@pytest.mark.parametrize("seed", range(4))
def test_rolling_totals_cost_the_same_in_linear_form(seed):
    made, random, costs = random_spec(0, (rolling_total,) * 4), Random(seed), set()
    player = Player(random_ward(made, seed, days=9, people=3, lines=None).ward)
    for employee in player.problem.employees * 5:
        line = [random.randrange(player.problem.choices) for _ in range(9)]
        for sums in employee.rolling_sums():
            state, played = employee.state.tolist(), 0
            for day, option in enumerate(employee.contract.option_of_choice[line]):
                cost, state, _ = player.step(employee, day, option, state, sums.tracker)
                played += cost
            added = sums.amounts[range(9), line].tolist()
            linear = sum(player.penalty(x, sum(added[a : b + 1])) for a, b, x in sums.limits)
            assert min(played, FORBIDDEN) == min(linear, FORBIDDEN)
            costs.add(played)
    assert len(costs) > 1
