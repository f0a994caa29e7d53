"""Wards on which the relaxation says little, so that CP-SAT must settle them."""

import pytest

from rostergen.codegen import translate
from rostergen.codegen.build import build_module
from rostergen.codegen.load import load
from rostergen.data import read_ward
from rostergen.lang import parse_spec
from rostergen.solve.heuristics.lns.ties import ties_of
from rostergen.solve.search import search
from rostergen.solve.settings import Settings
from tests.support.thorough import THOROUGH

SPEC = """
shift Day
shift Night
staff team: optional text
rule pairs:  on each shift, together by staff.team
rule block:  run of work <= 4
rule nights: count Night <= 3  costs 2 each
"""


@pytest.fixture(scope="module")
def pairs():
    """Three pairs, who can only cover a shift in even numbers."""
    spec = parse_spec(SPEC)
    translation = translate(spec)
    module = build_module(translation.sources)

    def problem(**days):
        tables = {
            "period": [{"days": 10, "first_weekday": "Mon"}],
            "staff": [{"employee": f"P{n}", "team": f"T{n // 2}"} for n in range(6)],
            "demand": [{"shift": "Day", **days}, {"shift": "Night", "min": 2, "max": 2}],
        }
        return load(read_ward(spec, tables), translation, module).problem

    return problem


def test_an_odd_demand_is_proven_impossible(pairs):
    assert search(pairs(min=1, max=1), Settings(None, work=20)).status == "infeasible"


@pytest.mark.parametrize("threads", [1, 2] if THOROUGH else [2])
def test_the_price_of_an_odd_demand_is_proven_in_every_run(pairs, threads):
    """Each day has one person too many, and the ten nights are one too many for some pair."""
    settings = Settings(None, work=60, threads=threads)
    first, second = (search(pairs(min=1, max=1, over=3), settings) for _ in range(2))
    assert (first.status, first.cost) == ("optimal", 10 * 3 + 2 * 2)
    assert first.root_bound < first.cost
    assert first.stats["cp_sat_runs"] > 0
    assert (first.lines == second.lines).all()
    assert first.stats["work"] == second.stats["work"]


def test_partners_are_tied(pairs):
    assert [tied.tolist() for tied in ties_of(pairs(min=2))] == [[1], [0], [3], [2], [5], [4]]
