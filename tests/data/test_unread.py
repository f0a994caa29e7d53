import pytest

from rostergen.data import read_ward, write_tables
from tests.data.manager import asked, noticed, warned, workbook
from tests.data.wards import PLAIN, rows, save, spec

LEAVE = "employee|from|to\nAna|2027-04-12|2027-04-13"


@pytest.mark.parametrize(
    ("title", "kinds"),
    [
        ("Annual leave", ("annual",)),
        ("Leave 2027", ()),
        ("AL", ("annual",)),
        ("Holidays", ("annual",)),
        ("Absence", ()),
        ("Sickness", ("sick",)),
        ("Staff leave planner", ()),
    ],
)
def test_leave_under_its_usual_names(manager, title, kinds):
    ward = manager.ward({title: LEAVE, "leave": "name|date\nBen|2027-04-01"})
    assert (asked(ward), warned(ward)) == ([[12, 13], [1]], [])
    assert ward.staff[0].leave[11].kinds == kinds
    assert f"2 days of leave from sheet `{title}`" in ward.summary[1]


def test_needed_tables_under_their_usual_names(manager):
    sheets = dict.fromkeys(("period", "staff", "demand")) | {
        "Dates": "first day|last day\n2027-04-01|2027-04-30",
        "Staff list": "Full name\nAna",
        "Cover": "shift|min\nEarly|1",
        "Off duty requests": "name|date|request\nAna|2027-04-03|off",
    }
    manager.ward(sheets)
    ward = read_ward(spec(), manager.folder)
    assert (asked(ward, "requests"), warned(ward)) == ([[3]], [])
    assert ward.summary == (
        "Read 1 person, 1 to 30 April 2027, 1 row of demand from sheet `Cover`.",
        "No leave.",
        "1 request from sheet `Off duty requests`, no history.",
    )


@pytest.mark.parametrize(
    ("title", "text", "cause"),
    [
        ("Leave (old)", LEAVE, "though it names Ana"),
        ("Notes", "Ben is away on 3 April", "though it names Ben"),
        ("March 2027", "name|2027-03-30|2027-03-31\nAna|Early", "call it `history`"),
        ("Sickness", "name|episodes\nAna|2", "lacks that table's columns"),
        ("Holidays", "name|date\nGood Friday|2027-03-26", "in the table `days`"),
        ("Team", "name\nAna\nCy", "`staff` is read from sheet `staff`"),
    ],
)
def test_a_sheet_that_is_not_read_is_named(manager, title, text, cause):
    ward = manager.ward({title: text})
    (notice,) = noticed(ward)
    assert (notice.kind, notice.place.sheet, asked(ward)) == ("unread_sheet", title, [[], []])
    assert cause in notice.message
    assert manager.ward({f"#{title}": text}).warnings == ()


def test_a_faulty_row_in_such_a_sheet_is_left_out_and_named(manager):
    ward = manager.ward({"Sickness": f"{LEAVE}\nGone|2027-04-01\nBen|soon"})
    assert asked(ward) == [[12, 13], []]
    assert [(w.kind, w.place.row, w.place.letter) for w in noticed(ward)] == [
        ("unread_row", 3, "A"),
        ("unread_row", 4, "B"),
    ]


def test_another_years_sheet_gives_its_dates_that_year(manager):
    ward = manager.ward({"Leave 2026": "name|date\nAna|5 April"})
    assert asked(ward) == [[], []]
    assert "(1 entry for other dates)" in ward.summary[1]


def test_notes_are_only_listed(manager):
    ward = manager.ward({"Read me": "Ask first"}, staff="name|remark|#band\nAna|new|5")
    assert noticed(ward) == []
    assert ward.summary[-1] == "Not used: sheet `Read me`, column `remark` of sheet `staff`."


@pytest.mark.parametrize(
    ("title", "cell", "content"),
    [
        ("Booked", "2027-01-04", "dates"),
        ("Leaves at", "13:00", "times"),
        ("Part", "pm", "times"),
        ("Share", "0.5", "numbers"),
        ("Status", "Declined", "words such as `Declined`"),
        ("Cover", "Ben", "people's names"),
        ("", "2027-04-20", "dates"),
    ],
)
def test_a_column_of_data_is_named(manager, title, cell, content):
    (warning,) = warned(manager.ward(leave=f"name|from|to|{title}\nAna|2 April|3 April|{cell}"))
    assert warning.startswith("sheet leave, row 1, column D")
    assert f"this column of {content}" in warning


def test_rows_and_times_that_the_reader_passes_are_named(manager):
    table = "Ben|2027-04-01\nname|date|note\nAna|2027-04-02 13:00\n||Ben off on Friday"
    found = noticed(manager.ward(leave=table))
    assert [(w.kind, w.place.row) for w in found] == [
        ("unread_row", 1),
        ("unread_row", 4),
        ("unread_cell", 3),
    ]


def test_files_in_a_folder(tmp_path):
    away = "employee,date\nAna,2027-03-02"
    save(tmp_path, PLAIN | {"Sickness": away, "leave.old": away, "stock": "gloves,3"})
    workbook(tmp_path / "Annual leave.xlsx", {"Sheet1": "name|date\nBen|2027-03-03"})
    write_tables({"Roster": rows("name,0\nAna,Early")}, tmp_path / "out.xlsx")
    save(tmp_path, {"roster": "employee,day,shift\nAna,0,Early"})
    (tmp_path / "requests.docx").write_bytes(b"words")
    ward = read_ward(spec(), tmp_path)
    assert (asked(ward), len(ward.files)) == ([[2], [3]], 5)
    assert [text.split(":")[0] for text in warned(ward)] == ["leave.old.csv", "requests.docx"]
    assert ward.summary[-1] == "Not used: stock.csv."


def test_a_stored_file_with_a_new_tables_name_is_no_fault(tmp_path):
    save(tmp_path, PLAIN | {"codes": "door,pin\nfront,1", "availability": "name,share\nAna,80%"})
    (warning,) = warned(read_ward(spec(), tmp_path))
    assert warning.startswith("availability.csv: this file is not read")
