"""The start by relaxing soft rules, and the rounds under a cost threshold."""

import pytest

from rostergen.codegen import translate
from rostergen.codegen.build import build_module
from rostergen.codegen.load import load
from rostergen.data import read_ward
from rostergen.lang import parse_spec
from rostergen.score import score
from rostergen.solve.heuristics.construction import construct
from rostergen.solve.heuristics.cost_threshold.rounds import tighten
from rostergen.solve.heuristics.cost_threshold.start import relaxed_start
from rostergen.solve.incumbent import Incumbent
from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.native.engine import Engine
from rostergen.solve.scales import Scales
from rostergen.solve.search_thread import SearchThread
from rostergen.solve.settings import Settings
from tests.solve.pricing.test_pricer import TOTALS


def thread_of(problem):
    engine, settings = Engine(problem).build(4000), Settings(None, work=3, pricing="tree")
    return SearchThread(engine, settings, Scales.of(engine), Incumbent(problem.cost_unit), 0)


@pytest.mark.parametrize(
    ("days", "missed"), [("Mon", set()), ("Mon Tue Thu Fri", {"days"}), ("Mon Tue Wed", {"blocks"})]
)
def test_the_start_relaxes_no_more_than_hard_cover_needs(days, missed):
    spec = parse_spec(TOTALS)
    tables = {
        "period": [{"days": 6, "first_weekday": "Mon"}],
        "staff": [{"employee": "A", "low": 2, "high": 4, "weight": 50}],
        "demand": [{"day": day, "shift": "Day", "min": 1} for day in days.split()],
    }
    ward, translation = read_ward(spec, tables), translate(spec)
    loaded = load(ward, translation, build_module(translation.sources))
    thread = thread_of(loaded.problem)
    found = score(ward, loaded.roster(relaxed_start(thread)))
    assert found.legal
    assert {penalty.rule for penalty in found.penalties} == missed
    assert (thread.stats["start_levels"] > 1) == bool(missed)


def test_rounds_improve_the_roster_and_never_raise_its_dearest_line(invented):
    thread = thread_of(invented(people=6, days=14))
    solutions = [construct(thread, None)]
    solutions += [
        thread.incumbent.best for _ in tighten(thread, BranchingDecisions.root(thread.engine))
    ]
    dearest = [solution.line_costs.max() for solution in solutions]
    assert dearest == sorted(dearest, reverse=True)
    assert solutions[-1].cost < solutions[0].cost
    assert thread.stats["integer_programs"] == thread.stats["threshold_rounds"] > 2
