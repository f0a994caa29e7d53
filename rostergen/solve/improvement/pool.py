"""The lines that a lane has met lately, and now and then an integer program over them."""

from collections import deque

import numpy as np

from rostergen.solve.improvement.guide import Guide
from rostergen.solve.lane import Lane
from rostergen.solve.native.engine import Draft
from rostergen.solve.native.master import Columns
from rostergen.solve.restriction import Restriction

_COLUMNS = 2000
_MOST_ROWS = 500  # beyond this, the integer program gets nowhere in its time


class Pool:
    def __init__(self, lane: Lane, root: Restriction) -> None:
        self._lane, self._root = lane, root
        self._met: deque[Columns] = deque(maxlen=200 if len(root.low) <= _MOST_ROWS else 0)
        self._due = lane.work + 8
        self._share = 0.05  # of the lane's work; more after a win

    def add(self, columns: Columns) -> None:
        self._met.append(columns)

    def recombine_if_due(self, guide: Guide, best: Draft) -> None:
        lane = self._lane
        if lane.work < self._due or not self._met:
            return
        # OR-Tools takes a while to import, and many searches end without it.
        from rostergen.solve.improvement.recombination import recombine

        pool = self._root.pool(Columns.joined(Columns.of(best), guide.columns, *self._met))
        _, first = np.unique(np.column_stack([pool.members, pool.lines]), axis=0, return_index=True)
        dearness = np.where(first < len(best.lines), -1, guide.reduced_costs(pool.where(first)))
        kept = first[np.argsort(dearness, kind="stable")[: _COLUMNS + len(best.lines)]]
        found = recombine(lane, self._root, pool.where(kept), best, self._share * lane.work)
        self._due = 2 * lane.work
        lane.tallies["integer_programs"] += 1
        if found is not None and lane.board.offer(found):
            lane.tallies["integer_program_wins"] += 1
            self._share = 0.15
