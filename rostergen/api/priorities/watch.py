"""Follows the search for one level: shows its progress, saves its rosters, and may end it early."""

import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction

from rostergen.api.checkpoint import Checkpoint, pause_after
from rostergen.api.priorities.incumbent import Candidate, Incumbent, WeightedBound
from rostergen.api.result import Progress
from rostergen.api.solving import Run
from rostergen.data.terms.priorities import priority_order
from rostergen.data.ward import Factor, Roster
from rostergen.report import Report
from rostergen.report.priorities import priority_label
from rostergen.report.report import gap_between
from rostergen.report.wording import plain_number

_LEAST_PAUSE = 0.2  # seconds between two rescorings of the search's roster
_MOST_SHARE = 0.1  # of the time, for those rescorings


class LevelWatch:
    """Stands in for the search's checkpoint, and so gets to see its rosters.

    What it sees depends on the clock. So it keeps an incumbent of its own, and under a work limit
    it never ends the search.
    """

    def __init__(
        self,
        incumbent: Incumbent,
        level: int,
        factors: Sequence[Factor],
        run: Run,
        checkpoint: Checkpoint | None,
        trial_ends: float,
    ) -> None:
        """From `trial_ends` seconds into the run, the search must be no worse at earlier levels."""
        self.seen = replace(incumbent, proofs=list(incumbent.proofs))
        self.halt = threading.Event()
        self.halted = False  # the watch, and not the user, ended the search
        self._level, self._factors = level, factors
        self._run, self._checkpoint, self._trial_ends = run, checkpoint, trial_ends
        self._latest: Candidate | None = None
        self._saved: Candidate | None = None
        self._next = time.monotonic() + _LEAST_PAUSE
        self._looked = 0.0  # the seconds into the run at which a roster was last rescored
        spec = incumbent.ward.spec
        self.label = priority_label(spec, priority_order(spec)[level])
        if run.stop is not None and run.stop.is_set():
            self.halt.set()

    @property
    def due(self) -> bool:
        on_trial = self._looked < self._trial_ends <= self._run.elapsed
        return on_trial or time.monotonic() >= self._next

    def read(self) -> Roster | None:
        return None

    def save(self, report: Callable[[], Report]) -> str | None:
        if not self.due:
            return None  # the search has ended, and the caller rescores its roster
        began = time.monotonic()
        self._latest = self.seen.rescored(report(), self._factors)
        self.seen.offer(self._latest)
        self._next = pause_after(began, _LEAST_PAUSE, _MOST_SHARE)
        self._looked = self._run.elapsed
        return None

    def tick(self, now: Progress) -> None:
        cost, bound = self._standing(now)
        if self._run.on_progress:
            shown = Progress(seconds=now.seconds, cost=cost, bound=bound, priority=self.label)
            self._run.on_progress(shown)
        if self._checkpoint and self._checkpoint.due and self.seen.best is not self._saved:
            self._saved = self.seen.best
            self._checkpoint.save(self.seen.report)  # a failure shows again at the last save
        if self._run.stop is not None and self._run.stop.is_set():
            self.halt.set()
        elif self._run.options.work is None and self._should_end(now.seconds, cost, bound):
            self.halted = True
            self.halt.set()

    def _standing(self, now: Progress) -> tuple[float | None, float | None]:
        """The best roster's cost at this level, and the bound so far."""
        if self.seen.best is None:
            times = self._factors[self._level].times
            cost, bound = (x and plain_number(Fraction(x) / times) for x in (now.cost, now.bound))
            return cost, bound
        costs = self.seen.best.costs
        live = WeightedBound(self._level, self._factors, Fraction(now.bound or 0)).beside(costs)
        least = min(costs[self._level], max(live, self.seen.bounds()[self._level]))
        return plain_number(costs[self._level]), plain_number(least)

    def _should_end(self, seconds: float, cost: float | None, bound: float | None) -> bool:
        if self.seen.best is None or cost is None or bound is None:
            return False
        if self._run.options.gap and gap_between(cost, bound) <= self._run.options.gap:
            return True
        latest, level = self._latest, self._level
        worse = latest is not None and latest.costs[:level] > self.seen.best.costs[:level]
        return worse and seconds > self._trial_ends
