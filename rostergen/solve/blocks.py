"""Solves a long period in overlapping blocks, each with all other days fixed.

The fixed days are those of a whole roster, so every line keeps a legal completion, across every
join and under every limit on the whole period. A block's bound holds only beside those days, and
is never reported.
"""

import itertools

import numpy as np

from rostergen.solve import negotiation
from rostergen.solve.lane import Lane, Task
from rostergen.solve.native.effort import diving
from rostergen.solve.native.engine import Draft
from rostergen.solve.native.master import Columns, Floats
from rostergen.solve.negotiation.annealing import anneal, schedules

_ROUNDS = 50
_SWEEPS = 500
_WORTH_ANOTHER = 0.997  # of the cost before a pass


def solve_in_blocks(lane: Lane, length: int, prices: Floats) -> Task[None]:
    """Passes over the period while that pays. Leaves each block's prices in `prices`."""
    days = lane.engine.problem.days
    stride = length - max(length // 5, min(length // 2, 5))
    may_reopen = True
    for number in itertools.count():
        before = _best(lane)
        offset = number * 11 % stride  # each pass has its joins on other days
        for first in range(-offset, max(days - length + stride, 1), stride):
            block = slice(max(first, 0), first + length)
            yield from _solve(lane, block, prices)
            lane.tallies["blocks"] += 1
            if may_reopen:
                may_reopen = yield from _reopen(lane, block, prices)
        if _best(lane).rank >= (before.shortfall, _WORTH_ANOTHER * before.cost):
            return


def _reopen(lane: Lane, block: slice, prices: Floats) -> Task[bool]:
    """Frees ever more days on both sides while hard rows of the block are missed.

    Returns False if even the whole period was not enough.
    """
    rows, margin = lane.engine.rows, (block.stop - block.start + 1) // 2
    wider = block
    while rows.shortfalls(_best(lane).cover)[rows.on(block)].any():
        if lane.engine.places_in(wider).all():
            return False
        wider = slice(max(block.start - margin, 0), block.stop + margin)
        yield from _solve(lane, wider, prices)
        lane.tallies["blocks_reopened"] += 1
        margin *= 3
    return True


def _best(lane: Lane) -> Draft:
    assert lane.board.best is not None
    return lane.board.best


def _solve(lane: Lane, days: slice, prices: Floats) -> Task[None]:
    return (_negotiate if negotiation.suits(lane.engine) else _dive)(lane, days, prices)


def _negotiate(lane: Lane, days: slice, prices: Floats) -> Task[None]:
    budget = 0.3 * lane.budget * min((days.stop - days.start) / lane.engine.problem.days, 1)
    yield from anneal(lane, days, prices, schedules(lane)[0], _SWEEPS, budget)


def _dive(lane: Lane, days: slice, prices: Floats) -> Task[None]:
    engine, unit, began, current = lane.engine, lane.board.unit, lane.work, _best(lane)
    free = np.tile(engine.places_in(days), (engine.people, 1))
    master = lane.master(masks=current.masks(engine.masks, free), around=current)
    master.add(Columns.of(current))
    master.prices = prices
    for _ in range(_ROUNDS):
        result = master.relax(lane.pace, diving(unit))
        yield
        if abs(result.value - result.estimate) < unit + 0.02 * (current.cost - result.estimate):
            break
    inside = engine.rows.on(days)
    prices[inside] = master.prices[inside]
    lines = lane.dive(master, 0.1, 0.7 * (lane.work - began))
    if lines is not None:
        lane.board.offer(engine.draft(lines))
    yield
