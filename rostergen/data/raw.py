"""Tables as plain rows, to change and write back without giving them a meaning."""

import contextlib
import re
from collections.abc import Iterator

from rostergen.data.cells.dates import WEEKDAYS
from rostergen.data.cells.days import DayRange, DayReader
from rostergen.data.cells.details import DetailReader
from rostergen.data.faults import CellError, Faults
from rostergen.data.grids.headings import day_cells
from rostergen.data.grids.layout import DayGrid
from rostergen.data.names import fold
from rostergen.data.opening import OpenTables
from rostergen.data.reading import read_known_days, read_wishes
from rostergen.data.schema import DAY_COLUMNS
from rostergen.data.sources.finding import Source
from rostergen.data.sources.titles import kind_of_sheet
from rostergen.data.table import DASHES, Row, Table
from rostergen.data.tables.context import Context
from rostergen.data.tables.day_numbers import table_reader
from rostergen.data.tables.last_day import ENDS, last_day
from rostergen.data.tables.rules import read_rules
from rostergen.data.ward import Code
from rostergen.data.writing import csv_text, write_tables
from rostergen.data.written import duty_text
from rostergen.errors import InputError
from rostergen.lang.spec import Spec

__all__ = ["csv_text", "read_tables", "write_tables"]

Record = dict[str, str]

_NO_SPEC = Spec("", "", (), (), (), (), (), (), (), ())


def read_tables(source: Source, spec: Spec | None = None) -> dict[str, list[Record]]:
    """Each table of a source as rows of text, with "" for a blank. `read_ward` accepts the result.

    Known columns (with `spec`, its own too) get their proper names; others keep their titles.
    `workload` and `tasks` are read only with a `spec` that covers them. Grids of leave, requests
    and demand become lists, several sheets of one table become one, and days of the month become
    dates. A row that `read_ward` would leave out with a warning is left out here too.
    The edits of the page are included, but for its pins, which hold for one period only.
    """
    faults = Faults()
    opened = OpenTables(spec or _NO_SPEC, source, faults, judge=False)
    faults.raise_any()
    every = [table for tables in opened.tables.values() for table in tables]
    if spec and any(table.tentative for table in every):
        with contextlib.suppress(InputError):
            read_wishes(opened, read_known_days(opened))  # these find the faulty rows
    found: dict[str, list[Record]] = {}
    for table in every:
        if not spec:
            table.rejected.clear()  # only the spec can tell that a row is faulty
        if table.tentative and table.header.origin in table.rejected:
            continue
        grid = opened.grids.get(table)
        several = len(opened.tables[table.name]) > 1
        rows = _grid(opened.context, grid) if grid else _list(opened.context, table, several)
        found.setdefault(table.name, []).extend(rows)
    if spec and (edited := opened.edited.get("rules")):
        found["rules"] = _with_edited_rules(opened.context, edited, found.get("rules", []))
    if spec and (codes := _codes_of_keys(opened, spec)):
        found.setdefault("codes", []).extend(codes)
    return {
        name: _with_same_columns(found[name]) for name in opened.sheets.schemas if name in found
    }


def _with_edited_rules(context: Context, edited: Table, rows: list[Record]) -> list[Record]:
    read_rules(context, edited)  # this finds the faulty rows
    later = list(_list(context, edited))
    names = {fold(row["rule"]) for row in later}
    kept = [r for r in rows if r.get("employee", "") not in DASHES or fold(r["rule"]) not in names]
    return kept + [row for row in later if row.get("mode") or row.get("weight")]


def _list(context: Context, table: Table, several: bool = False) -> Iterator[Record]:
    """Among the rows of `several` sheets, one sheet's way of writing days would be lost."""
    # Under the table's own name, a tentative sheet's other columns could be taken for slips.
    mark = "#" * table.tentative
    titles = {
        at: mark + text.removeprefix(mark) for at, text in enumerate(table.header.cells) if text
    }
    titles |= {at: column for column, at in table.columns.items()}
    places = {title: at for at, title in titles.items() if title} | table.columns
    columns = [column for column in DAY_COLUMNS if column in table.columns]
    columns = [] if table.name in ("period", "contracts") else columns
    reader = table_reader(context, table)
    rewrite = reader.by_month or table.tentative or several
    kind = kind_of_sheet(table.sheet) if table.name == "leave" else ""
    for row in table.rows():
        if table.tentative and row.origin in table.rejected:
            continue
        record = {title: row.text(at) for title, at in places.items()}
        if rewrite and not (table.schema.grid and row.given("date")):
            record |= {c: _dated(reader, row.text(c)) for c in columns if row.given(c)}
        if kind and not row.given("kind"):
            record["kind"] = kind
        yield _with_last_day(reader, row, record)


def _dated(reader: DayReader, text: str) -> str:
    """The cell with its days written as dates. Anything else is left for `read_ward` to judge."""
    horizon = reader.horizon
    if horizon is None or not re.search(r"\d", text):
        return text
    try:
        items = reader.items(text)
    except CellError:
        return text
    sets = {days: name for name, days in reader.sets.exact.items()}
    return ", ".join(
        " to ".join(dict.fromkeys(horizon.text(point.day) for point in item))
        if isinstance(item, DayRange)
        else sets.get(item) or ", ".join(WEEKDAYS[n] for n in sorted(item.weekdays))
        for item in items
    )


def _with_last_day(reader: DayReader, row: Row, record: Record) -> Record:
    """The record with `to` in place of the day back or the number of days."""
    if not row.table.columns.keys() & ENDS or reader.horizon is None:
        return record
    opening = next(filter(row.given, ("from", "date", "day")), "from")
    first = None if row.given("to") else row.get(opening, reader.one)
    if first and (last := last_day(reader, row, first)):
        record["to"] = reader.horizon.text(last.day)
    return {title: text for title, text in record.items() if title not in ENDS}


def _grid(context: Context, grid: DayGrid) -> Iterator[Record]:
    """A row for each person, with a column for each day of all the grid's blocks."""
    table, horizon = grid.table, context.horizon
    if horizon is None or context.people is None or not grid.day_columns:
        yield from _list(context, table)
        return
    people: dict[str, Record] = {}
    undated = set(table.others()) - grid.day_columns - day_cells(context, table.header).keys()
    notes = {at: title for at in sorted(undated) if (title := table.header.text(at))}
    holds_shifts = DetailReader(context.spec, context.shifts).holds_shifts
    for block, row in grid.rows(holds_shifts):
        name = row.text("employee")
        if not context.is_person(name) and table.tentative:
            continue
        record = people.setdefault(name, {"employee": name})
        record |= {title: row.text(at) for at, title in notes.items()}
        for at, day in block.days.items():
            assert isinstance(day, int)
            text, earlier = row.text(at), record.get(horizon.text(day))
            if table.tentative and not (holds_shifts(text) or context.shifts.is_off(text)):
                text = ""
            both = earlier and text and not context.shifts.is_off(earlier)
            record[horizon.text(day)] = f"{earlier} + {text}" if both else earlier or text
    yield from people.values()


def _codes_of_keys(opened: OpenTables, spec: Spec) -> list[Record]:
    """The codes that only the key under a grid declares, as rows of the table `codes`."""
    table = opened.one("codes")
    declared = table.texts("code") if table else set()
    codes = {code.text for code in opened.key_codes}
    return [
        {"code": code.text, "means": _meaning(spec, code)}
        for code in opened.context.shifts.codes
        if code.text in codes and code.text not in declared
    ]


def _meaning(spec: Spec, code: Code) -> str:
    if code.leave is not None:
        return f"{code.leave} leave".strip()
    return " + ".join(duty_text(spec, duty) for duty in code.duties) or "off"


def _with_same_columns(records: list[Record]) -> list[Record]:
    blank = dict.fromkeys((title for record in records for title in record), "")
    return [record if len(record) == len(blank) else blank | record for record in records]
