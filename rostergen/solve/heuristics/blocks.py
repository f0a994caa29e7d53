"""Solves a long period in overlapping blocks, each with all other days fixed.

The fixed days are those of a whole roster, so every line keeps a legal completion, across every
join and under every limit on the whole period. A block's bound holds only beside those days, and
is never reported.
"""

import itertools
from dataclasses import dataclass

import numpy as np

from rostergen.solve.heuristics import priority_adjustment
from rostergen.solve.heuristics.diving import dive
from rostergen.solve.heuristics.priority_adjustment.annealing import anneal, schedules
from rostergen.solve.native.master import Columns, Floats
from rostergen.solve.pricing.levels import diving
from rostergen.solve.search_thread import SearchThread, Steps


@dataclass(frozen=True)
class BlockParameters:
    overlap_parts: int = 5  # blocks overlap by their length divided by this,
    least_overlap: int = 5  # and by at least this many days or half a block
    offset_days: int = 11  # each pass moves its joins by this many days
    worth_another: float = 0.997  # another pass follows if the cost fell below this share
    margin_growth: int = 3  # the factor by which the margin of a reopened block grows
    rounds: int = 50  # the most rounds of column generation for a block
    precision: float = 0.02  # they end within this share of what the block may gain
    dive_share: float = 0.1  # the share of the fractional choices that the dive fixes in a step
    dive_work: float = 0.7  # the work of the dive, as a share of the relaxation's
    sweeps: int = 500  # the sweeps of priority adjustment for a block
    annealing_share: float = 0.3  # the most of a thread's budget that one pass of those takes


PARAMETERS = BlockParameters()


def solve_in_blocks(thread: SearchThread, length: int, prices: Floats) -> Steps[None]:
    """Passes over the period while that pays. Leaves each block's prices in `prices`."""
    days = thread.engine.problem.days
    overlap = max(length // PARAMETERS.overlap_parts, min(length // 2, PARAMETERS.least_overlap))
    stride = length - overlap
    may_reopen = True
    for number in itertools.count():
        before = thread.best
        offset = number * PARAMETERS.offset_days % stride
        for first in range(-offset, max(days - length + stride, 1), stride):
            block = slice(max(first, 0), first + length)
            yield from _solve(thread, block, prices)
            thread.stats["blocks"] += 1
            if may_reopen:
                may_reopen = yield from _reopen(thread, block, prices)
        if thread.best.rank >= (before.shortfall, PARAMETERS.worth_another * before.cost):
            return


def _reopen(thread: SearchThread, block: slice, prices: Floats) -> Steps[bool]:
    """Frees ever more days on both sides while hard rows of the block are missed.

    Returns False if even the whole period was not enough.
    """
    rows, margin = thread.engine.rows, (block.stop - block.start + 1) // 2
    wider = block
    while rows.shortfalls(thread.best.cover)[rows.on(block)].any():
        if thread.engine.places_in(wider).all():
            return False
        wider = slice(max(block.start - margin, 0), block.stop + margin)
        yield from _solve(thread, wider, prices)
        thread.stats["blocks_reopened"] += 1
        margin *= PARAMETERS.margin_growth
    return True


def _solve(thread: SearchThread, days: slice, prices: Floats) -> Steps[None]:
    return (_adjust_priorities if priority_adjustment.suits(thread.engine) else _dive)(
        thread, days, prices
    )


def _adjust_priorities(thread: SearchThread, days: slice, prices: Floats) -> Steps[None]:
    budget = (
        PARAMETERS.annealing_share
        * thread.budget
        * min((days.stop - days.start) / thread.engine.problem.days, 1)
    )
    yield from anneal(thread, days, prices, schedules(thread)[0], PARAMETERS.sweeps, budget)


def _dive(thread: SearchThread, days: slice, prices: Floats) -> Steps[None]:
    engine, unit, began, current = thread.engine, thread.incumbent.unit, thread.work, thread.best
    free = np.tile(engine.places_in(days), (engine.people, 1))
    master = thread.master(masks=current.masks(engine.masks, free), around=current)
    master.add(Columns.of(current))
    master.prices = prices
    for _ in range(PARAMETERS.rounds):
        result = master.relax(thread.first_order, diving(thread.workspace.heuristic, unit))
        yield
        gain = current.cost - result.estimate
        if abs(result.value - result.estimate) < unit + PARAMETERS.precision * gain:
            break
    inside = engine.rows.on(days)
    prices[inside] = master.prices[inside]
    _, lines = dive(
        thread, master, PARAMETERS.dive_share, PARAMETERS.dive_work * (thread.work - began)
    )
    if lines is not None:
        thread.incumbent.offer(engine.evaluate(lines))
    yield
