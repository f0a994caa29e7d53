"""Converts between offsets in a normalised spec and an editor's lines and columns.

An editor usually counts UTF-16 units, and its text may have a byte order mark, other line ends,
and accents that are separate from their letters.
"""

import re
from bisect import bisect_right
from collections.abc import Callable
from itertools import accumulate

from lsprotocol.types import Position, Range

from rostergen.lang import normalised


class Positions:
    def __init__(self, source: str, units: Callable[[str], int]) -> None:
        """`units` gives the length of a text as the editor counts it."""
        self._units = units
        self._lines = re.split("\r\n?|\n", source)
        self._starts = [0, *accumulate(len(normalised(line)) + 1 for line in self._lines)]

    def offset(self, position: Position) -> int:
        if position.line >= len(self._lines):
            return self._starts[-1] - 1
        line = self._lines[position.line]
        before = _longest_prefix(line, self._units, position.character)
        return self._starts[position.line] + len(normalised(before))

    def range(self, start: int, end: int) -> Range:
        return Range(self._position(start), self._position(end))

    def _position(self, offset: int) -> Position:
        number = min(bisect_right(self._starts, offset), len(self._lines)) - 1
        column = offset - self._starts[number]
        before = _longest_prefix(self._lines[number], lambda text: len(normalised(text)), column)
        return Position(number, self._units(before))


def _longest_prefix(line: str, size: Callable[[str], int], most: int) -> str:
    fitting = bisect_right(range(len(line) + 1), most, key=lambda end: size(line[:end]))
    return line[: fitting - 1]
