import threading
from dataclasses import replace

import numpy as np
import pytest

from rostergen.codegen import translate
from rostergen.codegen.build import build_module
from rostergen.codegen.load import load
from rostergen.data import read_ward
from rostergen.errors import InputError
from rostergen.lang import parse_spec
from rostergen.solve.master import glop
from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.native.engine import Engine
from rostergen.solve.problem import Row
from rostergen.solve.search import search
from rostergen.solve.settings import Settings


def by_work(work, **settings):
    return Settings(seconds=None, work=work, **settings)


@pytest.mark.parametrize("threads", [1, 2])
def test_a_work_limit_gives_the_same_roster_every_time(invented, threads):
    problem = invented(people=12, need=3)
    first, second = (search(problem, by_work(1.2, threads=threads, seed=3)) for _ in range(2))
    assert first.stats["neighbourhoods"] > 0
    assert np.array_equal(first.lines, second.lines)
    assert (first.bound, first.stats["work"]) == (second.bound, second.stats["work"])


def test_stopping_returns_the_best_roster_so_far(invented):
    stop, seen = threading.Event(), []

    def on_progress(progress):
        seen.append(progress)
        if progress.cost is not None:
            stop.set()

    problem = invented(people=40, days=84, need=10)
    outcome = search(problem, Settings(seconds=None, threads=2), None, on_progress, stop)
    assert outcome.status == "feasible"
    assert outcome.cost <= seen[-1].cost
    assert Engine(problem).build(4000).evaluate(outcome.lines).cost == outcome.cost


def test_cost_only_falls_and_the_bound_only_rises(invented):
    outcome = search(invented(), by_work(0.5))
    costs = [cost for _, cost, _ in outcome.trace if cost is not None]
    bounds = [bound for _, _, bound in outcome.trace if bound is not None]
    assert costs == sorted(costs, reverse=True)
    assert bounds == sorted(bounds)
    assert 0 < bounds[-1] <= costs[-1] == outcome.cost


def test_a_gap_ends_the_search_without_a_claim_of_optimality(invented):
    outcome = search(invented(people=12, need=3), by_work(50, gap=0.9))
    assert outcome.status == "feasible"
    assert 0.1 * outcome.cost <= outcome.bound < outcome.cost


def test_a_start_roster_is_never_lost(invented):
    problem = invented()
    good = search(problem, by_work(0.5))
    assert search(problem, by_work(1e-9), good.lines).cost == good.cost


def test_too_little_staff_is_proven_infeasible(invented):
    outcome = search(invented(people=6, under=None), by_work(50))
    assert (outcome.status, outcome.lines, outcome.bound) == ("infeasible", None, None)


def test_identical_people_are_one_class(invented):
    problem = invented(people=30, days=14, need=8, wishes=False)
    assert BranchingDecisions.root(Engine(problem).build(4000)).counts.max() == 30
    outcome = search(problem, by_work(50))
    assert outcome.status == "optimal"
    assert outcome.stats.get("nodes", 0) < 200


def test_a_small_label_budget_is_reported_and_proves_nothing_false(invented):
    problem = invented(people=4, days=14, need=1)
    optimum = search(problem, by_work(50))
    assert optimum.status == "optimal"
    starved = search(problem, by_work(1, labels=1, states=1))
    assert starved.stats["deferred_trackers"] > 0
    assert starved.stats["label_budget_reached"] > 0
    assert starved.bound <= optimum.cost <= starved.cost


def test_a_failing_glop_costs_no_roster_and_proves_nothing_false(invented, monkeypatch):
    problem = invented(people=4, days=14, need=1, under=None)
    optimum, calls = search(problem, by_work(50)), []
    monkeypatch.setattr(glop.GlopMaster, "solve", lambda self: calls.append(self))
    outcome = search(problem, by_work(1, states=1, cp_sat=False))
    assert calls
    assert outcome.bound <= optimum.bound == optimum.cost <= outcome.cost


def test_a_year_is_solved_with_a_valid_bound(invented):
    outcome = search(invented(people=3, days=364, need=1), by_work(2))
    assert outcome.status in ("feasible", "optimal")
    assert 0.9 * outcome.cost < outcome.bound <= outcome.cost


def test_hard_cover_is_met_however_dear_that_is():
    spec = parse_spec("shift Day, paid 8h\nrule hours: paid time <= 8h costs 1 per 1min")
    tables = {
        "period": [{"days": 200, "first_weekday": "Mon"}],
        "staff": [{"employee": name} for name in "ABC"],
        "demand": [{"shift": "Day", "min": 2}],
    }
    translation = translate(spec)
    problem = load(read_ward(spec, tables), translation, build_module(translation.sources)).problem
    assert search(problem, by_work(20, gap=0.001)).cost == (400 - 3) * 480


def test_rows_whose_costs_could_overflow_are_refused(invented):
    problem = invented(people=2, days=7)
    dear = Row(under=((2**30, 2**30),))
    with pytest.raises(InputError, match="too large"):
        search(replace(problem, rows=(dear,) * len(problem.rows)), by_work(1))


def test_a_search_without_a_roster_takes_its_grace(invented):
    outcome = search(invented(people=40, days=84, need=10), Settings(seconds=1e-6, grace=600))
    assert outcome.status == "feasible"
