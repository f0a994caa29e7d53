"""Reads a roster: the JSON that the solver prints, or a CSV file or workbook in either form."""

import datetime
import os
from collections.abc import Mapping
from pathlib import Path

from rostergen.data.cells.dates import Dates
from rostergen.data.cells.days import Horizon
from rostergen.data.faults import Faults, quote
from rostergen.data.names import Names, fold
from rostergen.data.notices import Notice
from rostergen.data.schema import ROSTER, roster_schema
from rostergen.data.sources.delimited import read_delimited
from rostergen.data.sources.records import parse_json, read_records
from rostergen.data.sources.sheet import Sheet
from rostergen.data.sources.workbook import SIGNATURES, Workbook
from rostergen.data.table import Table
from rostergen.data.tables.assignments import Assignments, Entry, in_order
from rostergen.data.tables.context import Context
from rostergen.data.ward import Day, Person, Roster, Ward
from rostergen.data.written import details
from rostergen.errors import InputError
from rostergen.text import decode, read_bytes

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
    table = Table("roster", roster_schema(ward.spec), sheet, faults)
    if not table.check_header(spelling=sheet.kind != "records"):
        faults.raise_any()
    context = Context(
        ward.spec,
        Horizon(ward.days, ward.start, ward.first_weekday),
        Dates(ward.start + datetime.timedelta(ward.days // 2) if ward.start else None),
        Names("employee", ((person.name, person.name) for person in ward.staff)),
    )
    read = Assignments(context, table, ward.tasks)
    if read.columns and table.header.sound and len(read.columns) < ward.days:
        day = min(set(range(ward.days)) - {*read.columns})
        named = ward.start + datetime.timedelta(day) if ward.start else f"day {day}"
        table.header.fault(None, f"the grid has no column for {named}")
    roster = tuple(
        tuple(_day(ward, person, read.days.get((person.name, day))) for day in range(ward.days))
        for person in ward.staff
    )
    faults.raise_any()
    return roster


def _day(ward: Ward, person: Person, entry: Entry | None) -> Day:
    if entry is None:
        return ()
    duties, roles = entry.duties, ward.spec.roles
    if roles and any(duty.role is None for duty in duties):
        held = [n for n, role in enumerate(roles) if role in person.skills or len(roles) == 1]
        if len(held) == 1:
            duties = tuple(d._replace(role=held[0]) if d.role is None else d for d in duties)
        else:
            example = f"{ward.spec.shifts[duties[0].shift].name} as {roles[held[0] if held else 0]}"
            entry.row.fault(
                entry.column,
                f"say in which role {quote(person.name)} works, as in {quote(example)}",
            )
    for duty in duties:
        declared = ward.spec.shifts[duty.shift]
        if declared.breaks and not duty.breaks and not entry.faulty:
            first = duty._replace(breaks=(0,) * len(declared.breaks), tasks=())
            entry.row.fault(
                entry.column,
                f"say when {quote(person.name)} takes a break, as in"
                f" {quote(declared.name + details(ward, first))}",
            )
    return in_order(ward.spec, duties)


def open_roster(ward: Ward, path: Path) -> Sheet:
    """By content, since a roster may come through a pipe."""
    data = read_bytes(path)
    if data.startswith(SIGNATURES):
        return _roster_sheet(Workbook(data, path))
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


def _roster_sheet(book: Workbook) -> Sheet:
    for name in book.names:
        if fold(name) == "roster":
            return book.sheet(name)
    for name in book.names:
        table = Table("roster", ROSTER, book.sheet(name), Faults())
        has_days = any(c.isdigit() for title in table.header.cells for c in title)
        if "employee" in table.columns and ("shift" in table.columns or has_days):
            return table.sheet
    raise InputError(
        f"{book.path}: no sheet holds a roster; expected a header with `employee`, and then"
        " `day` and `shift` or a column for each day"
    )
