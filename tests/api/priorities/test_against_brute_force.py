"""Random wards with random priorities, held against trying every roster."""

import os
import time
from dataclasses import replace
from fractions import Fraction
from itertools import islice
from operator import mul
from random import Random

import pytest

from rostergen.api.options import Options
from rostergen.api.solving import Run, solve_ward
from rostergen.data.ward import Factor
from rostergen.lang.spec import Priority
from rostergen.reoptimisation.priorities import weighted_sum
from rostergen.score import Scorer
from rostergen.score.priorities import ranked_costs
from tests.reasons.test_against_brute_force import GROUND, SPECS, compiled, rosters
from tests.support.random_specs import ACROSS_SEEDS, LAW_SEEDS, ROUND, random_spec
from tests.support.random_wards import random_ward

WARDS = int(os.environ.get("ROSTERGEN_RANDOM_WARDS", "3"))


def ranked_ward(seed, number):
    random = Random(number)
    ward = random_ward(random_spec(seed), number, days=3, people=2, lines=12).ward
    names = [*(rule.name for rule in ward.spec.rules), "cover", "requests", "leave", "roles"]
    numbers = {name: random.randint(1, 4) for name in names}
    priorities = [Priority(n, None, tuple(x for x in names if numbers[x] == n)) for n in (1, 2, 3)]

    def some_ranked(rows):
        return tuple(replace(row, priority=random.choice([None, None, 1, 3])) for row in rows)

    return replace(
        ward,
        spec=replace(ward.spec, priorities=tuple(priorities)),
        demand=some_ranked(ward.demand),
        staff=tuple(replace(p, requests=some_ranked(p.requests)) for p in ward.staff),
    )


@pytest.mark.parametrize("seed", [*range(0, 2 * ROUND, 4), *LAW_SEEDS, *ACROSS_SEEDS])
def test_weighting_scales_each_cost_and_forbids_only_what_costs(seed):
    times = [Fraction(7), Fraction(1, 2), Fraction(0), Fraction(1)]
    for number in range(WARDS // 3):
        ward = ranked_ward(seed, number)
        scaled = Scorer(weighted_sum(ward, [Factor(each) for each in times]))
        hardened = Scorer(weighted_sum(ward, [Factor(each, hard=each == 7) for each in times]))
        for roster in islice(rosters(ward), 0, 40, 7):
            scored = Scorer(ward).roster(roster)
            costs = ranked_costs(ward, scored)
            assert scaled.roster(roster).cost == sum(map(mul, times, costs)), number
            assert not scored.legal or costs[0] or hardened.roster(roster).legal, number


@pytest.mark.parametrize("seed", [*SPECS, *GROUND[:1]])
def test_the_roster_is_the_best_in_order(seed):
    for number in range(WARDS):
        ward = ranked_ward(seed, number)
        scores = map(Scorer(ward).roster, rosters(ward))
        best = min((ranked_costs(ward, each) for each in scores if each.legal), default=None)
        report = solve_ward(compiled(seed), ward, Run(Options(threads=1), time.monotonic()))
        if best is None:
            assert report.status == "infeasible", number
        else:
            assert report.status == "optimal", number
            # Making a priority hard must not rule out the roster that pays nothing for it.
            assert not any("breaks hard rules" in note for note in report.stats["notes"]), number
            assert ranked_costs(ward, report.score) == report.priority_bounds == best, number
