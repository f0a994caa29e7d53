"""The start by relaxing soft rules, and the rounds under a cost threshold."""

import pytest

from rostergen.codegen import translate
from rostergen.codegen.build import build_module
from rostergen.codegen.load import load
from rostergen.data import read_ward
from rostergen.lang import parse_spec
from rostergen.score import score
from rostergen.solve.board import Board
from rostergen.solve.discrepancy.start import relaxed_start
from rostergen.solve.discrepancy.threshold import tighten
from rostergen.solve.lane import Lane
from rostergen.solve.native.engine import Engine
from rostergen.solve.opening import first_draft
from rostergen.solve.restriction import Restriction
from rostergen.solve.scales import Scales
from rostergen.solve.settings import Settings
from tests.solve.native.test_pricer import TOTALS


def lane_of(problem):
    engine, settings = Engine(problem).build(4000), Settings(None, work=3, pricing="tree")
    return Lane(engine, settings, Scales.of(engine), Board(problem.cost_unit), 0)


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
    lane = lane_of(loaded.problem)
    found = score(ward, loaded.roster(relaxed_start(lane)))
    assert found.legal
    assert {penalty.rule for penalty in found.penalties} == missed
    assert (lane.tallies["start_levels"] > 1) == bool(missed)


def test_rounds_improve_the_roster_and_never_raise_its_dearest_line(invented):
    lane = lane_of(invented(people=6, days=14))
    drafts = [first_draft(lane, None)]
    drafts += [lane.board.best for _ in tighten(lane, Restriction.root(lane.engine))]
    dearest = [draft.line_costs.max() for draft in drafts]
    assert dearest == sorted(dearest, reverse=True)
    assert drafts[-1].cost < drafts[0].cost
    assert lane.tallies["integer_programs"] == lane.tallies["threshold_rounds"] > 2
