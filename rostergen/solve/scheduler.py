"""Runs the search threads until the search is over."""

import math
import threading
from collections.abc import Sequence
from dataclasses import dataclass

from rostergen.solve.incumbent import Incumbent
from rostergen.solve.search_thread import SearchThread, Steps


@dataclass(frozen=True)
class SchedulerParameters:
    least_epoch: float = 0.05  # the least work of a thread between two exchanges of results
    epochs: int = 20  # an epoch lasts for the work so far, divided by this


PARAMETERS = SchedulerParameters()


class SearchOver(Exception):
    """Unwinds a search that has reached a limit, or its goal."""


class Scheduler:
    """Under a work limit, threads keep their own incumbents and merge them only after fixed
    amounts of work. What each thread sees is then the same in every run."""

    def __init__(
        self, threads: Sequence[SearchThread], incumbent: Incumbent, restart_below: float
    ) -> None:
        self._restart_below = restart_below
        self._threads, self._incumbent = threads, incumbent
        self._engine, self._settings = threads[0].engine, threads[0].settings

    def is_done(self, incumbent: Incumbent) -> bool:
        enough = self._settings.first_roster and incumbent.cost < math.inf
        may_restart = not any(thread.is_gaining for thread in self._threads)
        is_due = may_restart and incumbent.cost < self._restart_below
        return enough or is_due or incumbent.within(self._settings.gap)

    def check(self) -> None:
        limit = self._settings.work
        spent = limit is not None and sum(thread.work for thread in self._threads) >= limit
        if spent or self._engine.stopped or self.is_done(self._incumbent):
            raise SearchOver

    def finish(self, task: Steps[None]) -> None:
        """Runs a task of the first thread while the others wait."""
        self.check()
        for _ in task:
            self.check()

    def run(self, tasks: Sequence[Steps[None]]) -> None:
        """Runs an endless task on each thread."""
        if self._settings.work is None:
            self._on_threads(tasks, math.inf)
            return
        for thread in self._threads:
            thread.incumbent = Incumbent(self._incumbent.unit)
        while True:
            self.check()
            for thread in self._threads:
                thread.incumbent.learn_from(self._incumbent)
                thread.incumbent.root = self._incumbent.root
            spent = sum(thread.work for thread in self._threads)
            left = max(self._settings.work - spent, 1e-6) / len(self._threads)
            epoch = min(
                max(PARAMETERS.least_epoch, spent / len(self._threads) / PARAMETERS.epochs), left
            )
            self._on_threads(tasks, epoch)
            for thread in self._threads:
                self._incumbent.learn_from(thread.incumbent)
            self._incumbent.root = self._threads[0].incumbent.root

    def _on_threads(self, tasks: Sequence[Steps[None]], work: float) -> None:
        errors: list[BaseException] = []

        def drive(thread: SearchThread, task: Steps[None]) -> None:
            end = thread.work + work
            try:
                while not (
                    self._engine.stopped or self.is_done(thread.incumbent) or thread.work >= end
                ):
                    next(task)
            except BaseException as error:
                errors.append(error)
            if errors or (thread.incumbent is self._incumbent and self.is_done(thread.incumbent)):
                self._engine.stop()

        pairs = zip(self._threads, tasks, strict=True)
        running = [threading.Thread(target=drive, args=pair, daemon=True) for pair in pairs]
        for one in running:
            one.start()
        for one in running:
            one.join()
        if errors:
            raise errors[0]
