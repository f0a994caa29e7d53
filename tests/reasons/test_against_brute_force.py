"""Conflicts, uncovered shifts and wishes on random wards, held against trying everything."""

import os
from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import product
from random import Random

import pytest

from rostergen.api.attempts import cost_unit
from rostergen.api.solving import Compiled
from rostergen.data.ward import Override
from rostergen.lang.rules import ACROSS_PEOPLE, CoverTasks, CoverWorkload, GroupSize
from rostergen.reasons.conditions import hard_conditions, keeping
from rostergen.reasons.counting import count
from rostergen.reasons.granting import grant
from rostergen.reasons.shrinking import Shrinking
from rostergen.reasons.uncovered import best_uncovered
from rostergen.reasons.wishes import read_wish
from rostergen.reoptimisation.changes import differences
from rostergen.score import Scorer, score
from tests.support.brute_force import best_roster, legal_lines, possible_days
from tests.support.comparison import Comparison
from tests.support.details import Details
from tests.support.random_specs import LAW_SEEDS, ROUND, random_spec
from tests.support.random_wards import random_ward
from tests.support.thorough import THOROUGH

SPECS = [seed for seed in range(ROUND) if len(possible_days(random_spec(seed).spec)) <= 5][:2]
# With workload, tasks, cycles and optional staff. Limits on groups need too long a period.
GROUND = [s for s in range(ROUND, 2 * ROUND) if not random_spec(s).spec.rules_of(GroupSize)]
WARDS = int(os.environ.get("ROSTERGEN_RANDOM_WARDS", 6 if THOROUGH else 4))


@cache
def compiled(seed):
    built = Comparison(seed)
    return Compiled(built.translation, built.module, 0)


def strict_ward(seed, number, days=None):
    """With some soft rules and demand made hard, so that many have no roster."""
    made, random = random_spec(seed), Random(number)
    days = days or (2 if seed in GROUND else 3)
    ward = random_ward(made, number, days=days, people=2, lines=40 if seed >= ROUND else 250).ward
    share = 0.6 if seed >= ROUND else 0.3
    hard = {rule.name: Override("hard") for rule in ward.spec.rules if random.random() < share}
    demand = [
        replace(d, under=None, over=None) if random.random() < 0.3 else d for d in ward.demand
    ]
    return replace(ward, overrides={**ward.overrides, **hard}, demand=tuple(demand))


def rosters(ward):
    """All in which each person's own line is legal."""
    scorer = Scorer(ward)
    details = Details(scorer)
    lines = (
        [
            each
            for line in legal_lines(ward, person, scorer)
            for each in details.of_line(person, line)
        ]
        for person in range(len(ward.staff))
    )
    return product(*lines)


@pytest.mark.parametrize("seed", [*range(2 * ROUND), *LAW_SEEDS])
def test_keeping_lifts_the_other_rules_and_leaves_these_as_they_are(seed):
    for number in range(3):
        ward, random = strict_ward(seed, number, days=8), Random(number)
        teams = {rule.name for rule in ward.spec.rules_of(*ACROSS_PEOPLE)}
        timed = {rule.name for rule in ward.spec.rules_of(CoverTasks, CoverWorkload)}
        every = hard_conditions(ward)
        kept = [condition for condition in every if random.random() < 0.5]
        rules = {(c.rule, c.person) for c in kept if c.whole}
        choices = possible_days(ward.spec)
        roster = tuple(tuple(random.choices(choices, k=ward.days)) for _ in ward.staff)

        def breaches(ward, roster=roster):
            return Counter(each for each in score(ward, roster).penalties if each.hard)

        before, after = breaches(ward), breaches(keeping(ward, kept))
        assert breaches(keeping(ward, every)) == before
        assert after <= before
        for breach in before:
            if breach.rule not in ("cover", "requests", "leave", "locked", "shifts", *timed):
                whose = None if breach.rule in teams else breach.person
                assert (breach in after) == ((breach.rule, whose) in rules)


@pytest.mark.parametrize("seed", [*SPECS, *GROUND[:2], LAW_SEEDS[0]])
def test_conflicts_are_conflicts_and_minimal(seed, solver_of):
    wards = [ward for n in range(WARDS) if not best_roster(ward := strict_ward(seed, n))]
    assert wards
    for ward in wards:
        shrinking = Shrinking(ward, hard_conditions(ward), solver_of(compiled(seed)))
        shrinking.run()
        conflict = shrinking.conflict
        assert shrinking.minimal and best_roster(keeping(ward, conflict)) is None
        for lifted in conflict:
            assert best_roster(keeping(ward, set(conflict) - {lifted}))


def test_what_counting_rules_out_has_no_roster():
    counted = 0
    for seed, number in product([*range(ROUND), *GROUND], range(WARDS)):
        small = len(possible_days(random_spec(seed).spec)) <= 5
        ward = strict_ward(seed, number, None if small else 1)
        if found := count(ward, hard_conditions(ward)):
            counted += 1
            assert set(found.conditions) <= set(hard_conditions(ward))
            assert best_roster(keeping(ward, found.conditions)) is None, found.message
    assert counted >= 5


@pytest.mark.parametrize("seed", SPECS)
def test_uncovered_misses_the_fewest_then_costs_the_least(seed, solver_of):
    compared = 0
    for number in range(WARDS):
        ward = strict_ward(seed, number, days=2)
        rows = [replace(d, low=d.low + 1, high=None, under=None) for d in ward.demand if d.low]
        ward = replace(ward, demand=tuple(rows))
        ranks = []
        for scored in (score(ward, roster) for roster in rosters(ward)):
            hard = [each for each in scored.penalties if each.hard]
            if all(each.rule == "cover" for each in hard):
                ranks.append((sum(each.miss for each in hard), scored.cost))
        report = best_uncovered(ward, solver_of(compiled(seed)), cost_unit(compiled(seed), ward))
        if not ranks:
            assert (report.status, report.roster) == ("infeasible", None)
        elif min(ranks)[0]:
            compared += 1
            assert (report.uncovered.missing, report.score.cost) == min(ranks)
            assert report.uncovered.missing_bound <= min(ranks)[0] and not report.score.legal
        else:
            assert (report.status, report.score.cost) == ("optimal", min(ranks)[1])
    assert compared


@pytest.mark.parametrize("seed", SPECS + GROUND[:1])
def test_a_wish_costs_the_least_then_changes_the_least(seed, solver_of):
    compared = 0
    for number in range(WARDS):
        ward = random_ward(random_spec(seed), number, days=3, people=2, lines=16).ward
        if not (best := best_roster(ward)):
            continue
        given, day = best[1], number % 3
        off = bool(given[0][day])
        wish = read_wish(ward, ward.staff[0].name, str(day), "off", None, off)
        ranks = [
            (scored.cost, len(differences(given, roster)))
            for roster in rosters(ward)
            if bool(roster[0][day]) != off and (scored := score(ward, roster)).legal
        ]
        unit = cost_unit(compiled(seed), ward)
        answer = grant(ward, given, wish, solver_of(compiled(seed)), unit)
        granted = answer.granted
        if ranks:
            compared += 1
            assert (granted.score.cost, len(differences(given, granted.roster))) == min(ranks)
            assert granted.status == "optimal" and answer.fewest_changes
        else:
            assert "asked" in [cause.place for cause in granted.conflict.causes]
    assert compared
