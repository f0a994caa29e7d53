"""The lines that a thread has met lately, and now and then an integer program over them."""

from collections import deque
from dataclasses import dataclass

import numpy as np

from rostergen.solve.heuristics.lns.guide import RootGuide
from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.native.engine import Solution
from rostergen.solve.native.master import Columns
from rostergen.solve.search_thread import SearchThread


@dataclass(frozen=True)
class PoolParameters:
    columns: int = 2000  # the most columns in one integer program
    most_rows: int = 500  # with more rows, the integer program gets nowhere in its time
    dives: int = 200  # the pool holds the columns of this many recent dives
    first_work: float = 8.0  # the work before the first program; each later one waits twice as long
    share: float = 0.05  # a program gets this share of the thread's work so far,
    winning_share: float = 0.15  # or this share once a program has found a better roster


PARAMETERS = PoolParameters()


class ColumnPool:
    def __init__(self, thread: SearchThread, root: BranchingDecisions) -> None:
        self._thread, self._root = thread, root
        self._met: deque[Columns] = deque(
            maxlen=PARAMETERS.dives * (len(root.low) <= PARAMETERS.most_rows)
        )
        self._due = thread.work + PARAMETERS.first_work
        self._share = PARAMETERS.share

    def add(self, columns: Columns) -> None:
        self._met.append(columns)

    def recombine_if_due(self, guide: RootGuide, best: Solution) -> None:
        thread = self._thread
        if thread.work < self._due or not self._met:
            return
        # OR-Tools takes a while to import, and many searches end without it.
        from rostergen.solve.heuristics.lns.recombination import recombine

        pool = self._root.pool(Columns.joined(Columns.of(best), guide.columns, *self._met))
        _, first = np.unique(np.column_stack([pool.members, pool.lines]), axis=0, return_index=True)
        dearness = np.where(first < len(best.lines), -1, guide.reduced_costs(pool.where(first)))
        kept = first[np.argsort(dearness, kind="stable")[: PARAMETERS.columns + len(best.lines)]]
        found = recombine(thread, self._root, pool.where(kept), best, self._share * thread.work)
        self._due = 2 * thread.work
        thread.stats["integer_programs"] += 1
        if found is not None and thread.incumbent.offer(found):
            thread.stats["integer_program_wins"] += 1
            self._share = PARAMETERS.winning_share
