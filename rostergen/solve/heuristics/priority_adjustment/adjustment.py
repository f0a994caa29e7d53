"""One run of priority adjustment, over everyone and some of the days."""

import numpy as np

from rostergen.solve.native.engine import Solution
from rostergen.solve.native.master import AdjustmentResult, Floats
from rostergen.solve.native.options import AdjustmentOptions
from rostergen.solve.pricing.levels import QUICK
from rostergen.solve.search_thread import SearchThread

SWEEPS = 8  # the sweeps in one native call, between two looks at how it goes
_CALL_WORK = 2e-4  # the work that Python does for each call


class PriorityAdjustment:
    """It offers every better solution that it meets to the incumbent."""

    def __init__(
        self, thread: SearchThread, solution: Solution, days: slice, prices: Floats
    ) -> None:
        engine = thread.engine
        self._thread, self._lines = thread, solution.lines.copy()
        self._places = engine.places_in(days)
        self._masks = solution.masks(engine.masks, np.tile(self._places, (engine.people, 1)))
        self._master = thread.master(
            masks=self._masks, around=None if self._places.all() else solution
        )
        self._master.prices = prices
        self.rows = engine.rows.on(days)
        self._first, self._rank = solution, solution.rank
        self._is_work = np.asarray(engine.problem.choice_sets.any(axis=0))

    @property
    def prices(self) -> Floats:
        return self._master.prices

    def keep_days_off(self, share: float) -> None:
        """Holds the days off of this share of the people, until the next call.

        They are then priced several times as fast, and with a workload curve few days off change
        once the prices have settled.
        """
        thread, is_work = self._thread, self._is_work
        for person, (line, mask) in enumerate(zip(self._lines, self._masks, strict=True)):
            is_kept = thread.random.random() < share
            alike = is_work[line][:, None] == is_work
            self._master.set_member(person, 1, mask & alike if is_kept else mask)

    def restore_days_off(self) -> None:
        """Those whose days off have changed get back the line that they started with."""
        moved = (self._is_work[self._lines] != self._is_work[self._first.lines]).any(axis=1)
        self._lines[moved] = self._first.lines[moved]

    def sweep(self, rho: float, step: float) -> AdjustmentResult:
        result = self._master.adjust_priorities(
            QUICK, AdjustmentOptions(rho, step, SWEEPS), self._lines
        )
        self._thread.stats["sweeps"] += SWEEPS
        self._thread.workspace.other_work += _CALL_WORK
        if result.best < self._rank:
            self._rank = result.best
            self._offer(result)
        return result

    def _offer(self, result: AdjustmentResult) -> None:
        """Another thread may have improved other days meanwhile, so both changes are tried."""
        incumbent, engine = self._thread.incumbent, self._thread.engine
        assert incumbent.best is not None
        joined = np.where(self._places, result.best_lines, incumbent.best.lines)
        if not np.array_equal(joined, result.best_lines):
            incumbent.offer(engine.evaluate(joined))
        if result.best < incumbent.best.rank:
            incumbent.offer(engine.evaluate(result.best_lines))
