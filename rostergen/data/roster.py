"""Reads a roster: the JSON that the solver prints, or a CSV file or workbook in either form."""

import contextlib
import datetime
import os
from collections.abc import Mapping
from pathlib import Path

from rostergen.data.arguments import ward_context
from rostergen.data.arranging import completed
from rostergen.data.cells.details import DetailReader
from rostergen.data.faults import Faults, quote
from rostergen.data.grids.layout import (
    DayGrid,
    assignments_grid,
    find_names,
    gives_times,
    people_grid,
)
from rostergen.data.grids.unfolding import is_turned, turned
from rostergen.data.names import fold
from rostergen.data.notices import Notice, Place
from rostergen.data.rearranged import Rearranged
from rostergen.data.schema import roster_schema
from rostergen.data.sources.delimited import read_delimited
from rostergen.data.sources.records import parse_json, read_records
from rostergen.data.sources.sheet import Sheet
from rostergen.data.sources.titles import usual_table
from rostergen.data.sources.workbook import SIGNATURES, Workbook
from rostergen.data.table import Table
from rostergen.data.tables.assignments import Assignments, Entry, in_order
from rostergen.data.tables.codes import with_key
from rostergen.data.tables.context import Context
from rostergen.data.unread.columns import unread_columns
from rostergen.data.ward import Day, Duty, Person, Roster, Ward
from rostergen.data.written import details, duty_text
from rostergen.errors import InputError
from rostergen.text import decode, read_bytes

DAY_PLANS = "Day plans"  # the sheet of a written workbook that only pictures its roster
_CHOSEN = "chosen_details"  # the kind of a warning
_ONLY_TO_LOOK_AT = ("<!DOCTYPE html", "BEGIN:VCALENDAR")


def read_roster(
    ward: Ward,
    source: str | os.PathLike[str] | Mapping[str, object],
    warnings: list[Notice] | None = None,
) -> Roster:
    """Read a file, or an object with `assignments`, and add to `warnings` what it does not use.

    Only names and days are checked. Whatever breaks a rule is kept, for the scorer to report.
    """
    if isinstance(source, Mapping):
        return roster_in(ward, _assignments(source, "the roster"), warnings)
    return roster_in(ward, open_roster(ward, Path(source)), warnings)


def roster_in(ward: Ward, sheet: Sheet, warnings: list[Notice] | None = None) -> Roster:
    faults = Faults()
    if not sheet.rows and sheet.kind != "records":
        raise InputError(f"{sheet.place}: this is empty; expected a roster")
    context, table = _opened(ward, sheet, faults)
    if not table.check_header(spelling=sheet.kind != "records"):
        faults.raise_any()
    grid = _grid(context, table)
    read = Assignments(context, table, grid, ward.tasks)
    sound = grid and all(block.heading.sound for block in grid.blocks)
    if read.columns and sound and len(read.columns) < ward.days:
        day = min(set(range(ward.days)) - read.columns)
        named = ward.start + datetime.timedelta(day) if ward.start else f"day {day}"
        table.header.fault(None, f"the grid has no column for {named}")
    roster = tuple(
        tuple(_day(ward, person, read.days.get((person.name, day))) for day in range(ward.days))
        for person in ward.staff
    )
    faults.raise_any()
    if ward.spec.is_flexible:
        roster = _completed(ward, roster, read, table)
    if warnings is not None and sheet.kind == "records":
        warnings += [notice for notice in table.notices if notice.kind == _CHOSEN]
    elif warnings is not None:
        _warn_of_unknown_leave(ward, read)
        unread_columns(context, table.source if isinstance(table, Rearranged) else table, grid)
        warnings += [*sheet.notices, *table.notices]
    return roster


def strangers(ward: Ward, sheet: Sheet) -> list[str]:
    """The people who have shifts in a roster, but are not among the staff."""
    context, table = _opened(ward, sheet, Faults())
    grid = _grid(context, table) if "employee" in table.columns else None
    holds_shifts = DetailReader(ward.spec, context.shifts).holds_shifts
    if grid:
        rows = [row for _, row in grid.rows(holds_shifts)]
    else:
        rows = [
            row for row in table.rows() if holds_shifts(row.text("shift")) or row.given("start")
        ]
    names = (row.text("employee") for row in rows)
    return list({fold(n): n for n in names if n and not context.is_person(n)}.values())


def _opened(ward: Ward, sheet: Sheet, faults: Faults) -> tuple[Context, Table]:
    context = ward_context(ward)
    table = Table("roster", roster_schema(ward.spec), sheet, faults)
    if is_turned(context, table):
        return context, turned(context, table)
    if "employee" not in table.columns:
        find_names(context, table, "employee", context.is_person)
    return context, table


def _grid(context: Context, table: Table) -> DayGrid | None:
    """Also adds the codes in the grid's key to the context."""
    grid = assignments_grid(context, table)
    if grid:
        context.shifts = with_key(context.spec, context.shifts, grid.codes, grid.blocks[0].heading)
    return grid


def _completed(ward: Ward, roster: Roster, read: Assignments, table: Table) -> Roster:
    """Chooses the breaks and activities that the cells leave out, and warns of that.

    A program that writes a list of `activities` means it, even if that is empty.
    """
    if table.sheet.kind == "records" and "activities" in table.columns:
        return roster
    whole = completed(ward, roster)
    for person, typed, line in zip(ward.staff, roster, whole, strict=True):
        for day in (day for day in range(ward.days) if typed[day] != line[day]):
            pairs = list(zip(typed[day], line[day], strict=True))
            chosen = ["breaks"] * any(old.breaks != new.breaks for old, new in pairs)
            if len(ward.spec.activities) > 1 and any(a.spells != b.spells for a, b in pairs):
                chosen.append("activities")
            if chosen:
                entry = read.days[person.name, day]
                message = (
                    f"no {' or '.join(chosen)} are given, so they were chosen to suit the workload;"
                    " a better choice may exist"
                )
                entry.row.warn(entry.column, _CHOSEN, message, once=True)
    return whole


def _warn_of_unknown_leave(ward: Ward, read: Assignments) -> None:
    """The rules take leave and its pay from the tables, and never from a roster."""
    leave = {person.name: person.leave for person in ward.staff}
    for (person, day), entry in read.days.items():
        if entry.leave and entry.leave.leave and day not in leave[person]:
            message = "this leave is not in the ward's tables, so it counts as an unpaid day off"
            entry.row.warn(entry.column, "unknown_leave", message, once=True)


def _day(ward: Ward, person: Person, entry: Entry | None) -> Day:
    if entry is None:
        return ()
    duties = entry.duties
    if ward.spec.roles:
        duties = tuple(_in_one_post(ward, person, entry, duty) for duty in duties)
    for duty in () if ward.spec.is_flexible else duties:
        declared = ward.spec.shifts[duty.shift]
        if declared.breaks and not duty.breaks and not entry.faulty:
            first = duty._replace(breaks=(0,) * len(declared.breaks), tasks=())
            entry.row.fault(
                entry.column,
                f"say when {quote(person.name)} takes a break, as in"
                f" {quote(declared.name + details(ward, first))}",
            )
    return in_order(ward.spec, duties)


def _in_one_post(ward: Ward, person: Person, entry: Entry, duty: Duty) -> Duty:
    """A role or a site may be left out where the person holds only one."""
    posts, names = ward.spec.posts, ward.spec.roles
    named = range(len(names)) if duty.role is None else sorted(posts.members(duty.role))
    held = [post for post in named if names[post] in person.skills or len(named) == 1]
    if len(held) == 1:
        return duty._replace(role=held[0])
    example = duty_text(ward.spec, duty._replace(role=(held or named)[0]))
    asked = ["in which role"] * bool(posts.roles) + ["at which site"] * bool(posts.sites)
    entry.row.fault(
        entry.column,
        f"say {' and '.join(asked)} {quote(person.name)} works, as in {quote(example)}",
    )
    return duty


def open_roster(ward: Ward, path: Path) -> Sheet:
    """By content, since a roster may come through a pipe."""
    data = read_bytes(path)
    if data.startswith(SIGNATURES):
        return _roster_sheet(ward, Workbook(data, path))
    spec = ward.spec
    names = [*(p.name for p in ward.staff), *(shift.name for shift in spec.shifts), *spec.roles]
    text = decode(data, str(path), names=names)
    if path.suffix.lower() == ".json" or text.lstrip().startswith("{"):
        return _assignments(parse_json(text, str(path)), str(path))
    if text.startswith(_ONLY_TO_LOOK_AT):
        raise InputError(
            f"{path}: a page or a calendar cannot be read as a roster;"
            " use the one written as .xlsx, .csv or .json"
        )
    return read_delimited(text, path)


def _assignments(content: object, place: str) -> Sheet:
    if not isinstance(content, Mapping) or content.get("assignments") is None:
        raise InputError(f"{place}: expected an object with a list of `assignments`")
    return read_records(content["assignments"], f"{place}, assignments", "assignments")


def _roster_sheet(ward: Ward, book: Workbook) -> Sheet:
    """The sheet `roster`, or else the first that reads as this period's roster."""
    called = [name for name in book.names if fold(name) == "roster"]
    sheets = [book.sheet(name) for name in called]
    for name in book.names:
        # The workbook may be the ward's own, whose tables hold shifts too.
        passed = name.startswith("#") or (ward.spec.is_flexible and name == DAY_PLANS)
        if name not in called and not passed and usual_table(name) is None:
            with contextlib.suppress(InputError):
                sheets.append(book.sheet(name))
    holding = sheets[: len(called)] + [s for s in sheets[len(called) :] if _seems_roster(ward, s)]
    holding = holding or [s for s in map(book.sheet, book.names) if _seems_roster(ward, s)]
    if not holding:
        raise InputError(
            f"{book.path}: no sheet holds a roster; expected a header with `employee`, and then"
            " `day` and `shift` or a column for each day"
        )
    readable = (sheet for sheet in holding if _is_readable(ward, sheet))
    chosen = holding[0] if called or len(holding) == 1 else next(readable, holding[0])
    for sheet in holding:
        if sheet is not chosen and _has_shifts(ward, sheet):
            message = (
                f"this sheet also holds a roster, but only {chosen.shown} is read; to silence this,"
                " start its name with #"
            )
            chosen.notices.append(Notice("unread_sheet", message, Place(sheet.file, sheet.title)))
    return chosen


def _seems_roster(ward: Ward, sheet: Sheet) -> bool:
    context, table = _opened(ward, sheet, Faults())
    if "employee" not in table.columns:
        return False
    has_days = any(c.isdigit() for title in table.header.cells for c in title)
    is_list = "shift" in table.columns or gives_times(table)
    return is_list or has_days or people_grid(context, table).count_days(False) > 3


def _is_readable(ward: Ward, sheet: Sheet) -> bool:
    try:
        roster_in(ward, sheet)
    except InputError:
        return False
    return True


def _has_shifts(ward: Ward, sheet: Sheet) -> bool:
    """Whether the sheet has a grid or a list of shifts, and not just their totals or breaches."""
    context, table = _opened(ward, sheet, Faults())
    holds_shifts = DetailReader(ward.spec, context.shifts).holds_shifts
    with contextlib.suppress(InputError):
        if grid := _grid(context, table):
            cells = {r.text(at) for b in grid.blocks for r in b.rows for at in b.days}
            return any(map(holds_shifts, cells))
    dated = bool(table.columns.keys() & {"day", "date"})
    return dated and any(map(holds_shifts, table.texts("shift")))
