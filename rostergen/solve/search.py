"""Solves a problem. The calling thread keeps the time and reports; others do the work."""

import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import replace

from rostergen.solve.incumbent import Incumbent
from rostergen.solve.min_cost_flow import solve_as_flow
from rostergen.solve.outcome import Outcome, SearchProgress, Status, whole_cost
from rostergen.solve.problem import Lines, Problem
from rostergen.solve.settings import Settings
from rostergen.solve.statistics import Statistics
from rostergen.solve.strategy import Strategy
from rostergen.solve.tightening import tightened

_POLL = 0.02  # the seconds between two looks at the search


def search(
    problem: Problem,
    settings: Settings,
    start: Lines | None = None,
    on_progress: Callable[[SearchProgress], None] | None = None,
    stop: threading.Event | None = None,
) -> Outcome:
    began = time.monotonic()
    if settings.flow and (outcome := solve_as_flow(problem, stop, settings.seconds)):
        return outcome
    return _Search(problem, settings, began, on_progress, stop).run(start)


class _Search:
    def __init__(
        self,
        problem: Problem,
        settings: Settings,
        began: float,
        on_progress: Callable[[SearchProgress], None] | None,
        stop: threading.Event | None,
    ) -> None:
        self._problem, self._settings, self._began = problem, settings, began
        self._on_progress, self._stop = on_progress, stop
        self._trace: list[tuple[float, int | None, int | None]] = []
        self._incumbent = Incumbent(max(problem.cost_unit, 1), self._note)
        self._strategy = Strategy(problem, settings, self._incumbent)
        self._statistics, self._root_bound = Statistics(), -math.inf

    def run(self, start: Lines | None) -> Outcome:
        out_of_memory = False
        try:
            self._watch(start)
            while settings := self._restart_settings():
                start, most = self._progress().lines, int(self._incumbent.cost)
                self._strategy = Strategy(tightened(self._problem, most), settings, self._incumbent)
                self._watch(start)
        except MemoryError:
            out_of_memory = True
        last = self._progress()
        if self._settings.log:
            self._statistics.log_weaknesses(self._settings.log)
        return Outcome(
            self._status(),
            last.lines,
            last.cost,
            last.bound,
            self._root_bound if math.isfinite(self._root_bound) else None,
            tuple(point for point in self._trace if point[1:] != (None, None)),
            self._statistics.as_dict(),
            out_of_memory,
        )

    def _watch(self, start: Lines | None) -> None:
        """Runs the present strategy until it ends or the search is over."""
        strategy, reported = self._strategy, len(self._trace)
        with ThreadPoolExecutor(1) as executor:
            running = executor.submit(strategy.run, start)
            try:
                while not running.done() and not self._is_over():
                    wait([running], _POLL)
                    if self._on_progress and len(self._trace) > reported:
                        reported = len(self._trace)
                        self._on_progress(self._progress())
                    # A thread may be deep in CP-SAT, which looks at nothing but a stop.
                    if self._settings.work is None and strategy.is_done:
                        break
            finally:
                while not running.done():
                    strategy.engine.stop()
                    wait([running], _POLL)
        self._statistics.add(strategy.engine, strategy.threads)
        self._root_bound = max(self._root_bound, min(strategy.root_bound, self._incumbent.cost))
        running.result()
        strategy.engine.raise_fault()

    def _restart_settings(self) -> Settings | None:
        """Returns what is left of the limits, if the search should start again."""
        settings, incumbent = self._settings, self._incumbent
        is_due = incumbent.cost < self._strategy.restart_below
        if not is_due or settings.first_roster or incumbent.within(settings.gap) or self._is_over():
            return None
        work = settings.work and settings.work - self._statistics.counts["work"]
        seconds = settings.seconds and settings.seconds - self._elapsed()
        is_left = all(limit is None or limit > 0 for limit in (work, seconds))
        return replace(settings, work=work, seconds=seconds) if is_left else None

    def _elapsed(self) -> float:
        return time.monotonic() - self._began

    def _is_over(self) -> bool:
        seconds = math.inf if self._settings.seconds is None else self._settings.seconds
        grace = self._settings.grace if self._incumbent.cost == math.inf else 0
        return self._elapsed() >= seconds + grace or bool(self._stop and self._stop.is_set())

    def _note(self, incumbent: Incumbent) -> None:
        self._trace.append(
            (self._elapsed(), whole_cost(incumbent.cost), whole_cost(incumbent.bound))
        )

    def _progress(self) -> SearchProgress:
        best, bound = self._incumbent.best, whole_cost(self._incumbent.bound)
        if best is None or best.shortfall:
            return SearchProgress(self._elapsed(), None, bound, None)
        lines = self._strategy.engine.slots.outward(best.lines)
        return SearchProgress(self._elapsed(), best.cost, bound, lines)

    def _status(self) -> Status:
        incumbent = self._incumbent
        if incumbent.cost < math.inf:
            return "optimal" if incumbent.bound >= incumbent.cost else "feasible"
        return "infeasible" if incumbent.bound == math.inf else "unknown"
