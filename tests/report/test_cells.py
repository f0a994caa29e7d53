"""The ward's own codes, in every output that has a grid."""

import pytest
from openpyxl import load_workbook
from rich.console import Console

from rostergen.data.roster import read_roster
from rostergen.report import print_report, write_report
from tests.report.wards import SPLIT_SPEC, make_report

CODES = {
    "AM": "Morning",
    "LD": "Morning as Head + Evening as Head",
    "AL": "annual leave",
    "DO": "off",
}


@pytest.fixture
def report():
    return make_report(
        {"Ana": "M/H+E/H M/N . .", "Ben": "E/N . . M/N+E/N"},
        SPLIT_SPEC,
        codes=[{"code": code, "means": means} for code, means in CODES.items()],
        leave=[{"employee": "Ana", "day": "Wed", "kind": "AL"}, {"employee": "Ben", "day": "Tue"}],
    )


def test_the_terminal_shows_them_with_a_key(report):
    console = Console(width=200)
    with console.capture() as captured:
        print_report(report, console)
    lines = [line.split() for line in captured.get().splitlines()]
    assert ["Ana", "LD", "AM/N", "AL", "DO"] in lines
    assert ["Ben", "E/N", "-", "DO", "AM/N+E/N"] in lines
    assert "DO off   AL annual leave   - leave" in captured.get()


def test_a_csv_grid_keeps_the_names_of_shifts_without_a_code(report, tmp_path):
    [path] = write_report(report, tmp_path / "roster.csv")
    assert path.read_text().splitlines()[1:] == [
        "Ana,LD,AM as Nurse,AL,DO",
        "Ben,Evening as Nurse,,DO,AM as Nurse + Evening as Nurse",
    ]


def test_the_page_shows_them(report, tmp_path):
    page = write_report(report, tmp_path / "roster.html")[0].read_text()
    assert all(f">{code}</td>" in page for code in ("LD", "AL", "DO"))


@pytest.mark.parametrize("name", ["roster.csv", "roster.xlsx"])
def test_they_read_back_without_a_warning(report, tmp_path, name):
    [path], warnings = write_report(report, tmp_path / name), []
    assert (read_roster(report.ward, path, warnings), warnings) == (report.roster, [])


def test_a_long_key_wraps_and_names_sites(tmp_path):
    shifts = "".join(f"shift Shift{n} 0{n}:00 to 1{n}:00\n" for n in range(8))
    report = make_report({"Ana": ". " * 21}, f"{shifts}site North, South")
    [path] = write_report(report, tmp_path / "roster.xlsx")
    sheet = load_workbook(path)["Roster"]
    assert sheet["B3"].value.endswith("/N at North   |   /S at South")
    assert "B3" in sheet.merged_cells and sheet["B3"].alignment.wrap_text
    assert read_roster(report.ward, path) == report.roster
