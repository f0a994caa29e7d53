"""Collects what is wrong with a spec, and shows each mistake on its line."""

import difflib
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from rostergen.errors import InputError
from rostergen.lang.syntax import Node

_MOST_SHOWN = 20
_CONTEXT = 70  # characters shown on each side of the caret


class Mistake(Exception):
    def __init__(self, at: Node, message: str, advice: str | None = None) -> None:
        super().__init__(message)
        self.at = at
        self.message = message
        self.advice = advice


class AlreadyReported(Exception):
    """Something depends on a statement that has a mistake of its own."""


class Mistakes:
    def __init__(self, text: str, path: str) -> None:
        self.text = text
        self.path = path
        self._found: dict[tuple[int, str], Mistake] = {}

    def __len__(self) -> int:
        return len(self._found)

    def __iter__(self) -> Iterator[Mistake]:
        """Yields them in the order of the text."""
        return (self._found[key] for key in sorted(self._found))

    def add(self, mistake: Mistake) -> None:
        self._found.setdefault((mistake.at.start, mistake.message), mistake)
        if len(self._found) > _MOST_SHOWN:
            self.raise_any()

    @contextmanager
    def collect(self) -> Iterator[None]:
        """Notes a mistake in the block, and carries on after it."""
        try:
            yield
        except Mistake as mistake:
            self.add(mistake)
        except AlreadyReported:
            pass

    def line(self, node: Node) -> int:
        return self.text.count("\n", 0, node.start) + 1

    def raise_any(self) -> None:
        if not self._found:
            return
        shown = [self._show(mistake) for mistake in self][:_MOST_SHOWN]
        if len(self._found) > _MOST_SHOWN:
            shown.append(f"{self.path}: stopped after {_MOST_SHOWN} mistakes")
        raise InputError("\n\n".join(shown)) from None

    def _show(self, mistake: Mistake) -> str:
        at = mistake.at
        opens = self.text.rfind("\n", 0, at.start) + 1
        line = self.text[opens:].partition("\n")[0]
        column = at.start - opens
        before = line[:column]
        if len(before) > _CONTEXT:
            before = "..." + before[-_CONTEXT:]
        after = line[column:]
        if len(after) > _CONTEXT:
            after = after[:_CONTEXT] + "..."
        number = self.line(at)
        margin = " " * len(str(number))
        carets = "^" * max(1, _width(after[: at.end - at.start]))
        lines = [
            f"{self.path}:{number}:{column + 1}: {mistake.message}",
            f" {number} | {before}{after}".rstrip(),
            f" {margin} | {' ' * _width(before)}{carets}",
        ]
        if mistake.advice:
            lines.append(f" {margin} = help: {mistake.advice}")
        return "\n".join(map(_printable, lines))


def suggest(word: str, known: Iterable[str], listed_as: str | None = None) -> str | None:
    """Advice that names the nearest known word, or else lists them."""
    by_case = {name.casefold(): name for name in known}
    near = difflib.get_close_matches(word.casefold(), by_case, n=1, cutoff=0.7)
    if near:
        return f"did you mean `{by_case[near[0]]}`?"
    if listed_as and 0 < len(by_case) <= 16:
        return f"{listed_as} {listing([f'`{name}`' for name in by_case.values()], 'and')}"
    return None


def listing(items: list[str], last: str = "or") -> str:
    return items[0] if len(items) == 1 else f"{', '.join(items[:-1])} {last} {items[-1]}"


def _printable(text: str) -> str:
    return "".join(
        " " if c.isspace() else "\ufffd" if unicodedata.category(c) in ("Cc", "Cs") else c
        for c in text
    )


def _width(text: str) -> int:
    """The columns that a terminal gives to the text."""
    spacing = (c for c in text if unicodedata.category(c) not in ("Mn", "Me", "Cf"))
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in spacing)
