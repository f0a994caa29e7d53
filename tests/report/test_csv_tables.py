import csv

import pytest

from rostergen.data.roster import read_roster
from rostergen.data.ward import Duty
from rostergen.report import write_report
from tests.report.wards import UNTIMED_SPEC, awkward, make_report, split_week, week


def rows(report, path):
    write_report(report, path)
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def undated():
    return make_report({"A": "D . N", "B": ". . ."}, UNTIMED_SPEC, period={})


def test_grid(tmp_path):
    assert rows(split_week(), tmp_path / "r.csv") == [
        ["employee", "2027-03-22", "2027-03-23", "2027-03-24"],
        ["Ana", "Morning as Head + Evening as Nurse", "", "Evening as Head"],
        ["Ben", "Morning as Nurse", "Morning as Head + Evening as Head", ""],
    ]


def test_one_row_per_shift_follows_the_clock_change(tmp_path):
    found = [",".join(row) for row in rows(week(), tmp_path / "r.shifts.csv")]
    assert found[0] == "employee,day,date,shift,role,start,end,paid_hours"
    assert found[3:5] == [
        "Ana,4,2027-03-26,Night,,2027-03-26 22:00,2027-03-27 07:30,9.5",
        "Ana,5,2027-03-27,Night,,2027-03-27 22:00,2027-03-28 07:30,8.5",
    ]


def test_without_dates_or_times(tmp_path):
    assert rows(undated(), tmp_path / "r.csv")[0] == ["employee", "0", "1", "2"]
    assert rows(undated(), tmp_path / "r.shifts.csv")[1] == ["A", "0", "", "D", "", "", "", ""]
    timed = make_report({"A": "N"}, period={})
    assert rows(timed, tmp_path / "r.shifts.csv")[1][5:] == ["22:00", "07:30", "9.5"]


@pytest.mark.parametrize("name", ["r.csv", "r.shifts.csv"])
def test_no_cell_is_a_formula(tmp_path, name):
    cells = {cell for row in rows(awkward(), tmp_path / name) for cell in row}
    assert {"'=SUM(1,2)", "'+Ben", "'-Cy", "'@Di", "'=1+1", "Zoë; 王小明"} <= cells
    assert not [cell for cell in cells if cell.startswith(tuple("=+-@"))]


def test_is_marked_as_utf8_when_excel_needs_that(tmp_path):
    write_report(awkward(), tmp_path / "wide.csv")
    write_report(week(), tmp_path / "ascii.csv")
    assert (tmp_path / "wide.csv").read_bytes().startswith(b"\xef\xbb\xbfemployee")
    assert (tmp_path / "ascii.csv").read_bytes().startswith(b"employee")


@pytest.mark.parametrize("name", ["r.csv", "r.shifts.csv"])
@pytest.mark.parametrize("make", [week, split_week, awkward, undated])
def test_reads_back(tmp_path, name, make):
    report = make()
    [path] = write_report(report, tmp_path / name)
    assert read_roster(report.ward, path) == report.roster


def test_reads_back_after_an_edit_in_a_european_spreadsheet(tmp_path):
    report, path = split_week(), tmp_path / "r.csv"
    grid = rows(report, path)
    grid[0][1:] = ["22.03.2027", "23.03.2027", "24.03.2027"]
    grid[1][2], grid[1][3] = "evening as nurse ", ""
    path.write_text("\r\n".join(";".join(row) for row in grid), "cp1252")
    ana, ben = read_roster(report.ward, path)
    assert ana == ((Duty(0, 0), Duty(1, 1)), (Duty(1, 1),), ())
    assert ben == report.roster[1]
