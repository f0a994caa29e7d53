"""Runs the search in a thread of its own.

Python handles signals only in the main thread, between calls into C. Keeping that thread free
lets Ctrl-C, progress and checkpoints act at once, whatever the search is doing.
"""

import threading
from collections.abc import Callable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rostergen.solve.outcome import Outcome, SearchProgress

Search = Callable[[Callable[["SearchProgress"], None], threading.Event], "Outcome"]

_TICK = 0.1  # seconds


class BackgroundSearch:
    def __init__(self, search: Search) -> None:
        self.stopped = False
        self._search = search
        self._stop = threading.Event()
        self._done = threading.Event()
        self._latest: SearchProgress | None = None
        self._ending: Outcome | BaseException

    def watch(
        self, tick: Callable[["SearchProgress | None"], None], stop: threading.Event | None
    ) -> "Outcome":
        """Search, calling `tick` all the while. The first Ctrl-C acts like `stop`."""
        self._pass_on(stop)
        threading.Thread(target=self._work, name="search", daemon=True).start()
        try:
            while not self._done.wait(_TICK):
                tick(self._latest)
                self._pass_on(stop)
        except KeyboardInterrupt:
            if self.stopped:
                raise
            self.stopped = True
            self._halt()
        except BaseException:
            self._halt()
            raise
        if isinstance(self._ending, BaseException):
            raise self._ending
        return self._ending

    def _pass_on(self, stop: threading.Event | None) -> None:
        if stop is not None and stop.is_set():
            self.stopped = True
            self._stop.set()

    def _halt(self) -> None:
        self._stop.set()
        self._done.wait()

    def _work(self) -> None:
        try:
            self._ending = self._search(self._tell, self._stop)
        except BaseException as error:
            self._ending = error
        finally:
            self._done.set()

    def _tell(self, progress: "SearchProgress") -> None:
        self._latest = progress
