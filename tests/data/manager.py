"""An April ward as a manager would type it, with sheets given as lines of cells between bars."""

import datetime
import re

import openpyxl
import pytest

from rostergen.data import read_ward
from rostergen.data.roster import read_roster
from rostergen.errors import InputError
from tests.data.wards import spec

# 1 April 2027 is a Thursday.
APRIL = {
    "period": "start|days\n2027-04-01|30",
    "staff": "name\nAna\nBen",
    "demand": "shift|min\nEarly|1",
}
CODES = "code|means|paid\nM|Early\nAL|annual leave|7h30\nSL|sick|7h\nDO|day off\nx|off"
MONTH = "|".join(map(str, range(1, 31)))


def typed(text):
    if re.fullmatch(r"\d{4}-\d\d-\d\d", text):
        return datetime.date.fromisoformat(text)
    return float(text) if re.fullmatch(r"-?\d+(\.\d+)?", text) else text or None


def workbook(path, sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, text in sheets.items():
        if text is not None:
            sheet = book.create_sheet(title)
            for line in text.split("\n"):
                sheet.append([typed(cell.strip()) for cell in line.split("|")])
    book.save(path)
    return path


class Manager:
    def __init__(self, folder):
        self.folder = folder

    def ward(self, sheets=(), lines="", **tables):
        self.path = workbook(self.folder / "ward.xlsx", APRIL | dict(sheets) | tables)
        return read_ward(spec(lines), self.path)

    def refusal(self, sheets=(), lines="", **tables):
        with pytest.raises(InputError) as caught:
            self.ward(sheets, lines, **tables)
        return str(caught.value).replace(f"{self.folder}/", "")

    def roster(self, text, ward=None, **others):
        """The shifts of each person by day of the month, and the warnings."""
        ward, warnings = ward or self.ward(), []
        path = workbook(self.folder / "r.xlsx", {**others, "Off duty": text})
        lines = read_roster(ward, path, warnings)
        return [worked(ward, line) for line in lines], [w.text(folders=False) for w in warnings]


def worked(ward, line, first=0):
    return {
        date(ward, day).day: "+".join(ward.spec.shifts[duty.shift].name for duty in duties)
        for day, duties in enumerate(line, first)
        if duties
    }


def date(ward, day):
    return ward.start + datetime.timedelta(day)


def asked(ward, rule="leave"):
    """For each person, the days of the month with a request of this rule."""
    return [
        sorted(date(ward, day).day for r in person.requests if r.rule == rule for day in r.days)
        for person in ward.staff
    ]


def warned(ward):
    return [notice.text(folders=False).removeprefix("ward.xlsx, ") for notice in noticed(ward)]


def noticed(ward):
    """The warnings, but for the one that any ward with nights and leave gets without a rule."""
    return [notice for notice in ward.warnings if notice.kind != "night_into_leave"]
