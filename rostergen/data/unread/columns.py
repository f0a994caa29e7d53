"""The columns and rows of a table that its reader does not look at."""

import re
from collections.abc import Callable, Iterable
from functools import partial

from rostergen.data.cells.numbers import read_bool
from rostergen.data.cells.times import read_time
from rostergen.data.faults import quote, reads
from rostergen.data.grids.layout import DayGrid
from rostergen.data.names import fold
from rostergen.data.schema import DAY_COLUMNS, key
from rostergen.data.table import Row, Table, is_comment, spreadsheet_error
from rostergen.data.tables.context import Context

_SAMPLE = 50  # different texts of a column that tell what it holds
_TOTAL = re.compile(r"total|sum|count|hours|hrs|days|shifts|nights|weekends|taken|left|balance")
_STATUS = re.compile(
    r"(?:not approved|declined|cancell?ed|rejected|refused|pending|withdrawn|ongoing)\b"
)
_PART_OF_DAY = re.compile(r"(?:[ap]\.?m\.?|half(?: day)?|morning|afternoon)")
_TIME_IN_DATE = re.compile(r"\d[ T](?!0?0:00)\d\d?:\d\d")
# Rostergen writes these beside each shift of a roster.
_DERIVED = {"start", "end", "paidhours", "weekday", "breaks", "tasks"}


def unread_columns(context: Context, table: Table, grid: DayGrid | None) -> list[str]:
    """Warn of the unread columns that look like data, and return the names of the others."""
    if not table.header.cells:
        return []
    heading = grid.blocks[0].heading if grid else table.header
    listed = [row for block in grid.blocks for row in block.rows] if grid else _listed(table)
    rows = [row for row in listed if not table.is_heading(row)]
    used = {*table.columns.values(), *(grid.day_columns if grid else ())}
    harmless = []
    for at in sorted(set(range(max((len(row.cells) for row in rows), default=0))) - used):
        title = table.header.text(at) or heading.text(at)
        texts = dict.fromkeys(text for row in rows if (text := row.text(at)) not in table.blanks)
        if not texts or title.startswith("#") or _is_derived(context, table, grid, title):
            continue
        if any(all(row.text(at) in ("", row.text(other)) for row in rows) for other in used):
            continue  # it repeats a column that is read
        content = _content(context, table, list(texts)[:_SAMPLE])
        if grid and content == "numbers" and (table.name == "roster" or not title):
            continue
        if content:
            silence = f"call it `#{title}`" if title else "give it a title that starts with #"
            message = f"this column of {content} is not read; if that is right, {silence}"
            table.header.warn(at, "unread_column", message)
        else:
            harmless.append(f"column {quote(title)}" if title else "a column without a title")
    _warn_of_rows_above(context, table)
    if not grid:
        _warn_of_rows(context, table, listed)
    return [f"{name} of {table.sheet.shown}" for name in harmless]


def _listed(table: Table) -> list[Row]:
    rows = (Row(table, number, cells) for number, cells in table.body())
    return [row for row in rows if row.cells != table.header.cells and not is_comment(row.cells)]


def _is_derived(context: Context, table: Table, grid: DayGrid | None, title: str) -> bool:
    """Whether the column only restates what the others say, as a total does."""
    if grid:
        return bool(_TOTAL.search(fold(title))) or context.shifts.try_duties(title) is not None
    return table.schema.grid and key(title) in _DERIVED


def _content(context: Context, table: Table, texts: list[str]) -> str | None:
    """What most of the texts are, if they are data and not notes."""

    def is_date(text: str) -> bool:
        return bool(re.search(r"\d[-/]|\d\.\d+\.|[^\W\d]{3}", text)) and (
            not reads(context.dates.read, text) or context.dates.read(text) is not None
        )

    def is_number(text: str) -> bool:
        numbers = table.numbers
        return reads(numbers.number, text) or reads(numbers.duration, text)

    if any(_STATUS.match(fold(text)) for text in texts):
        return "words such as " + quote(next(t for t in texts if _STATUS.match(fold(t))))
    kinds: dict[str, Callable[[str], object]] = {
        "dates": is_date,
        "times": lambda t: (
            _PART_OF_DAY.fullmatch(fold(t))
            or (re.search(r"(?i):|[ap]m", t) and reads(read_time, re.split(r" ?(?:-|to)", t)[0]))
        ),
        "numbers": is_number,
        "formulas": spreadsheet_error,
        "people's names": context.is_person,
        "shifts or leave": lambda t: context.shifts.try_duties(t) is not None,
        "days": partial(reads, context.day_reader(()).items),
        "yes or no": lambda t: reads(read_bool, t) and fold(t) != "f",
    }
    return next((kind for kind, test in kinds.items() if _mostly(test, texts)), None)


def _mostly(test: Callable[[str], object], texts: Iterable[str]) -> bool:
    results = [bool(test(text)) for text in texts]
    return 2 * sum(results) >= len(results)


def _warn_of_rows_above(context: Context, table: Table) -> None:
    for row in (Row(table, *row) for row in table.sheet.rows[: table.at]):
        cells = set(row.cells) - {""}
        named = context.is_person(row.text("employee"))
        if named and len(cells) > 1 and not is_comment(row.cells):
            row.warn(None, "unread_row", "this row stands above the header, so it is not read")


def _warn_of_rows(context: Context, table: Table, rows: list[Row]) -> None:
    """Warn of notes that name someone, and of times that the reader drops from dates."""
    for row in table.key_rows():
        if _names_someone(context, row):
            row.warn(None, "unread_row", "this row stands under the key, so it is not read")
    places = list(table.columns.values())
    for row in rows if table.others() or table.sheet.kind == "workbook" else ():
        passed = table.is_heading(row) or not any(map(row.text, places))
        if passed and _names_someone(context, row):
            row.warn(None, "unread_row", "this row names someone, but is a note and is not read")
    for column in DAY_COLUMNS if table.name in ("leave", "requests") else ():
        timed = set(filter(_TIME_IN_DATE.search, table.texts(column)))
        for row in (row for row in rows if row.text(column) in timed) if timed else ():
            message = "the whole day is taken; for part of it, use `start time` and `end time`"
            row.warn(column, "unread_cell", message, once=True)


def _names_someone(context: Context, row: Row) -> bool:
    words = (word for cell in row.cells for word in (cell, *cell.split()))
    return any(map(context.is_person, words))
