"""`next` loses nothing of what the reader takes from a ward's own kinds of sheet."""

from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest

from rostergen.data import read_ward
from rostergen.lang import read_spec

MARCH = [f"2027-03-{day:02}" for day in range(1, 11)]
SHEETS = {
    "period": [["start", "days", "day_numbers"], ["2027-03-01", 7, "of the month"]],
    "staff": [["name"], ["Ana"], ["Ben"], ["Chloé"]],
    "codes": [
        ["code", "means", "paid"],
        ["D", "Day"],
        ["N", "Night"],
        ["AL", "annual leave", "7h"],
    ],
    "demand": [
        ["shift", *["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]],
        ["D", 1, 1, 1, 1, 1, 0, "1-2"],
    ],
    "Annual leave": [["name", *MARCH], ["Ana", *[None] * 5, "AL", "AL", "AL", None, "AL"]],
    "Sickness": [["name", "from", "back on"], ["Ben", "7 March", "10 March"], ["Chloé", 2, 3]],
    "requests": [["name", *MARCH], ["Chloé", "N", *[None] * 7, "no N (3)", "off"]],
    "availability": [
        ["employee", "day", "start_time", "end_time", "available"],
        ["Ben", "Fri", "06:00", "12:00", "no"],
        ["Ben", 4, "06:00", "12:00", "no"],
    ],
    "locked": [["name", *MARCH], ["Ben", None, "AL", *[None] * 7, "D"]],
}


@pytest.fixture
def book(tiny):
    Path("own").mkdir()
    shifts = "shift Day 07:00 to 15:00\nshift Night 22:00 to 06:00\n"
    Path("own/w.rdl").write_text(shifts + "rule clear: never work during leave\n")
    book = openpyxl.Workbook()
    for name, rows in SHEETS.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save("own/ward.xlsx")
    Path("roster.csv").write_text("name,1,2,3,4,5,6,7\nAna,D,D,D,D,D,AL,AL\n")


def test_the_next_period_reads_as_the_same_days_did_before(cli, book):
    assert cli("next own/w.rdl roster.csv -o new --strict").code == 0
    spec = read_spec("own/w.rdl")
    before, after = read_ward(spec, "own", look_ahead=7), read_ward(spec, "new/ward.xlsx")
    assert (after.warnings, after.codes) == ((), before.codes)

    def asked(ward, first):
        days = [(row.day - first, row.low, row.high) for row in ward.demand if row.day >= first]
        return days, [
            (
                {
                    replace(r, days=(r.days[0] - first,), place="")
                    for r in p.requests
                    if r.days[0] >= first
                },
                {day - first: leave for day, leave in p.leave.items()},
                {day - first: minutes for day, minutes in p.paid_leave.items()},
            )
            for p in ward.staff
        ]

    assert asked(after, 0) == asked(before, 7)
    ben = after.staff[1]
    assert (ben.paid_leave, ben.leave[-6].kinds, ben.leave[1].kinds) == (
        {-6: 420},
        ("annual",),
        ("sick",),
    )


def test_a_workbook_of_leave_beside_csv_files_does_not_name_the_output(cli, grid):
    book = openpyxl.Workbook()
    for row in ["name", "date"], ["Ana", "2027-03-09"]:
        book.active.append(row)
    book.save("Annual leave.xlsx")
    grid(Ana="DDNN...")
    cli("next tiny.rdl roster.csv -o new")
    assert "2027-03-09" in Path("new/leave.csv").read_text()
