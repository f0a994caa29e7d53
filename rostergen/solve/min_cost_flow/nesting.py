"""Arranges sets as a tree, if any two of them are disjoint or one holds the other."""

from typing import NamedTuple

import numpy as np

from rostergen.solve.min_cost_flow.curves import ConvexCost
from rostergen.solve.min_cost_flow.days import Longs
from rostergen.solve.min_cost_flow.refusal import NotAFlowError

ROOT = -1


class Nesting(NamedTuple):
    leaves: Longs  # by element: the narrowest set that holds it, or ROOT
    parents: Longs  # by set: the next wider one, or ROOT
    curves: list[ConvexCost]  # by set


def nest(elements: Longs, sets: Longs, element_count: int, set_count: int) -> tuple[Longs, Longs]:
    """The leaves and parents of a tree, from the pairs (element, set that holds it).

    Sorted by size, the sets of an element must be a path to the root: whichever element is asked,
    the same set follows a given one.
    """
    sizes = np.bincount(sets, minlength=set_count)
    order = np.lexsort((sets, sizes[sets], elements))
    elements, sets = elements[order], sets[order]
    following = np.where(np.diff(elements, append=-1) == 0, np.roll(sets, -1), ROOT)
    parents = np.full(set_count, ROOT)
    parents[sets] = following
    if (parents[sets] != following).any():
        raise NotAFlowError("two limits overlap, and neither lies within the other")
    first = np.diff(elements, prepend=-1) != 0
    leaves = np.full(element_count, ROOT)
    leaves[elements[first]] = sets[first]
    return leaves, parents
