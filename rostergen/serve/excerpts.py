"""Shows a warning or an error at its cell, with the header and the rows around it."""

import contextlib
import re
from functools import cache
from typing import Any

from rostergen.data.notices import column_letter
from rostergen.data.sources.delimited import read_delimited
from rostergen.data.sources.finding import TEXT_SUFFIXES
from rostergen.data.sources.sheet import Sheet
from rostergen.data.sources.workbook import Workbook
from rostergen.errors import InputError
from rostergen.report.wording import with_quotes
from rostergen.serve.workspace import Workspace
from rostergen.text import read_bytes, read_text

_PLACE = re.compile(
    r"(?:warning: )?(?P<file>[^/\\]+?\.\w+)(?:, sheet (?P<sheet>.+?))?, row (?P<row>\d+)"
    r"(?:, column (?P<letter>[A-Z]+)\b)?"
)
_MOST_COLUMNS = 9
_LONGEST_CELL = 60  # characters


def with_excerpts(workspace: Workspace, messages: list[str]) -> list[dict[str, Any]]:
    @cache
    def sheet(file: str, title: str | None) -> Sheet | None:
        with contextlib.suppress(InputError, LookupError):
            path = workspace.path(file)
            if title:
                return Workbook(read_bytes(path), path).sheet(title)
            if path.suffix.lower() in TEXT_SUFFIXES:
                return read_delimited(read_text(path), path)
        return None

    def shown(message: str) -> dict[str, Any]:
        place = _PLACE.match(message)
        found = sheet(place["file"], place["sheet"]) if place else None
        excerpt = _excerpt(found, int(place["row"]), place["letter"]) if place and found else None
        return {"text": with_quotes(message), "excerpt": excerpt}

    return list(map(shown, messages))


def _excerpt(sheet: Sheet, row: int, letter: str | None) -> dict[str, Any]:
    header = next((number for number, cells in sheet.rows if sum(map(bool, cells)) > 1), 1)
    rows = [(n, cells) for n, cells in sheet.rows if n == header or abs(n - row) <= 1]
    letters = list(map(column_letter, range(max((len(cells) for _, cells in rows), default=0))))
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
