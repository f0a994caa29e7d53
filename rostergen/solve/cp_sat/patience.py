"""Lets a run of CP-SAT go on for as long as it makes progress, since a new run starts afresh."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_SHARE = 0.6  # a run may go without progress for this share of the time that it took until then


_POLL, _HOUR = 0.01, 3600.0  # the shortest and the longest wait, in seconds


class Patience:
    def __init__(self, seconds: float) -> None:
        self._began = time.monotonic()
        self._end = self._began + seconds

    def renew(self) -> None:
        now = time.monotonic()
        self._end = max(self._end, now + _SHARE * (now - self._began))

    @contextmanager
    def watching(self, stop: Callable[[], object]) -> Iterator[None]:
        """Calls `stop` from another thread if patience runs out before the block ends."""
        ended = threading.Event()

        def watch() -> None:
            while not ended.wait(min(max(self._end - time.monotonic(), _POLL), _HOUR)):
                if time.monotonic() >= self._end:
                    stop()

        watcher = threading.Thread(target=watch, daemon=True)
        watcher.start()
        try:
            yield
        finally:
            ended.set()
            watcher.join()
