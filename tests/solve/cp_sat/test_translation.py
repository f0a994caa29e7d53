"""The translation on wards too large for brute force. tests/support/comparison.py has the rest."""

import math

import numpy as np
import pytest

from rostergen.codegen import translate
from rostergen.codegen.build import build_module
from rostergen.codegen.load import load
from rostergen.data import read_ward
from rostergen.lang import parse_spec
from rostergen.solve.cp_sat import patterns, translation
from rostergen.solve.cp_sat.patience import Patience
from rostergen.solve.cp_sat.search import OPTIONS
from rostergen.solve.cp_sat.solver import solve
from rostergen.solve.cp_sat.translation import TooLargeError, Translation, Translator
from rostergen.solve.native.engine import Engine
from rostergen.solve.search import search
from rostergen.solve.settings import Settings
from tests.support.sat import solve_by_cp_sat


@pytest.fixture(scope="module")
def solved(invented):
    problem = invented(people=3, days=10, need=1)
    outcome = search(problem, Settings(cp_sat=False))
    assert outcome.status == "optimal"
    return problem, outcome


def test_patterns_and_flows_give_the_optimum_of_branch_and_price(solved, monkeypatch):
    problem, outcome = solved
    assert solve_by_cp_sat(problem) == (outcome.cost, outcome.cost, True)
    monkeypatch.setattr(patterns, "_STEPS_PER_ARC", 0)
    assert solve_by_cp_sat(problem) == (outcome.cost, outcome.cost, True)


def test_a_rule_that_is_left_out_only_lowers_the_bound(solved, monkeypatch):
    problem, outcome = solved
    monkeypatch.setattr(translation, "_MOST_STATES", 1)
    bound, cost, is_exact = solve_by_cp_sat(problem)
    assert not is_exact
    assert bound <= outcome.cost <= cost


def test_a_neighbourhood_keeps_everyone_else_and_prices_the_whole_roster(solved):
    problem, outcome = solved
    engine, found = Engine(problem).build(4000), []
    best, free = engine.evaluate(outcome.lines), np.zeros((3, 10), bool)
    free[1, 2:8] = True
    model = Translation(Translator(engine), best.masks(engine.masks, free), math.inf, best)
    result = solve(engine, model, math.inf, OPTIONS["linear"], found.append, float, Patience(60))
    assert result.bound == engine.evaluate(found[-1]).cost == outcome.cost
    assert np.array_equal(found[-1][~free], outcome.lines[~free])


def test_a_run_that_ends_in_presolve_proves_nothing(invented):
    engine = Engine(invented(people=8, days=28)).build(4000)
    model, bounds = Translation(Translator(engine), engine.masks, math.inf), []
    model.model.objective.constant += 10**6  # a bound of zero in CP-SAT's answer would show
    options = "max_time_in_seconds:1e-9"
    result = solve(engine, model, math.inf, options, float, bounds.append, Patience(60))
    assert (result.bound, result.is_complete, bounds) == (-math.inf, False, [])


def test_a_model_that_grows_too_large_is_given_up(solved):
    engine = Engine(solved[0]).build(4000)
    with pytest.raises(TooLargeError):
        Translation(Translator(engine), engine.masks, 10)


def test_a_fault_on_lines_that_another_rule_forbids_is_no_error():
    spec = parse_spec("""
shift Day
rule block: run of work <= 3
rule tired: 12 div (4 - onstretch.days) <= 4  costs 1 each
""")
    tables = {
        "period": [{"days": 5, "first_weekday": "Mon"}],
        "staff": [{"employee": "A"}],
        "demand": [{"shift": "Day", "min": 1, "under": 10}],
    }
    made = translate(spec)
    problem = load(read_ward(spec, tables), made, build_module(made.sources)).problem
    assert solve_by_cp_sat(problem) == (14, 14, True)  # two days on, one off, and two on
