import re
from pathlib import Path

import pytest

import rostergen
from rostergen.solve.native.master import RestrictedMaster
from rostergen.solve.search import search
from rostergen.solve.settings import Settings

WARD = Path(__file__).parents[3] / "examples/ward/ward.rdl"


def test_all_masters_prove_the_same_cost(invented):
    problem = invented(people=5, days=14, need=1)
    auto, glop, first_order = (
        search(problem, Settings(None, work=50, master=master))
        for master in ("auto", "glop", "first-order")
    )
    assert {(o.status, o.cost) for o in (auto, glop, first_order)} == {("optimal", auto.cost)}
    assert glop.stats["simplex_solves"] > 0
    assert first_order.stats["simplex_solves"] == first_order.stats["simplex_seconds"] == 0


def test_glop_solves_every_relaxation_in_dives_too(invented, monkeypatch):
    for name in "relax", "dive":
        monkeypatch.setattr(RestrictedMaster, name, lambda *_: pytest.fail("first-order ran"))
    outcome = search(invented(people=12, need=3), Settings(None, work=1.5, master="glop"))
    assert outcome.stats["dives"] and outcome.cost is not None
    assert outcome.stats["master_seconds"] == 0


def test_glop_solves_the_example_ward_by_default():
    stats = rostergen.compile(WARD).solve(threads=1).stats
    assert stats["simplex_solves"] > 0 and stats["simplex_seconds"] > 0


def test_the_log_has_a_line_for_each_round(invented):
    lines = []
    outcome = search(invented(people=4, days=14, need=1), Settings(log=lines.append))
    rounds = [line for line in lines if re.search("master .* pricing .* columns .* bound", line)]
    assert len(rounds) >= outcome.stats["root_rounds"] > 0
