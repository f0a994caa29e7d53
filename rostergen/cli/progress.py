"""Best cost, bound and gap on standard error: one fresh line on a terminal, or else a log."""

import contextlib
import os
from typing import TextIO

from rostergen.api.result import Progress
from rostergen.report.wording import amount, lower_bound, percent, printable

_LOG_PAUSE = 1.0  # seconds between lines
_LOG_SILENCE = 30.0  # the longest that a log goes without one


class ProgressLine:
    def __init__(self, stream: TextIO, live: bool = True) -> None:
        self._stream = stream
        self._live = live and stream.isatty() and os.environ.get("TERM") != "dumb"
        self._shown = Progress(seconds=0.0, cost=None, bound=None)

    def __call__(self, progress: Progress) -> None:
        if self._live:
            self._write(f"\r{_text(progress)}\x1b[K")
        elif self._worth_a_line(progress):
            self._shown = progress
            self._write(_text(progress) + "\n")

    def finish(self, last: Progress) -> None:
        if not self._live and (last.cost, last.bound) != (self._shown.cost, self._shown.bound):
            self._write(_text(last) + "\n")

    def log(self, text: str) -> None:
        self._write(text + "\n")

    def clear(self) -> None:
        if self._live:
            self._write("\r\x1b[K")

    def _worth_a_line(self, now: Progress) -> bool:
        shown = self._shown
        if shown.cost is None and now.cost is not None:
            return True
        changed = (now.cost, now.bound) != (shown.cost, shown.bound)
        return now.seconds - shown.seconds >= (_LOG_PAUSE if changed else _LOG_SILENCE)

    def _write(self, text: str) -> None:
        with contextlib.suppress(OSError):  # losing the terminal must not lose the roster
            self._stream.write(text)
            self._stream.flush()


def _text(progress: Progress) -> str:
    best = "-" if progress.cost is None else amount(progress.cost)
    bound = "-" if progress.bound is None else lower_bound(progress.bound, progress.cost)
    gap = "-" if progress.gap is None else percent(progress.gap)
    text = f"{progress.seconds:7.1f} s   best {best:<8} bound {bound:<8} gap {gap}"
    return f"{text}   for {printable(progress.priority)}" if progress.priority else text
