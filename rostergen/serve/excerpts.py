"""Shows a warning or an error at its cell, with the header and the rows around it."""

import contextlib
import itertools
import re
import string
from functools import lru_cache
from pathlib import Path
from typing import Any

from rostergen import InputError, read_sheets
from rostergen.serve.workspace import Workspace

_PLACE = re.compile(
    r"(?:warning: )?(?P<file>[^/\\]+?\.\w+)(?:, sheet (?P<sheet>.+?))?, row (?P<row>\d+)"
    r"(?:, column (?P<letter>[A-Z]+)\b)?"
)
_MOST_COLUMNS = 9
_LONGEST_CELL = 60  # characters
_LETTERS = [
    "".join(letters)
    for length in (1, 2)
    for letters in itertools.product(string.ascii_uppercase, repeat=length)
]

Rows = dict[int, list[str]]  # by number


def with_excerpts(workspace: Workspace, messages: list[str]) -> list[dict[str, Any]]:
    def excerpt(message: str) -> dict[str, Any] | None:
        with contextlib.suppress(InputError, LookupError, OSError):
            if place := _PLACE.match(message):
                path = workspace.path(place["file"])
                rows = _sheets(path, path.stat().st_mtime_ns)[place["sheet"] or ""]
                return _excerpt(rows, int(place["row"]), place["letter"])
        return None

    return [{"text": message, "excerpt": excerpt(message)} for message in messages]


@lru_cache(8)
def _sheets(path: Path, changed: int) -> dict[str, Rows]:
    """The warnings are shown again after each edit, so a file is read once for each change."""
    return read_sheets(path)


def _excerpt(sheet: Rows, row: int, letter: str | None) -> dict[str, Any]:
    header = next((number for number, cells in sheet.items() if len({*cells, ""}) > 2), 1)
    rows = [(n, sheet[n]) for n in sorted({header, row - 1, row, row + 1}) if n in sheet]
    letters = _LETTERS[: max((len(cells) for _, cells in rows), default=0)]
    first = max(1, (letters.index(letter) if letter in letters else 0) - _MOST_COLUMNS // 2)
    columns = [0, *range(first, len(letters))][: min(_MOST_COLUMNS, len(letters))]
    return {
        "row": row,
        "letter": letter,
        "letters": [letters[at] for at in columns],
        "rows": [
            [number, [cells[at][:_LONGEST_CELL] if at < len(cells) else "" for at in columns]]
            for number, cells in rows
        ],
    }
