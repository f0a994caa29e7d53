import datetime
import zipfile

import openpyxl
import pytest

from rostergen.data import read_ward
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
