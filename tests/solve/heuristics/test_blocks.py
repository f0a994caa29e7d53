import numpy as np

from rostergen.solve.heuristics.blocks import solve_in_blocks
from rostergen.solve.heuristics.construction import construct
from rostergen.solve.incumbent import Incumbent
from rostergen.solve.native.engine import Engine
from rostergen.solve.problem import FORBIDDEN
from rostergen.solve.scales import Scales
from rostergen.solve.search import search
from rostergen.solve.search_thread import SearchThread
from rostergen.solve.settings import Settings


def in_blocks(problem, length):
    engine = Engine(problem).build(4000)
    thread = SearchThread(engine, Settings(), Scales.of(engine), Incumbent(problem.cost_unit), 0)
    solution = construct(thread, None)
    for _ in solve_in_blocks(thread, length, np.zeros(len(problem.rows))):
        assert thread.incumbent.best.line_costs.max() < FORBIDDEN
    return solution, thread


def test_blocks_keep_limits_on_the_whole_period_and_prove_nothing(invented):
    solution, thread = in_blocks(invented(people=5, days=42, need=1), 14)
    assert thread.stats["blocks"] >= 4
    assert thread.incumbent.cost < solution.cost
    assert thread.incumbent.bound == -np.inf


def test_a_block_is_reopened_until_its_hard_cover_is_met(invented):
    solution, thread = in_blocks(invented(people=10, days=28, under=None), 7)
    assert solution.shortfall > 0
    assert thread.stats["blocks_reopened"] > 0
    assert thread.incumbent.best.shortfall == 0


def test_a_search_in_blocks_still_ends_with_the_whole_problems_proof(invented):
    problem = invented(people=4, days=14, need=1)
    whole, blocks = (
        search(problem, Settings(seconds=None, work=50, block_days=days)) for days in (0, 5)
    )
    assert "blocks" not in whole.stats and blocks.stats["blocks"] > 1
    assert (blocks.status, blocks.cost) == ("optimal", whole.cost)
