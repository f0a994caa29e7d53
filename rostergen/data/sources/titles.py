"""The usual titles of a ward's sheets and files, such as `Annual leave 2027` for `leave`."""

import re
from pathlib import PurePath

from rostergen.data.cells.months import is_month
from rostergen.data.leave_kinds import USUAL_KINDS, leave_kind
from rostergen.data.names import fold
from rostergen.data.sources.sheet import Sheet

_TITLES = {
    "period": "period, dates, roster period, rota period, planning period, settings, setup",
    "staff": "staff, nurses, employees, people, team, personnel, establishment, names",
    "contracts": "contract",
    "demand": "demand, cover, coverage, staffing, staffing levels, minimum staffing,"
    " safe staffing, requirements, staffing requirements, required, numbers",
    "requests": "requests, request, wishes, preferences, off duty requests, shift requests,"
    " day off requests, days off requests, duty requests, roster requests",
    "leave": "leave, leaves, absence, absences, time off, away, sl",
    "locked": "locked, locks, locked shifts, fixed, fixed shifts, pre assigned, preassigned",
    "history": "history, last month, previous month, last period, previous period, last week,"
    " last roster, previous roster, last rota, previous rota",
    "codes": "codes, key, legend, shift codes, abbreviations",
    "availability": "availability, available",
    "days": "public holidays, bank holidays",
}
_TABLES = {title: table for table, titles in _TITLES.items() for title in titles.split(", ")}
_FILLERS = {"list", "planner", "plan", "calendar", "tracker", "grid", "sheet", "table", "ward"}

# Every sheet with one of these tables' titles is read. The others take one sheet each.
MAY_BE_SEVERAL = ("leave", "requests", "availability")


def usual_table(title: str) -> str | None:
    """The table that a title suggests. Any further word, as in `Leave (old)`, rules it out."""
    words = _words(title)
    for name in words, words.removeprefix("staff "):
        if name in _TABLES:
            return _TABLES[name]
        if leave_kind(name) in USUAL_KINDS - {"training", "special"} or (
            name.endswith(" leave") and leave_kind(name) in USUAL_KINDS
        ):
            return "leave"
    return None


def kind_of_sheet(sheet: Sheet) -> str:
    """The kind of leave that the name of a sheet or its file gives, or ""."""
    names = sheet.name, PurePath(sheet.file or "").stem
    kinds = (leave_kind(_words(name).removeprefix("staff ")) for name in names)
    return next((kind for kind in kinds if kind in USUAL_KINDS), "")


def _words(title: str) -> str:
    words = re.findall(r"[^\W\d_]+", fold(title))
    return " ".join(word for word in words if word not in _FILLERS and not is_month(word))
