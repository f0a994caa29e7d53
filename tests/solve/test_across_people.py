"""The solver on sites, rules by the clock, and totals across people."""

from collections import Counter
from itertools import combinations

import pytest

import rostergen
from tests.support.comparison import Comparison
from tests.support.random_specs import ACROSS_SEEDS
from tests.support.random_wards import random_ward
from tests.support.thorough import THOROUGH

SPEC = """
shift Call
staff wage: number = 0
period budget: optional number
rule variety: each pair shares Call <= 1
rule even:    balance count Call  costs 10 each
rule wages:   total count Call * staff.wage <= period.budget
"""


@pytest.mark.parametrize("seed", ACROSS_SEEDS)
def test_solver_agrees_with_brute_force(seed):
    comparison = Comparison(seed)
    numbers = range(0, 5, 1 if THOROUGH else 2)
    wards = (random_ward(comparison.made, number, lines=30).ward for number in numbers)
    assert "with a cost" in [comparison.check(ward) for ward in wards]


@pytest.fixture(scope="module")
def solve(tmp_path_factory):
    spec = tmp_path_factory.mktemp("across") / "calls.rdl"
    spec.write_text(SPEC)
    model = rostergen.compile(spec)

    def solved(wages, days, people, budget=None):
        tables = {
            "period": [{"days": days, "budget": budget}],
            "staff": [{"employee": f"P{n}", "wage": wage} for n, wage in enumerate(wages)],
            "demand": [{"min": people, "max": people}],
        }
        return model.solve(tables, threads=1, work_limit=5)

    return solved


def test_five_people_make_ten_pairs_and_no_more(solve):
    result = solve([0] * 5, days=10, people=2)
    met = {tuple(a.employee for a in result.assignments if a.day == day) for day in range(10)}
    assert met == set(combinations([f"P{n}" for n in range(5)], 2))
    assert solve([0] * 3, days=4, people=2).status == "infeasible"


def test_a_budget_tips_the_balance_as_little_as_it_can(solve):
    # Six calls each would cost 1,803.06, and each that P0 takes over saves 100.01.
    result = solve([100.25, 200.26], days=12, people=1, budget=1700)
    assert Counter(each.employee for each in result.assignments) == {"P0": 8, "P1": 4}
    assert (result.status, result.cost) == ("optimal", 2 * 10 * 1.5)
