import datetime
import re
import zipfile
from pathlib import Path

import openpyxl
import pytest

from rostergen.data import read_ward
from rostergen.data.sources.sheet import NOT_CALCULATED
from rostergen.data.sources.workbook import Workbook
from rostergen.errors import InputError
from tests.data.wards import spec


def workbook(path, merged=(), **sheets):
    period = [["Start", "Days"], [datetime.datetime(2027, 3, 1), 7.0]]
    book = openpyxl.Workbook()
    plain = {"Period": period, "Staff": [["name"], ["Ana"]], "Demand": [["min"]]}
    for title, rows in (plain | sheets).items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    for cells in merged:
        book["Demand"].merge_cells(cells)
    book.save(path / "w.xlsx")
    return path / "w.xlsx"


def test_typed_cells(tmp_path):
    hours = [
        datetime.time(7, 30),
        datetime.timedelta(hours=160),
        datetime.datetime(1900, 1, 1, 13, 30),
        37.5,
    ]
    staff = [["name", "hours", "fte"], *([n, h, 0.1 + 0.2] for n, h in enumerate(hours))]
    path = workbook(tmp_path, Staff=staff)
    read = read_ward(spec("staff hours: duration\nstaff fte: number"), path)
    assert read.start == datetime.date(2027, 3, 1)
    found = [
        (p.name, p.contracts[0][1]["hours"], p.contracts[0][1]["fte"] * 10) for p in read.staff
    ]
    assert found == [("0", 450, 3), ("1", 9600, 3), ("2", 2250, 3), ("3", 2250, 3)]


def test_a_merged_cell_holds_for_all_its_rows(tmp_path):
    demand = [["Demand"], ["day", "shift", "min"], ["Tue", "Early", 1], [None, "Late", 2]]
    read = read_ward(spec(), workbook(tmp_path, ["A1:C1", "A3:A4"], Demand=demand))
    assert [(row.day, row.place) for row in read.demand] == [
        (1, "sheet Demand, row 3"),
        (1, "sheet Demand, row 4"),
    ]


def test_a_formula_without_a_value_is_not_a_blank(tmp_path):
    path = workbook(tmp_path, Demand=[["min", "under"], [1, "=2*5"]])
    with pytest.raises(InputError, match="sheet Demand, row 2, column B `under`: this formula"):
        read_ward(spec(), path)


@pytest.mark.parametrize("suffix", ["ods", "xls"])
def test_other_formats_give_the_same_cells(suffix):
    path = Path(__file__).parent / "samples" / f"cells.{suffix}"
    book = Workbook(path.read_bytes(), path)
    assert [cells for _, cells in book.sheet("Cells é").rows] == [
        ["", "1440:00", "1416:00", "-6:00"],
        ["", "7:30", "2027-04-01", "0.8"],
        ["", "#DIV/0!", "#N/A", ""],
        ["", "Zoë", "Zoë", "2"],
        ["", "Zoë", "Zoë", "12.5"],
    ]


def written(path, values, form="General", stale=True):
    """A sheet as a script writes it, with `values` in column B and the results in `STORED`."""
    book = openpyxl.Workbook()
    for row, value in enumerate(values, 1):
        book.active.cell(row, 2, value).number_format = form
    book.calculation.fullCalcOnLoad = stale
    book.save(path / "plain.xlsx")
    with (
        zipfile.ZipFile(path / "plain.xlsx") as plain,
        zipfile.ZipFile(path / "w.xlsx", "w") as out,
    ):
        for name in plain.namelist():
            data = plain.read(name).decode()
            for formula, result in STORED.items():
                data = re.sub(
                    rf"({re.escape(formula[1:])}</f>)<v ?(/|></v)>", rf"\1<v>{result}</v>", data
                )
            out.writestr(name, data)
    return Workbook((path / "w.xlsx").read_bytes(), path).sheet("Sheet")


STORED = {"=1+1": 0, "=2+2": 4}


def test_long_and_negative_times(tmp_path):
    sheet = written(tmp_path, [59, 60, 60.5, 61, -0.25], "h:mm")
    assert [cells[1] for _, cells in sheet.rows] == [
        *("1416:00", "1440:00", "1452:00", "1464:00", "-6:00")
    ]


@pytest.mark.parametrize(
    ("formulas", "stale", "first", "doubtful"),
    [
        (["=1+1"], True, NOT_CALCULATED, []),
        (["=1+1"], False, "0", []),
        (["=1+1", "=2+2"], True, "0", [(0, 1)]),
    ],
)
def test_a_formula_stored_as_0(tmp_path, formulas, stale, first, doubtful):
    sheet = written(tmp_path, formulas, stale=stale)
    assert (sheet.rows[0][1][1], sheet.doubtful) == (first, doubtful)


def test_an_error_is_not_a_blank(tmp_path):
    path = workbook(tmp_path, Demand=[["min", "under"], [1, "#REF!"]])
    with pytest.raises(InputError, match="spreadsheet error #REF!"):
        read_ward(spec(), path)


def test_a_stray_cell_far_away_is_refused_before_the_sheet_is_loaded(tmp_path):
    book = openpyxl.load_workbook(path := workbook(tmp_path))
    book["Demand"]["XFD90000"] = "x"
    book.save(path)
    with pytest.raises(InputError, match="as far as row 90,000 and column XFD"):
        read_ward(spec(), path)


def test_xml_entities_are_not_expanded(tmp_path):
    path = tmp_path / "entity.xlsx"
    with zipfile.ZipFile(workbook(tmp_path)) as plain, zipfile.ZipFile(path, "w") as changed:
        for name in plain.namelist():
            data = plain.read(name)
            if b">Ana<" in data:
                data = b'<!DOCTYPE x [<!ENTITY a "Ana">]>' + data.replace(b">Ana<", b">&a;<")
            changed.writestr(name, data)
    with pytest.raises(InputError, match="not a readable"):
        read_ward(spec(), path)


@pytest.mark.parametrize(
    ("data", "cause"), [(b"name\nAna", "not a readable"), (b"\xd0\xcf\x11\xe0", "password")]
)
def test_files_that_are_not_workbooks(tmp_path, data, cause):
    (tmp_path / "w.xlsx").write_bytes(data)
    with pytest.raises(InputError, match=cause):
        read_ward(spec(), tmp_path / "w.xlsx")
