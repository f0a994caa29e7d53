"""Grids of leave, requests and demand, and any with the days downwards, as ordinary lists."""

import re
from functools import cache, partial

from rostergen.data.calendar import DAY
from rostergen.data.cells.meanings import CLOCK_RANGE
from rostergen.data.cells.numbers import read_bool
from rostergen.data.faults import quote, reads
from rostergen.data.grids.layout import DayGrid, find_names, people_grid
from rostergen.data.names import NOT_APPLICABLE, fold
from rostergen.data.rearranged import Rearranged
from rostergen.data.schema import DAY_COLUMNS, key
from rostergen.data.table import Row, Table, spreadsheet_error
from rostergen.data.tables.context import Context

Cells = dict[str, str]  # the cells of the list that one cell of the grid gives

_FROM_CELLS = {
    "leave": ("kind", "paid", "start_time", "end_time"),
    "requests": ("shift", "wanted", "weight", "start_time", "end_time"),
    "demand": ("min", "max"),
}
# These columns beside a grid hold for their whole row. Any other known title heads a total.
_FOR_THE_ROW = {
    "leave": ("employee", "kind", "paid", "weight", "priority"),
    "requests": ("employee", "wanted", "weight", "role", "priority", "site"),
    "demand": (
        *("shift", "skill", "role", "level", "max", "under", "over", "priority", "site"),
        *("start", "end", "ideal", "under_ideal", "over_ideal"),
    ),
}
_WEIGHED = re.compile(r"(.+?) ?\((\d[\d.,]*|hard)\)")
_LIMITS = re.compile(r"(\d+) ?(?:[-\u2013]|\.\.|to) ?(\d+)")
_USUAL_CODES = ("al", "a/l", "sl", "s/l")
_MOST_NOTES = 3  # columns of a list whose titles may look like days


def find_grid(context: Context, table: Table) -> DayGrid | None:
    """The grid of `leave`, `requests` or `demand`, or None if the table is a list."""
    columns, header = table.columns, table.header
    if context.horizon is None or context.people is None or not header.cells:
        return None
    demand = table.name == "demand"
    complete, header_at = table.has_needed_columns(), table.at
    if complete and ({"min", "date", "from"} & {*columns} or len(table.others()) <= _MOST_NOTES):
        return None
    label = "shift" if demand else "employee"
    is_shift = cache(partial(reads, context.shifts.any_of))

    def asks(row: Row) -> bool:
        named = row.given("shift")
        return (
            is_shift(row.text("shift"))
            if named
            else any(map(row.given, ("skill", "role", "site", "start")))
        )

    if label not in columns:
        find_names(context, table, label, is_shift if demand else context.is_person)
    if demand and label not in table.columns and {"start", "end"} <= table.columns.keys():
        label = "start"  # each row is a time of day
    if label in table.columns:
        grid = DayGrid(context, table, label, asks) if demand else people_grid(context, table)
        if grid.count_days(weekly=True) > _MOST_NOTES * complete:
            total = "hours" in key(table.header.text(table.columns.get("paid", -1)))
            kept = set(_FOR_THE_ROW[table.name]) - ({"paid"} if total else set())
            table.columns = {column: at for column, at in table.columns.items() if column in kept}
            return grid.read(weekly=True)
    table.move_header(header_at, columns)
    return None


def unfolded(context: Context, grid: DayGrid) -> Table:
    """A row for each filled cell of the grid."""
    table, horizon = grid.table, context.horizon
    assert horizon is not None
    titles = dict.fromkeys((grid.label, "day", *_FROM_CELLS[table.name], *table.columns))
    found = Rearranged(table, list(titles))
    for block, row in grid.rows(partial(_is_entry, context, table)):
        others = {column: (row, at) for column, at in table.columns.items()}
        for at, day in block.days.items():
            if (cells := _cells(context, row, at)) is not None:
                named = horizon.text(day) if isinstance(day, int) else block.heading.text(at)
                found.add((row, at), {"day": named, **cells}, others)
    return found


def is_turned(context: Context, table: Table) -> bool:
    """Whether the table has a row for each day, and a column for each person or shift."""
    return bool(_across(context, table))


def turned(context: Context, table: Table) -> Table:
    """A row for each filled cell of a table that `is_turned`."""
    across, kept = _across(context, table), dict(table.columns)
    label = "shift" if table.name == "demand" else "employee"
    titles = dict.fromkeys((label, *_FROM_CELLS.get(table.name, ("shift",)), *kept))
    found = Rearranged(table, list(titles))
    table.columns |= {f"#{at}": at for at in across}
    for row in table.rows():
        others = {column: (row, at) for column, at in kept.items()}
        for at in across if any(map(row.text, DAY_COLUMNS)) else ():
            if (cells := _cells(context, row, at)) is not None:
                found.add((row, at), {label: table.header.text(at), **cells}, others)
    return found


def _across(context: Context, table: Table) -> list[int]:
    """The positions of the columns that are headed by a person, or in `demand` by shifts."""
    named, demand = table.columns.keys(), table.name == "demand"
    if named & ({"min", "shift"} if demand else {"employee"}) or not named & {*DAY_COLUMNS}:
        return []
    known = partial(reads, context.shifts.any_of) if demand else context.is_person
    return [at for at in table.others() if known(table.header.text(at))]


def _cells(context: Context, row: Row, at: int) -> Cells | None:
    """What one cell of a grid says, or None if it says nothing."""
    text, name = row.text(at), row.table.name
    if trouble := spreadsheet_error(text):
        row.fault(at, trouble, once=True)
        return None
    if name not in _FROM_CELLS:  # a blank is a day off, except in `locked`
        return {"shift": text} if text or name != "locked" else None
    read = {"leave": _leave, "requests": _request, "demand": _demand}[name]
    return read(context, row, at) if text else None


def _is_entry(context: Context, table: Table, text: str) -> bool:
    """Whether a cell surely is one of the grid's entries, and not a total or a note."""
    if table.name == "demand":
        return text.isdecimal() or bool(_LIMITS.fullmatch(text))
    return context.shifts.try_duties(text) is not None or fold(text) in ("x", *_USUAL_CODES)


def _leave(context: Context, row: Row, at: int) -> Cells | None:
    text, shifts = row.text(at), context.shifts
    own = shifts.own(text)
    if own and not own.duties:
        return {"kind": text}
    if own or shifts.is_name(text):
        row.warn(at, "unread_cell", f"{quote(text)} is a shift, so it is not read as leave", True)
        return None
    # `N` and `F` are more likely codes than the word no, and passing leave over is the worse slip.
    ticked = reads(read_bool, text) and (read_bool(text) or len(text) > 1 or text == "0")
    if not row.given(at) or (ticked and not read_bool(text)):
        return None
    if ticked:
        return {}
    words, cells = _without_times(text)
    *start, last = words.split() or [""]
    duration = row.table.numbers.duration
    if reads(duration, last) and 60 < duration(last) <= DAY:
        words, cells = " ".join(start), cells | {"paid": last}
    if words and not (shifts.is_off(words) or fold(words) in _USUAL_CODES):
        message = f"{quote(words)} is not in the table `codes`, and is taken for a day of leave"
        row.warn(at, "unknown_code", message, once=True)
    return cells | {"kind": words} if words else cells


def _request(context: Context, row: Row, at: int) -> Cells | None:
    text, shifts = row.text(at), context.shifts
    if not row.given(at):
        if fold(text) in NOT_APPLICABLE:
            message = f"{quote(text)} is taken for a blank; to ask for a day off, write `off`"
            row.warn(at, "unread_cell", message, once=True)
        return None
    if shifts.is_off(text) or reads(shifts.any_of, text):
        return {"shift": text}
    # Where shifts are flexible, the reader of requests decides what the times mean.
    text, cells = (text, {}) if context.spec.is_flexible else _without_times(text)
    if weighed := _WEIGHED.fullmatch(text):
        text, cells["weight"] = weighed[1], weighed[2]
    if fold(text) in ("no", "not"):
        return cells | {"wanted": "no"}
    return cells | {"shift": text}


def _demand(context: Context, row: Row, at: int) -> Cells | None:
    if limits := _LIMITS.fullmatch(row.text(at)):
        return {"min": limits[1], "max": limits[2]}
    return {"min": row.text(at)} if row.given(at) else None


def _without_times(text: str) -> tuple[str, Cells]:
    """Takes a time such as `09:00-11:00` out of a cell."""
    match = CLOCK_RANGE.search(text)
    if not match:
        return text, {}
    start, end = re.split(r" ?(?:[-\u2013]|to) ?", match[0].strip("()"), maxsplit=1)
    rest = " ".join(text.replace(match[0], " ").split())
    return rest, {"start_time": start, "end_time": end}
