import math
from types import SimpleNamespace

from rostergen.solve.board import Board


def draft(cost, shortfall=0):
    return SimpleNamespace(cost=cost, shortfall=shortfall, rank=(shortfall, cost))


def test_a_bound_is_rounded_up_to_the_unit_of_cost():
    board = Board(5)
    assert [board.round_up(bound) for bound in (-3, 10, 10 + 1e-9, 10.01)] == [0, 10, 10, 15]


def test_a_draft_that_misses_a_hard_row_is_no_roster():
    board = Board(1)
    board.offer(draft(3, shortfall=1))
    board.prove(3)
    assert board.cost == math.inf
    assert not board.within(0.5)
    assert board.offer(draft(90))
    assert board.cost == 90


def test_ruling_out_everything_cheaper_proves_the_best_roster_optimal():
    board = Board(1)
    board.offer(draft(7))
    board.prove(math.inf)
    assert board.bound == 7
