"""Errors are collected, so that one run reports them all."""

from collections.abc import Callable, Hashable, Iterable

from rostergen.data.sizes import MAX_FAULTS
from rostergen.errors import InputError


class CellError(Exception):
    """What is wrong with a value. Whoever knows its place reports it."""


class UnknownName(CellError):
    """A name or code that nothing declares. It is reported once for each table, with its count."""


def reads(read: Callable[[str], object], text: str) -> bool:
    """Whether a reader of cells accepts this text."""
    try:
        read(text)
    except CellError:
        return False
    return True


class Faults:
    def __init__(self) -> None:
        self._messages: dict[Hashable, dict[str, None]] = {}

    def add(self, message: str, group: Hashable = None) -> None:
        """Only the first message of a `group` is shown, with the number of them."""
        self._messages.setdefault(group or message, {})[message] = None
        if len(self._messages) >= MAX_FAULTS:
            raise InputError("\n".join([*self._lines(), f"stopped after {MAX_FAULTS} errors"]))

    def raise_any(self, remarks: Iterable[str] = ()) -> None:
        """The `remarks` follow the errors, and may explain them."""
        if lines := self._lines():
            count = [f"{len(lines)} errors"] if len(lines) > 1 else []
            raise InputError("\n".join([*lines, *remarks, *count]))

    def _lines(self) -> list[str]:
        return [next(iter(group)) + in_all(len(group)) for group in self._messages.values()]


def in_all(cells: int) -> str:
    """The end of a message that stands for several cells."""
    return f" ({cells:,} cells in all)" if cells > 1 else ""


def quote(text: str) -> str:
    """A user's text, short and safe to print on a terminal."""
    shown = "".join(c if c.isprintable() else " " for c in text[:60])
    return f"`{shown}{'...' if len(text) > 60 else ''}`"
