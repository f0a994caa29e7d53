"""The sheets and files of a ward that hold none of its tables."""

import contextlib
import os
import re
from pathlib import PurePath

from rostergen.data.cells.details import DetailReader
from rostergen.data.faults import CellError, quote
from rostergen.data.names import fold
from rostergen.data.notices import Notice
from rostergen.data.opening import OpenTables
from rostergen.data.schema import BY_RULE
from rostergen.data.sources.finding import Other
from rostergen.data.sources.sheet import Sheet
from rostergen.data.sources.titles import MAY_BE_SEVERAL
from rostergen.data.tables.context import Context
from rostergen.errors import InputError

_ROSTER = re.compile(r"roster|\brota\b")
_MOST_FILES = 40  # that are looked into; the rest of a crowded folder is only listed
_LARGEST_FILE = 5_000_000  # bytes
_MOST_TEXTS = 5000  # different ones that are looked at in a sheet


def unread_sheets(opened: OpenTables) -> tuple[list[str], list[Notice]]:
    """The names of those that are harmless, and a warning for each of the others."""
    harmless, warnings, files = [], [], 0
    for other in opened.unread:
        file, title = other.place.file or "", other.place.sheet
        files += title is None
        sheets, trouble = None, "it is too large, or one of too many files"
        if title or (files <= _MOST_FILES and os.path.getsize(file) <= _LARGEST_FILE):
            try:
                sheets = [sheet for sheet in other.read() if sheet.rows]
            except InputError as error:
                trouble = str(error).removeprefix(file).lstrip(":, ")
        if sheets == [] or _is_output(opened, other, sheets or []):
            continue
        unopened = f" as `{other.table}` ({trouble})" if other.table else None
        advice = _advice(opened, other, sheets) if sheets else unopened
        if advice:
            noun = "file" if title is None else "sheet"
            message = f"this {noun} is not read{advice}; to silence this, start its name with #"
            warnings.append(Notice(f"unread_{noun}", message, other.place))
        else:
            harmless.append(f"sheet {quote(title)}" if title else PurePath(file).name)
    return harmless, warnings


def _advice(opened: OpenTables, other: Other, sheets: list[Sheet]) -> str | None:
    """The rest of the warning, or None if the sheet does not look like data."""
    context, table = opened.context, other.table
    texts = _texts(sheets)
    people = _people(context, texts)
    if fold(other.name) in BY_RULE and "start" in map(fold, texts):
        return f", since the spec has no rule `cover {fold(other.name)}`"
    if table == "days" or (table == "leave" and "holiday" in fold(other.name) and not people):
        return "; list public holidays in the table `days`"
    held = opened.one(table or "")
    if table and held and table not in MAY_BE_SEVERAL:
        return f", since `{table}` is read from {held.sheet.shown}"
    if table and (people or table in MAY_BE_SEVERAL):
        columns = ", ".join(opened.sheets.schemas[table].columns)
        return (
            f" as `{table}`, since it lacks that table's columns ({columns}) or the staff's names"
        )
    if not people:
        return None
    named = ", ".join(people[:2]) + f" and {len(people) - 2} more" * (len(people) > 2)
    if _ends_before_period(context, texts):
        return f", though it names {named}; if it is the last roster, call it `history`"
    if any(map(context.shifts.is_name, texts)):
        return f", though it names {named}; to use its shifts, call it `locked` or `requests`"
    return f", though it names {named}; if it is leave or requests, call it `leave` or `requests`"


def _is_output(opened: OpenTables, other: Other, sheets: list[Sheet]) -> bool:
    """Whether this is a roster. That is a result and not data, unless the history is missing."""
    context, texts = opened.context, _texts(sheets[:1])
    holds_shifts = DetailReader(context.spec, context.shifts).holds_shifts
    titles = {fold(sheet.title or "") for sheet in sheets}
    called = bool(_ROSTER.search(fold(other.name).replace("_", " ")))
    if not (called or titles & {"roster", "assignments"} or _is_written(context, sheets)):
        return False
    lacks_history = not context.history_days and _ends_before_period(context, texts)
    return not (lacks_history and any(map(holds_shifts, texts)))


def _is_written(context: Context, sheets: list[Sheet]) -> bool:
    """Whether a CSV file has the header of one of the two forms that rostergen writes."""
    if len(sheets) != 1 or sheets[0].kind != "text" or context.horizon is None:
        return False
    header = sheets[0].rows[0][1]
    days = ["employee", *map(context.horizon.text, range(context.horizon.days))]
    shifts = {cell for _, cells in sheets[0].rows[1:] for cell in cells[1:]}
    holds_shifts = DetailReader(context.spec, context.shifts).holds_shifts
    return "paid_hours" in header or (header == days and any(map(holds_shifts, shifts)))


def _texts(sheets: list[Sheet]) -> list[str]:
    cells = (cell for sheet in sheets for _, cells in sheet.rows for cell in cells if cell)
    return list(dict.fromkeys(cells))[:_MOST_TEXTS]


def _people(context: Context, texts: list[str]) -> list[str]:
    """The staff whom the texts name, in a cell of their own or in a sentence with a number."""
    found: dict[str, None] = {}
    for text in texts if context.people else ():
        words = re.findall(r"[^\s,;:.()]+", text)[:50] if re.search(r"\d", text) else []
        phrases = (" ".join(words[at : at + n]) for n in (1, 2, 3) for at in range(len(words)))
        for phrase in text, *(phrase for phrase in phrases if len(phrase) > 2):
            if context.is_person(phrase):
                found[context.person(phrase)] = None
    return list(found)


def _ends_before_period(context: Context, texts: list[str]) -> bool:
    """Whether the last date lies in the week before the period."""
    start, dates = context.horizon and context.horizon.start, []
    for text in texts if start else ():
        with contextlib.suppress(CellError):
            if re.search(r"\d", text) and (date := context.dates.read(text)):
                dates.append(date)
    return bool(start and dates and 0 < (start - max(dates)).days <= 7)
