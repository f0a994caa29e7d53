"""The comparison with brute force is only as good as these."""

from itertools import combinations, product
from typing import get_args

import pytest

from rostergen.data.ward import Duty
from rostergen.lang.expr import Stage
from rostergen.lang.rules import AttributeCheck, Body, Rotate, Shape, Team
from rostergen.score import Scorer
from tests.support.brute_force import best_roster, possible_days
from tests.support.random_ground_rules import if_needed, robust_workload, tasks, workload
from tests.support.random_rules import never, work_run
from tests.support.random_specs import (
    ACROSS_SEEDS,
    ALL_RULES,
    FLEXIBLE,
    LAW_SEEDS,
    ROUND,
    random_spec,
)
from tests.support.random_team_rules import returning, together
from tests.support.random_wards import random_ward


def test_two_rounds_of_specs_has_everything():
    seeds = [*range(2 * ROUND), *LAW_SEEDS, *ACROSS_SEEDS, FLEXIBLE]
    specs = [random_spec(seed).spec for seed in seeds]
    rules = [rule for spec in specs for rule in spec.rules]
    bodies = [rule.body for rule in rules]
    assert {rule.name.rpartition("_")[0] for rule in rules} == {k.__name__ for k in ALL_RULES}
    assert set(map(type, bodies)) == set(get_args(Body)) - {Rotate}  # rotas have their own search
    assert len({type(body.test) for body in bodies if isinstance(body, Team)}) == 4
    assert len({body.at for body in bodies if isinstance(body, AttributeCheck)}) == 7
    assert {attribute.stage for spec in specs for attribute in spec.attributes} == set(Stage)
    costs = [cost for rule in rules for cost in (rule.under, rule.over)]
    assert {cost and cost.shape for cost in costs} == {None, *Shape}
    assert any(cost and cost.cap for cost in costs)


def test_a_seed_gives_the_same_tables_every_time():
    first, again, other = (random_ward(random_spec(1), seed).tables for seed in (5, 5, 6))
    assert first == again != other


@pytest.mark.parametrize("seed", range(8))
def test_brute_force_agrees_with_scoring_every_roster(seed):
    made = random_spec(0, (work_run, never, returning, together))
    ward = random_ward(made, seed, days=2, people=2).ward
    lines, scorer = list(product(possible_days(made.spec), repeat=2)), Scorer(ward)
    costs = [score.cost for score in map(scorer.roster, product(lines, repeat=2)) if score.legal]
    best = best_roster(ward)
    assert (best and best[0]) == min(costs, default=None)


def every_line(ward, position):
    """Any breaks, and any tasks in any shift, for the scorer to sort out."""
    tasks = range(len(ward.tasks))
    subsets = [subset for size in range(len(tasks) + 1) for subset in combinations(tasks, size)]
    days = [()] + [
        (Duty(number, None, breaks, subset),)
        for number, shift in enumerate(ward.spec.shifts)
        for breaks in product(*(range(len(pause.starts)) for pause in shift.breaks))
        for subset in subsets
    ]
    scorer = Scorer(ward)
    return [line for line in product(days, repeat=ward.days) if scorer.line(position, line).legal]


@pytest.mark.parametrize("seed", range(6))
def test_brute_force_agrees_on_breaks_tasks_and_optional_people(seed):
    made = random_spec(0, (workload, robust_workload, tasks, if_needed))
    ward = random_ward(made, seed, days=1, people=2, lines=12).ward
    rosters = product(*(every_line(ward, position) for position in range(2)))
    costs = [score.cost for score in map(Scorer(ward).roster, rosters) if score.legal]
    best = best_roster(ward)
    assert (best and best[0]) == min(costs, default=None)
