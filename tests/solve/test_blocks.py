import numpy as np

from rostergen.solve.blocks import solve_in_blocks
from rostergen.solve.board import Board
from rostergen.solve.lane import Lane
from rostergen.solve.native.engine import Engine
from rostergen.solve.opening import first_draft
from rostergen.solve.problem import FORBIDDEN
from rostergen.solve.scales import Scales
from rostergen.solve.search import search
from rostergen.solve.settings import Settings


def in_blocks(problem, length):
    engine = Engine(problem).build(4000)
    lane = Lane(engine, Settings(), Scales.of(engine), Board(problem.cost_unit), 0)
    draft = first_draft(lane, None)
    for _ in solve_in_blocks(lane, length, np.zeros(len(problem.rows))):
        assert lane.board.best.line_costs.max() < FORBIDDEN
    return draft, lane


def test_blocks_keep_limits_on_the_whole_period_and_prove_nothing(invented):
    draft, lane = in_blocks(invented(people=5, days=42, need=1), 14)
    assert lane.tallies["blocks"] >= 4
    assert lane.board.cost < draft.cost
    assert lane.board.bound == -np.inf


def test_a_block_is_reopened_until_its_hard_cover_is_met(invented):
    draft, lane = in_blocks(invented(people=10, days=28, under=None), 7)
    assert draft.shortfall > 0
    assert lane.tallies["blocks_reopened"] > 0
    assert lane.board.best.shortfall == 0


def test_a_search_in_blocks_still_ends_with_the_whole_problems_proof(invented):
    problem = invented(people=4, days=14, need=1)
    whole, blocks = (
        search(problem, Settings(seconds=None, work=50, block_days=days)) for days in (0, 5)
    )
    assert "blocks" not in whole.stats and blocks.stats["blocks"] > 1
    assert (blocks.status, blocks.cost) == ("optimal", whole.cost)
