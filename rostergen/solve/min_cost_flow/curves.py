"""The convex cost of the flow through one tally or row."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from rostergen.solve.min_cost_flow.refusal import NotAFlowError


class ConvexCost(NamedTuple):
    least: int  # the flow that must pass
    cost: int  # of that flow
    pieces: tuple[tuple[int, int], ...]  # how much more may pass, and the cost of each unit


def curve_through(points: Sequence[tuple[int, int]], most: int) -> ConvexCost:
    """From the legal (flow, cost) points in order, between which the cost is linear.

    No more than `most` can ever pass, so without a legal point the curve asks for one more.
    """
    if not points:
        return ConvexCost(most + 1, 0, ())
    pieces: list[tuple[int, int]] = []
    for (flow, cost), (next_flow, next_cost) in pairwise(points):
        room = next_flow - flow
        slope = (next_cost - cost) // room
        if pieces and slope < pieces[-1][1]:
            raise NotAFlowError("a cost is not convex")
        if pieces and slope == pieces[-1][1]:
            room += pieces.pop()[0]
        pieces.append((room, slope))
    return ConvexCost(*points[0], tuple(pieces))
