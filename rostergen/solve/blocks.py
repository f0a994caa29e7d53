"""Solves a long period in overlapping blocks, each with all other days fixed.

The fixed days are those of a whole roster, so every line keeps a legal completion, across every
join and under every limit on the whole period. A block's bound holds only beside those days, and
is never reported.
"""

import itertools
import math

import numpy as np

from rostergen.solve import negotiation
from rostergen.solve.effort import Dive, diving
from rostergen.solve.lane import Lane, Task
from rostergen.solve.master import Columns, Floats
from rostergen.solve.negotiation.annealing import anneal, schedules
from rostergen.solve.workspace import WORK_UNIT

_ROUNDS = 50
_SWEEPS = 500
_REOPENINGS = 2
_WORTH_ANOTHER = 0.997  # of the cost before a pass


def solve_in_blocks(lane: Lane, length: int, prices: Floats) -> Task[None]:
    """Passes over the period while that pays. Leaves each block's prices in `prices`."""
    days = lane.engine.problem.days
    stride = length - max(length // 5, min(length // 2, 5))
    for number in itertools.count():
        before = lane.board.cost
        offset = number * 11 % stride  # each pass has its joins on other days
        for first in range(-offset, max(days - length + stride, 1), stride):
            yield from _solve_block(lane, first, length, prices)
        if not lane.board.cost < _WORTH_ANOTHER * before:
            return


def _solve_block(lane: Lane, first: int, length: int, prices: Floats) -> Task[None]:
    """While hard rows of the block are missed, it is opened again with the days on both sides."""
    rows = lane.engine.rows
    solve = _negotiate if negotiation.suits(lane.engine) else _dive
    for wider in range(1 + _REOPENINGS):
        margin = wider * length // 2
        yield from solve(lane, slice(max(first - margin, 0), first + length + margin), prices)
        lane.tallies["blocks_reopened" if wider else "blocks"] += 1
        assert lane.board.best is not None
        missed = rows.shortfalls(lane.board.best.cover)
        if not missed[rows.on(slice(first, first + length))].any():
            return


def _negotiate(lane: Lane, days: slice, prices: Floats) -> Task[None]:
    budget = 0.3 * lane.budget * min((days.stop - days.start) / lane.engine.problem.days, 1)
    yield from anneal(lane, days, prices, schedules(lane)[0], _SWEEPS, budget)


def _dive(lane: Lane, days: slice, prices: Floats) -> Task[None]:
    engine, unit, began, current = lane.engine, lane.board.unit, lane.work, lane.board.best
    assert current is not None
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
    dive = Dive(
        first_rounds=1,
        rounds=2,
        share=0.1,
        noise=0.1,
        cutoff=math.inf,
        precision=0.1 * unit,
        work=int(0.7 * (lane.work - began) * WORK_UNIT),
    )
    _, lines = master.dive(lane.pace, diving(unit), dive)
    if lines is not None:
        lane.board.offer(engine.draft(lines))
    yield
