"""Improves a long roster a few weeks at a time, which mends a hurried dive quickly."""

import math

import numpy as np

from rostergen.solve.effort import Dive, diving
from rostergen.solve.engine import Draft
from rostergen.solve.lane import Lane, Task
from rostergen.solve.master import Columns, Floats
from rostergen.solve.workspace import WORK_UNIT

_WINDOW = 28  # days
_OVERLAP = 5
_ROUNDS = 50


def sweep(lane: Lane, prices: Floats, number: int) -> Task[None]:
    """Frees everyone in one window after another. Leaves each window's prices in `prices`."""
    days = lane.engine.problem.days
    offset = number * 11 % (_WINDOW - _OVERLAP)  # each sweep has its joins on other days
    for first in range(-offset, days - _OVERLAP, _WINDOW - _OVERLAP):
        assert lane.board.best is not None
        window = slice(max(first, 0), first + _WINDOW)
        yield from _solve_window(lane, lane.board.best, window, prices)
        lane.tallies["windows"] += 1


def _solve_window(lane: Lane, current: Draft, window: slice, prices: Floats) -> Task[None]:
    engine, unit, began = lane.engine, lane.board.unit, lane.work
    free = np.zeros(current.lines.shape, bool)
    free[:, (engine.day_of_place >= window.start) & (engine.day_of_place < window.stop)] = True
    master = lane.master(masks=current.masks(engine.masks, free), around=current)
    master.add(Columns.of(current))
    master.prices = prices
    for _ in range(_ROUNDS):
        result = master.relax(lane.pace, diving(unit))
        yield
        if abs(result.value - result.estimate) < unit + 0.02 * (current.cost - result.estimate):
            break
    inside = (engine.rows.day >= window.start) & (engine.rows.day < window.stop)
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
