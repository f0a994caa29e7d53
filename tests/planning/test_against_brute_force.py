"""Repairing, repricing, stepping on and counting, on random specs with every kind of rule."""

import os
import random
import time
from collections import Counter
from dataclasses import replace
from itertools import product

import pytest

from rostergen.api.options import Options
from rostergen.api.period import solve_period
from rostergen.api.repairing import Searches
from rostergen.api.solving import Compiled, Run, solve_ward
from rostergen.data import read_tables, read_ward
from rostergen.data.terms.boundary.ending import ways_to_spend_a_day
from rostergen.data.ward import Coming, Request
from rostergen.lang.rules import CoverTasks
from rostergen.planning.carrying import Policy
from rostergen.planning.instances import instances, timed_instances
from rostergen.planning.published import Published
from rostergen.planning.repair import Aim, repair
from rostergen.planning.stepping import next_period
from rostergen.reoptimisation.changes import differences, exactly
from rostergen.reoptimisation.excuses import has_history
from rostergen.reoptimisation.repricing import repriced
from rostergen.score import Scorer, score
from tests.support.brute_force import best_roster, legal_lines, open_choices
from tests.support.comparison import Comparison
from tests.support.details import Details, bare
from tests.support.random_specs import ACROSS_SEEDS, LAW_SEEDS, ROUND, random_spec
from tests.support.random_wards import random_ward
from tests.support.thorough import THOROUGH

WARDS = int(os.environ.get("ROSTERGEN_RANDOM_WARDS", 4 if THOROUGH else 3))
ENDINGS = [0, 2, ROUND + 1, LAW_SEEDS[0]]


def random_roster(ward, rng):
    return tuple(
        tuple(rng.choice(choices or [()]) for choices in open_choices(ward, person))
        for person in range(len(ward.staff))
    )


def least_repair(ward, published, first):
    """The changes and cost of the best roster that keeps the past and breaks no hard rule."""
    scorer = Scorer(ward)
    details = Details(scorer)
    lines = [
        [
            old[:first] + detailed[first:]
            for line in legal_lines(ward, person, scorer)
            if bare(line[:first]) == bare(old[:first])
            for detailed in details.of_line(person, old[:first] + line[first:])
        ]
        for person, old in enumerate(published)
    ]
    best = None
    for roster in sorted(product(*map(set, lines)), key=lambda r: len(differences(published, r))):
        changes = len(differences(published, roster))
        if best and changes > best[0]:
            break
        if (scored := scorer.roster(roster)).legal:
            found = changes, scored.cost
            best = min(best or found, found)
    return best


@pytest.mark.parametrize("seed", [*range(0, ROUND, 2), *range(ROUND, ROUND + 3), LAW_SEEDS[0]])
def test_a_repair_is_the_one_that_brute_force_finds(seed):
    comparison, rng = Comparison(seed), random.Random(seed)
    compiled = Compiled(comparison.translation, comparison.module, 0)
    compared = 0
    for number in range(WARDS):
        ward = random_ward(comparison.made, number, lines=16).ward
        first, published = rng.randrange(ward.days), random_roster(ward, rng)
        if number % 2 == 0 and (best := best_roster(ward)):
            published = tuple(
                a[:first] + b[first:] for a, b in zip(best[1], published, strict=True)
            )
        if any(p.rule == "shifts" and p.days[-1] < first for p in score(ward, published).penalties):
            first = 0
        run = Run(Options(time_limit=60, threads=1), time.monotonic())
        given, solve = Published(published, {}), Searches(compiled, run)
        found = repair(ward, given, first, solve, Aim(fewest_changes=True))
        assert found.status in ("optimal", "infeasible"), number
        if found.roster:
            assert [line[:first] for line in found.roster] == [line[:first] for line in published]
        if expected := least_repair(ward, published, first):
            scored = score(ward, found.roster)
            assert scored.legal
            compared += 1
            assert (len(differences(published, found.roster)), scored.cost) == expected, number
            covering = repair(ward, given, first, solve, Aim())
            assert score(ward, covering.roster).legal and covering.least_changes == expected[0]
            if not covering.for_cover:
                assert len(differences(published, covering.roster)) == expected[0], number
        elif found.roster:
            assert (first or has_history(ward)) and not score(ward, found.roster).legal
    assert compared


@pytest.mark.parametrize("seed", [*range(2 * ROUND), *LAW_SEEDS, *ACROSS_SEEDS])
def test_any_roster_can_be_repriced_counted_and_carried_on(seed):
    made, rng = random_spec(seed), random.Random(seed)
    for number in range(WARDS):
        case = random_ward(made, number, lines=None)
        ward, roster = case.ward, random_roster(case.ward, rng)
        scored = score(ward, roster)
        assert score(repriced(ward, lambda weight: weight), roster) == scored
        free = score(repriced(ward, lambda weight: 0 * weight), roster)
        assert free.penalties == tuple(p for p in scored.penalties if p.hard)

        counted = instances(Scorer(ward), roster)
        counted.update({rule: n for rule, (n, _) in timed_instances(Scorer(ward), roster).items()})
        breaches = {(p.rule, p.person, p.days, p.others) for p in scored.penalties if not p.hard}
        tasks = [rule.name for rule in ward.spec.rules_of(CoverTasks)]  # some have their own weight
        for rule, count in Counter(rule for rule, *_ in breaches if rule not in tasks).items():
            assert count <= counted[rule], (number, rule)

        stepped = next_period(ward, read_tables(case.tables, ward.spec), roster, Policy())
        assert len(stepped.tables["history"]) >= sum(len(day) for line in roster for day in line)


def with_random_locks(ward, rng):
    """On the first days after the period."""
    ways = [way for way in ways_to_spend_a_day(ward.spec) if len(way) < 2]

    def locks():
        days = (day for day in range(ward.days, ward.days + 3) if rng.random() < 0.7)
        chosen = ((day, exactly(ward.spec, rng.choice(ways))) for day in days)
        return tuple(Request("locked", (day,), each, True, None, "here") for day, each in chosen)

    return replace(ward, staff=tuple(replace(p, coming=Coming(locks())) for p in ward.staff))


@pytest.mark.parametrize("seed", ENDINGS)
def test_the_days_after_the_period_leave_every_claim_true(seed):
    comparison, rng = Comparison(seed), random.Random(seed)
    compiled = Compiled(comparison.translation, comparison.module, 0)

    def solve(ward, longer=None):
        run = Run(Options(work_limit=20, threads=1), time.monotonic())
        return (
            solve_period(compiled, ward, run, longer=longer)
            if longer
            else solve_ward(compiled, ward, run)
        )

    for number in range(WARDS):
        case = random_ward(comparison.made, number, lines=16)
        locked = with_random_locks(case.ward, rng)
        found, best = solve(locked), best_roster(locked)
        assert (found.score and found.score.cost) == (best and best[0]), number
        if best := best_roster(case.ward):
            ahead = solve(case.ward, read_ward(case.ward.spec, case.tables, look_ahead=2))
            assert score(case.ward, ahead.roster) == ahead.score and ahead.score.legal, number
            assert (ahead.bound or 0) <= best[0] <= ahead.score.cost, number
            assert ahead.status == "feasible" or ahead.score.cost == best[0], number
