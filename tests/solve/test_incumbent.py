import math
from types import SimpleNamespace

from rostergen.solve.incumbent import Incumbent


def solution(cost, shortfall=0):
    return SimpleNamespace(cost=cost, shortfall=shortfall, rank=(shortfall, cost))


def test_a_bound_is_rounded_up_to_the_unit_of_cost():
    incumbent = Incumbent(5)
    assert [incumbent.round_up(bound) for bound in (-3, 10, 10 + 1e-9, 10.01)] == [0, 10, 10, 15]


def test_a_draft_that_misses_a_hard_row_is_no_roster():
    incumbent = Incumbent(1)
    incumbent.offer(solution(3, shortfall=1))
    incumbent.prove(3)
    assert incumbent.cost == math.inf
    assert not incumbent.within(0.5)
    assert incumbent.offer(solution(90))
    assert incumbent.cost == 90


def test_ruling_out_everything_cheaper_proves_the_best_roster_optimal():
    incumbent = Incumbent(1)
    incumbent.offer(solution(7))
    incumbent.prove(math.inf)
    assert incumbent.bound == 7
