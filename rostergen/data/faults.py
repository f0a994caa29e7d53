"""Errors are collected, so that one run reports them all."""

from rostergen.data.sizes import MAX_FAULTS
from rostergen.errors import InputError


class CellError(Exception):
    """What is wrong with a value. Whoever knows its place reports it."""


class Faults:
    def __init__(self) -> None:
        self._messages: dict[str, None] = {}

    def add(self, message: str) -> None:
        self._messages[message] = None
        if len(self._messages) >= MAX_FAULTS:
            raise InputError("\n".join([*self._messages, f"stopped after {MAX_FAULTS} errors"]))

    def raise_any(self) -> None:
        if self._messages:
            count = [f"{len(self._messages)} errors"] if len(self._messages) > 1 else []
            raise InputError("\n".join([*self._messages, *count]))


def quote(text: str) -> str:
    """A user's text, short and safe to print on a terminal."""
    shown = "".join(c if c.isprintable() else " " for c in text[:60])
    return f"`{shown}{'...' if len(text) > 60 else ''}`"
