"""Many short searches, which share one limit of time or work."""

import math
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from rostergen.data.ward import Roster, Ward
from rostergen.report import Report

_LOADING_WORK = 0.01  # charged for each search, so that a work limit ends a series of trivial ones


class Attempt(NamedTuple):
    ward: Ward
    start: Roster | None
    first_roster: bool
    gap: float
    seconds: float | None
    work: float | None


@dataclass
class _Meter:
    work: float = 0.0


@dataclass(frozen=True)
class Solver:
    """`run` returns a roster only after the scorer has confirmed it."""

    run: Callable[[Attempt], Report]
    deadline: float = math.inf  # on the monotonic clock
    most_work: float = math.inf
    stop: threading.Event = field(default_factory=threading.Event)
    meter: _Meter = field(default_factory=_Meter)

    @property
    def spent(self) -> bool:
        out = time.monotonic() >= self.deadline or self.meter.work >= self.most_work
        return out or self.stop.is_set()

    def part(self, share: float, most: float = math.inf) -> "Solver":
        """That share of what is left, and at most so many seconds or units of work."""
        now, done = time.monotonic(), self.meter.work
        seconds, work = share * (self.deadline - now), share * (self.most_work - done)
        if math.isfinite(work):  # a repeatable run must not come to depend on the clock
            work = min(work, most)
        if math.isfinite(seconds) or not math.isfinite(work):
            seconds = min(seconds, most)
        return replace(self, deadline=now + seconds, most_work=done + work)

    def best(self, ward: Ward, start: Roster | None = None) -> Report:
        return self._solve(ward, start, first_roster=False, gap=0.0)

    def any(self, ward: Ward, start: Roster | None = None) -> Report:
        return self._solve(ward, start, first_roster=True, gap=0.0)

    def free_or_not(self, ward: Ward) -> Report:
        """Ends at a roster that costs nothing, or at a bound above 0."""
        return self._solve(ward, None, first_roster=False, gap=1 - 1e-9)

    def _solve(self, ward: Ward, start: Roster | None, first_roster: bool, gap: float) -> Report:
        if self.spent:
            return Report(ward, None, None, "unknown")
        left = self.deadline - time.monotonic(), self.most_work - self.meter.work
        seconds, work = (max(x, 1e-3) if math.isfinite(x) else None for x in left)
        report = self.run(Attempt(ward, start, first_roster, gap, seconds, work))
        self.meter.work += report.stats.get("work", 0) + _LOADING_WORK
        return report
