"""A file that holds the best roster of a long run, and from which the run can start again."""

import os
import time
from collections.abc import Callable
from pathlib import Path
from typing import Protocol

from rostergen.api.paths import FilePath
from rostergen.data.roster import read_roster
from rostergen.data.ward import Roster, Ward
from rostergen.errors import InputError
from rostergen.report import Report, check_output, write_report

_READABLE = (".json", ".csv", ".xlsx")
_LEAST_PAUSE = 1.0  # seconds
_MOST_SHARE = 0.03  # of the run's time: rescoring holds the GIL, which the search needs too


def check_checkpoint(path: FilePath, ward: Ward | None = None) -> None:
    if Path(path).suffix.lower() not in _READABLE:
        raise InputError(f"{path}: a checkpoint's name must end in {', '.join(_READABLE)}")
    check_output(path, ward)


def pause_after(began: float, least: float, share: float = _MOST_SHARE) -> float:
    """When a running search's roster may be rescored again, if that last `began` then."""
    now = time.monotonic()
    return now + max(least, (now - began) / share)


class Keeper(Protocol):
    """What a search hands its best rosters to as it runs."""

    @property
    def due(self) -> bool:
        """Whether it wants another roster now."""

    def read(self) -> Roster | None:
        """The roster that it holds from an earlier run."""

    def save(self, report: Callable[[], Report]) -> str | None:
        """Take a roster, and say what went wrong, if anything."""


class Checkpoint:
    def __init__(self, path: FilePath, ward: Ward) -> None:
        check_checkpoint(path, ward)
        self._path, self._ward = path, ward
        self._next = 0.0

    @property
    def due(self) -> bool:
        return time.monotonic() >= self._next

    def read(self) -> Roster | None:
        if not os.path.exists(self._path) or not os.path.getsize(self._path):
            return None
        try:
            return read_roster(self._ward, self._path)
        except InputError as error:
            raise InputError(
                f"{error}\nThis checkpoint does not fit the data. Delete it to start afresh."
            ) from error

    def save(self, report: Callable[[], Report]) -> str | None:
        """Says what went wrong, if anything: a full disk must not cost the search its roster."""
        began = time.monotonic()
        rescored = report()
        try:
            write_report(rescored, self._path)
        except InputError as error:
            return f"a checkpoint was not saved: {error}"
        finally:
            self._next = pause_after(began, _LEAST_PAUSE)
        return None
