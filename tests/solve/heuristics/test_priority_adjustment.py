from pathlib import Path
from unittest.mock import Mock

import pytest

from rostergen.codegen import translate
from rostergen.codegen.build import build_module
from rostergen.codegen.load import load
from rostergen.data import read_tables, read_ward
from rostergen.lang import read_spec
from rostergen.score import score
from rostergen.solve.heuristics.priority_adjustment.annealing import _DaysOff
from rostergen.solve.search import search
from rostergen.solve.settings import Settings

AIRPORT = Path(__file__).parents[3] / "examples/airport"


@pytest.fixture(scope="module")
def airport():
    """Its first twelve days."""
    spec = read_spec(AIRPORT / "airport.rdl")
    tables = {**read_tables(AIRPORT, spec), "period": [{"start": "2027-03-29", "days": 12}]}
    ward, translation = read_ward(spec, tables), translate(spec)
    return ward, load(ward, translation, build_module(translation.sources))


def solved(airport, **settings):
    ward, loaded = airport
    outcome = search(loaded.problem, Settings(seconds=None, **settings))
    scored = score(ward, loaded.roster(outcome.lines))
    assert scored.legal and scored.cost * loaded.cost_scale == outcome.cost
    return outcome


def test_a_workload_is_covered_near_its_bound(airport):
    outcome = solved(airport, work=8, gap=0.06)
    assert 0.94 * outcome.cost <= outcome.bound <= outcome.cost
    assert outcome.stats["sweeps"] > 0


def test_blocks_of_a_workload_keep_the_cycle_across_their_joins(airport):
    assert solved(airport, work=1, block_days=6).stats["blocks"] >= 3


@pytest.mark.parametrize(("shortfalls", "restored"), [((2, 1, 0, 0), 0), ((2, 2, 2, 2), 1)])
def test_days_off_go_back_only_if_a_hard_row_stays_broken(shortfalls, restored):
    adjustment = Mock()
    days_off = _DaysOff(adjustment, 0)
    for done, shortfall in zip((0.1, 0.3, 0.5, 0.7), shortfalls, strict=True):
        days_off.review(done, shortfall)
    assert adjustment.restore_days_off.call_count == restored
    adjustment.keep_days_off.assert_called_with(1)
