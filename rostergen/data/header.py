"""Finding a table's header below any title rows, and the columns in it."""

import re
from collections.abc import Iterator, Mapping, Sequence

from rostergen.data.names import fold, is_slip
from rostergen.data.schema import Schema, aliases, key, last_resorts
from rostergen.data.sources.sheet import Sheet

_TITLE_ROWS = 50
# Real words that are one letter from a column's name.
_UNRELATED = {"contact", "rate", "code", "data", "role", "rule", "pay", "set", "state", "title"}
_NOTES = {"note", "notes", "comment", "comments", "reason", "description", "remark", "remarks"}
# `min staff` and `under cost` are surely meant for `min` and `under`.
_LIMITS = {"min", "max", "minimum", "maximum", "under", "over", "weight"}


def find_header(
    table: str, schema: Schema, known: Sequence[str], sheet: Sheet
) -> tuple[int, dict[str, int]]:
    """The position of the row that names the most columns, and the position of each of them."""
    others, resorts = aliases(table, schema), last_resorts(schema)
    keys = {column: key(column) for column in known}
    best: tuple[float, int, dict[str, int]] = (-1, 0, {})
    for at, (_, cells) in enumerate(sheet.rows[: 1 if sheet.kind == "records" else _TITLE_ROWS]):
        places: dict[str, int] = {}
        for place, cell in enumerate(cells):
            places.setdefault(key(cell), place)
        columns = {
            column: cells.index(column) if column in cells else places[keys[column]]
            for column in known
            if keys[column] in places
        }
        merit: float = 2 * len(columns) + _claim(columns, others, places)
        if not schema.is_met_by(columns):
            merit += _claim(columns, resorts, places) / 2
        if schema.grid and "employee" in columns:
            merit += any(re.search(r"\d", cell) for cell in cells)
        if merit > best[0]:
            best = merit, at, columns
    return best[1:]


def _claim(columns: dict[str, int], titles: Mapping[str, str], places: Mapping[str, int]) -> int:
    """Add the columns that go by one of these other titles, and return how many they are."""
    before = len(columns)
    for title, column in titles.items():
        if column not in columns and title in places and places[title] not in columns.values():
            columns[column] = places[title]
    return len(columns) - before


def misspellings(titles: Mapping[int, str], absent: Sequence[str]) -> Iterator[tuple[int, str]]:
    """The unknown titles that seem meant for an absent column, which would then go unread."""
    for at, title in titles.items():
        words = re.findall(r"[^\W_]+", fold(title))
        if title.startswith("#") or key(title) in _UNRELATED or _NOTES.intersection(words):
            continue
        bare = key(re.split(r"[(\[]", title)[0])
        for column in absent:
            limit = column in _LIMITS and any(w in _LIMITS and w.startswith(column) for w in words)
            if limit or bare == key(column) or is_slip(bare, key(column)):
                yield at, column
                break
