"""Decides which level is searched next, and with how much of the limit."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from rostergen.api.checkpoint import Checkpoint, Keeper
from rostergen.api.priorities.factors import FactorChoice
from rostergen.api.priorities.incumbent import (
    Candidate,
    Incumbent,
    WeightedBound,
    pays_where_hard,
    weighted_cost,
)
from rostergen.api.priorities.watch import LevelWatch
from rostergen.api.reserve import scoring_seconds
from rostergen.api.solving import Run
from rostergen.data.ward import Factor, Roster, Ward
from rostergen.errors import InputError, OutOfMemoryError
from rostergen.reoptimisation.priorities import weight_ranges, weighted_sum
from rostergen.report import Report
from rostergen.report.report import gap_between
from rostergen.report.wording import plain_number

Solve = Callable[[Ward, Run, Roster | None, Keeper | None], Report]

_MOST_RETURNS = 3  # how often the levels that are not proven are gone through again
_WORTH_RETURNING = 0.25  # the share of the limit that must be left for that
_TRIAL_WORK = 0.5  # the share of its work that a search gets if it may give up something earlier
_TRIAL = 0.25  # the share of its limit for which a search may be worse at an earlier level
_LOADING_WORK = 0.01  # charged for each search, so that a work limit ends a series of trivial ones
# These figures are about the whole run, so the first search's stand. Other numbers are summed.
_SAME_THROUGHOUT = (
    *("threads", "seed", "build_seconds", "load_seconds"),
    *("people", "rows", "networks", "network_arcs", "deferred_trackers"),
)


def solve_in_order(
    solve: Solve, ward: Ward, run: Run, start: Roster | None, checkpoint: Checkpoint | None
) -> Report:
    """The best roster found, which is never worse than a legal `start` or checkpoint.

    `solve` searches a ward for its lowest total cost, whatever the priorities.
    """
    series = _Series(solve, ward, run, checkpoint)
    series.begin_with([start, checkpoint.read() if checkpoint else None])
    try:
        series.search()
    except OutOfMemoryError as error:
        error.report = series.report()
        raise
    return series.report()


class _Series:
    def __init__(self, solve: Solve, ward: Ward, run: Run, checkpoint: Checkpoint | None) -> None:
        self.solve, self.ward, self.run, self.checkpoint = solve, ward, run, checkpoint
        self.incumbent, self.choice = Incumbent(ward), FactorChoice(weight_ranges(ward))
        self.levels = [n for n, weights in enumerate(self.choice.ranges) if weights] or [0]
        self.latest: Candidate | None = None  # what the last search ended with
        self.hint: Roster | None = None  # a start that breaks hard rules
        self.searches: list[Report] = []
        self.trace: list[tuple[float, float | None, float | None]] = []
        self.stopped = False
        limit = run.options.seconds or math.inf
        rescoring = 2 * scoring_seconds(ward)  # by the watch, and at the end
        self.deadline = limit - min(run.reserve + rescoring, limit / 2)
        self.work_left = run.options.work or math.inf

    def begin_with(self, rosters: Sequence[Roster | None]) -> None:
        for found in (Candidate.of(self.ward, roster) for roster in rosters if roster is not None):
            if found.score.legal:
                self.incumbent.offer(found)
            else:
                self.hint = self.hint or found.roster

    def search(self) -> None:
        first = self.levels[0]
        self._search(first, self._share(first), self.run.first_roster)
        if self.incumbent.best is None and self.searches[-1].status == "unknown" and self._left():
            self._search(first, 1.0, first_roster=True)
            self._settle(first)
        if self.incumbent.best is None or self.run.first_roster:
            return
        for level in self.levels[1:]:
            self._settle(level)
        for _ in range(_MOST_RETURNS):
            if self._left() >= _WORTH_RETURNING:
                for level in self.levels:
                    self._settle(level)

    def report(self) -> Report:
        notes = [note for search in self.searches for note in search.stats["notes"]]
        if self.incumbent.best is None:
            status = self.searches[-1].status if self.searches else "unknown"
            report = Report(self.ward, None, None, status)
        else:
            report = self.incumbent.report()
            notes += [
                f"{each.label} is not proven: the weights within the priorities are too far apart"
                for level, each in enumerate(report.priorities)
                if self.choice.is_exhausted(level) and not each.proven
            ]
            if self.checkpoint and (trouble := self.checkpoint.save(lambda: report)):
                notes.append(trouble)
        stats = {
            **_summed([search.stats for search in self.searches]),
            "root_bound": None,
            "trace": self.trace,
            "seconds": round(self.run.elapsed, 3),
            "searches": len(self.searches),
            "notes": list(dict.fromkeys(notes)),
        }
        stopped = self.stopped and report.status in ("feasible", "unknown")
        return replace(report, stats=stats, stopped=stopped)

    def _settle(self, level: int) -> None:
        """Search a level that is not proven, and again if that gave up something earlier."""
        while self._is_open(level) and self._left() and not self.choice.is_exhausted(level):
            share = self._share(level)
            assert self.incumbent.best is not None
            if self.run.options.work and self.choice.is_tentative(level, self.incumbent.best.costs):
                share *= _TRIAL_WORK  # the watch cannot end this search, so some work is kept back
            found = self._search(level, share)
            if not (
                found and self.choice.raise_after(level, found.costs, self.incumbent.best.costs)
            ):
                return

    def _is_open(self, level: int) -> bool:
        if (best := self.incumbent.best) is None:
            return False
        return gap_between(best.costs[level], self.incumbent.bounds()[level]) > self.run.options.gap

    def _share(self, level: int) -> float:
        """Of what is left: all for the last level, two thirds for the one before, and so on."""
        return 2 / (len(self.levels) - self.levels.index(level) + 1)

    def _left(self) -> float:
        """The share of the limit that is left."""
        if self.stopped or (self.run.stop is not None and self.run.stop.is_set()):
            self.stopped = True
            return 0.0
        seconds, work = self.run.options.seconds, self.run.options.work
        of_time = 1 - self.run.elapsed / self.deadline if seconds else 1.0
        return max(0.0, min(of_time, self.work_left / work if work else 1.0))

    def _search(self, level: int, share: float, first_roster: bool = False) -> Candidate | None:
        """Search once, and return the roster that the search ended with."""
        best = self.incumbent.best
        while True:
            factors = self.choice.factors(level, best and best.costs)
            try:
                return self._search_with(factors, level, share, first_roster)
            except InputError:  # decimals or pro rata costs can push a weight past 32 bits
                if level == self.levels[0] or not self._lightened(level, factors):
                    raise

    def _lightened(self, level: int, factors: list[Factor]) -> bool:
        best = self.incumbent.best
        while self.choice.lighten():
            if self.choice.factors(level, best and best.costs) != factors:
                return True
        return False

    def _search_with(
        self, factors: list[Factor], level: int, share: float, first_roster: bool
    ) -> Candidate | None:
        now = self.run.elapsed
        seconds = share * max(self.deadline - now, 0.01)
        trial_ends = now + _TRIAL * seconds
        watch = LevelWatch(self.incumbent, level, factors, self.run, self.checkpoint, trial_ends)
        run = replace(
            self._limited(level, now + seconds, share),
            on_progress=watch.tick,
            stop=watch.halt,
            first_roster=first_roster,
        )
        if run.log:
            run.log(f"searching for {watch.label}")
        start = self._start(factors)
        try:
            report = self.solve(weighted_sum(self.ward, factors), run, start, watch)
        except OutOfMemoryError as error:
            if isinstance(error.report, Report):
                self._take(error.report, watch, level, factors)
            raise
        return self._take(report, watch, level, factors)

    def _start(self, factors: list[Factor]) -> Roster | None:
        """A roster that gave up a little at an earlier level can still be the nearer start."""
        known = [each for each in (self.incumbent.best, self.latest) if each is not None]
        allowed = [each for each in known if not pays_where_hard(factors, each.costs)]
        start = min(allowed, key=lambda each: weighted_cost(factors, each.costs), default=None)
        return self.hint if start is None else start.roster

    def _limited(self, level: int, until: float, share: float) -> Run:
        options, best = self.run.options, self.incumbent.best
        work = max(share * self.work_left, _LOADING_WORK) if options.work else None
        # The search's own gap would count the earlier levels' costs, so the watch applies it then.
        gap = 0.0 if best and any(best.costs[:level]) else options.gap
        reserve = 0.0
        if best is None and options.seconds:
            # A search without a roster may use its reserve, and so go on to the whole limit.
            until, reserve = options.seconds, options.seconds - until
        options = replace(options, time_limit=until, work_limit=work, gap=gap)
        return replace(self.run, options=options, reserve=reserve, checkpoint=None)

    def _take(
        self, report: Report, watch: LevelWatch, level: int, factors: list[Factor]
    ) -> Candidate | None:
        self.searches.append(report)
        self.work_left -= report.stats.get("work", 0) + _LOADING_WORK
        self.stopped |= report.stopped and not watch.halted
        if report.roster is None:
            return None
        found = self.latest = self.incumbent.rescored(report, factors)
        self.incumbent.offer(found)
        if watch.seen.best is not None and self.run.options.work is None:
            self.incumbent.offer(watch.seen.best)
        if report.bound is not None:
            self.incumbent.proofs.append(WeightedBound(level, factors, Fraction(report.bound)))
        now = self.incumbent.report()
        assert now.score is not None and now.bound is not None
        point = plain_number(now.score.cost), plain_number(now.bound)
        self.trace.append((round(self.run.elapsed, 3), *point))
        return found


def _summed(searches: Sequence[Mapping[str, Any]]) -> dict[str, Any]:
    """The figures of several searches as those of one."""
    total: dict[str, Any] = {}
    for stats in searches:
        for key, value in stats.items():
            if key not in total or key == "peak_memory_mb":
                total[key] = value
            elif key not in _SAME_THROUGHOUT and {type(value), type(total[key])} <= {int, float}:
                total[key] = round(total[key] + value, 6)
    if any(stats.get("method") != total.get("method") for stats in searches):
        del total["method"]
    return total
