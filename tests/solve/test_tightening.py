from dataclasses import replace
from itertools import product

import numpy as np

from rostergen.codegen import translate
from rostergen.codegen.build import build_module
from rostergen.codegen.load import load
from rostergen.data import read_ward
from rostergen.lang import parse_spec
from rostergen.solve.native.engine import Engine
from rostergen.solve.problem import Row
from rostergen.solve.search import search
from rostergen.solve.settings import Settings
from rostergen.solve.tightening import tightened
from tests.solve.pricing.test_pricer import TOTALS


def test_every_roster_within_the_limit_keeps_its_cost_and_dearer_breaches_go():
    spec = parse_spec(TOTALS)
    tables = {
        "period": [{"days": 6, "first_weekday": "Wed"}],
        "staff": [{"employee": "A", "low": 2, "high": 4, "weight": 4}],
        "demand": [{"day": 0, "shift": "Day", "min": 1, "under": 3}],
        "requests": [{"employee": "A", "day": 2, "wanted": "no", "weight": 5}],
    }
    translation = translate(spec)
    problem = load(read_ward(spec, tables), translation, build_module(translation.sources)).problem
    lines, whole = (
        np.array(list(product(range(3), repeat=6)), np.int16),
        Engine(problem).build(4000),
    )
    legal = []
    for most in 1, 3, 4, 1000:
        engine = Engine(tightened(problem, most)).build(4000)
        pairs = [(whole.evaluate([line]), engine.evaluate([line])) for line in lines]
        assert all(old.rank == new.rank for old, new in pairs if old.cost <= most)
        assert all(old.rank == new.rank for old, new in pairs if not new.shortfall)
        legal.append(sum(not new.shortfall for _, new in pairs))
    assert 0 < legal[0] < legal[1] < legal[2] < legal[3] == len(lines)


def test_a_dear_step_of_a_row_becomes_its_limit(invented):
    problem = invented(people=2, days=7)
    row = Row(high=9, under=((2, 100), (4, 1)), over=((5, 100),))
    (made,) = tightened(replace(problem, rows=(row,)), 50).rows
    assert made == Row(2, 5, under=((4, 1),))


def test_the_search_starts_again_once_a_roster_costs_less_than_a_breach(invented):
    problem = invented(people=10, under=100_000)
    with_it, without = (
        search(problem, Settings(None, work=30, tightening=on)) for on in (True, False)
    )
    assert with_it.stats["restarts"] > 0 and "restarts" not in without.stats
    assert (
        (with_it.status, with_it.cost)
        == (without.status, without.cost)
        == ("optimal", with_it.cost)
    )
