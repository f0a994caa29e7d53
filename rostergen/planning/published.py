"""Reads a published roster against data that have changed since."""

from dataclasses import dataclass, replace
from pathlib import Path

from rostergen.data.cells.dates import Dates
from rostergen.data.cells.days import DayReader, Horizon
from rostergen.data.cells.shifts import ShiftReader
from rostergen.data.faults import CellError, Faults
from rostergen.data.names import Names, fold
from rostergen.data.roster import open_roster, roster_in
from rostergen.data.schema import ROSTER
from rostergen.data.table import Table
from rostergen.data.ward import Line, Person, Roster, Skill, Ward
from rostergen.errors import InputError


@dataclass(frozen=True)
class Published:
    roster: Roster  # someone who has joined since has no shifts
    departed: dict[str, Line]  # those who have shifts, but are no longer among the staff


def read_published(ward: Ward, path: Path) -> Published:
    sheet = open_roster(ward, path)
    staff = Names("employee", ((person.name, person.name) for person in ward.staff))
    shifts, gone = ShiftReader(ward.spec), dict[str, str]()
    table = Table("roster", ROSTER, sheet, Faults())
    for row in table.rows():
        name = row.text("employee")
        cells = [row.text("shift")] if "shift" in table.columns else map(row.text, table.others())
        if name and name not in staff and any(map(shifts.try_duties, cells)):
            gone.setdefault(fold(name), name)
    # Their skills went with them. Any one role lets a shift without a role be read.
    skills = dict.fromkeys(ward.spec.roles[:1], Skill())
    extra = [Person(name, ((0, {}),), skills) for name in gone.values()]
    lines = roster_in(replace(ward, staff=(*ward.staff, *extra)), sheet)
    count = len(ward.staff)
    if gone and not any(map(any, lines[:count])):
        raise InputError(f"{path}: nobody who works in this roster is in the staff table")
    return Published(lines[:count], dict(zip(gone.values(), lines[count:], strict=True)))


def read_first_day(ward: Ward, text: str) -> int:
    """The first day that may change, from a date or a day number."""
    horizon = Horizon(ward.days, ward.start, ward.first_weekday)
    try:
        day = DayReader(horizon, Dates(ward.start), Names("day set", ())).one(text.strip()).day
    except CellError as error:
        raise InputError(f"--from: {error}") from None
    if day not in range(ward.days):
        raise InputError(f"--from: {text} is outside the period, {horizon.describe()}")
    return day
