from pathlib import Path

import pytest

from rostergen.codegen import translate
from rostergen.codegen.build import build_module
from rostergen.codegen.load import load
from rostergen.data import read_tables, read_ward
from rostergen.lang import read_spec
from rostergen.score import score
from rostergen.solve.search import search
from rostergen.solve.settings import Settings

AIRPORT = Path(__file__).parents[2] / "examples/airport"


@pytest.fixture(scope="module")
def airport():
    """Its first twelve days."""
    spec = read_spec(AIRPORT / "airport.rdl")
    tables = {**read_tables(AIRPORT, spec), "period": [{"start": "2027-03-29", "days": 12}]}
    ward, translation = read_ward(spec, tables), translate(spec)
    return ward, load(ward, translation, build_module(translation.sources))


@pytest.mark.parametrize("block_days", [None, 6])
def test_a_workload_is_covered_near_a_valid_bound(airport, block_days):
    ward, loaded = airport
    settings = Settings(seconds=None, work=1.5, block_days=block_days)
    outcome = search(loaded.problem, settings)
    scored = score(ward, loaded.roster(outcome.lines))
    assert scored.legal and scored.cost * loaded.cost_scale == outcome.cost
    assert 0.85 * outcome.cost <= outcome.bound <= outcome.cost
    assert outcome.stats["sweeps"] > 0
    assert ("blocks" in outcome.stats) == bool(block_days)
