from itertools import product

import numpy as np
import pytest

from rostergen.solve.branch_and_price.branching import OnPeople, OnRow
from rostergen.solve.master.branching_decisions import BranchingDecisions

WORK = np.array([False, True, True])


def three_twins():
    rows = np.array([0]), np.array([9])
    return BranchingDecisions(np.zeros(3, np.int32), np.ones((3, 1, 3), np.uint8), *rows)


def rosters(decisions):
    """Up to the order of the people."""
    allowed = (np.flatnonzero(mask[0]).tolist() for mask in decisions.masks)
    return {tuple(sorted(roster)) for roster in product(*allowed)}


@pytest.mark.parametrize("value", [0, 0.4, 1, 1.5, 2.9, 3])
def test_children_of_a_class_share_out_its_rosters_with_none_twice(value):
    parent = three_twins()
    fewer, enough = map(rosters, OnPeople(0, 0, 0, WORK, value).children(parent))
    assert fewer and enough and not fewer & enough
    assert fewer | enough == rosters(parent)


def test_a_split_leaves_those_who_are_still_alike_in_one_class():
    _, enough = OnPeople(0, 0, 0, WORK, 1.5).children(three_twins())
    assert enough.counts.tolist() == [2, 0, 1]


def test_children_of_a_row_meet_at_its_value():
    below, above = OnRow(0, 3.4).children(three_twins())
    assert (below.low[0], below.high[0], above.low[0], above.high[0]) == (0, 3, 4, 9)
