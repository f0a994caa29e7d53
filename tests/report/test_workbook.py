import datetime
import shutil
import subprocess
from dataclasses import replace

import pytest
from openpyxl import load_workbook

from rostergen.data.notices import Notice, Place
from rostergen.data.roster import read_roster
from rostergen.data.ward import Duty
from rostergen.report import write_report
from tests.report.wards import (
    AWKWARD,
    UNTIMED_SPEC,
    apron,
    awkward,
    crews,
    make_report,
    rotating,
    split_week,
    week,
    workshop,
)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "roster.xlsx"


def opened(report, path):
    write_report(report, path)
    return load_workbook(path)


def values(sheet, row):
    return [cell.value for cell in sheet[row]]


def stored(report, path):
    """With each formula's value in its place."""
    write_report(report, path)
    return load_workbook(path, data_only=True)


def test_the_grid_is_coloured_and_marked(path):
    sheet = opened(week(), path)["Roster"]
    assert values(sheet, 5)[:2] == ["employee", datetime.datetime(2027, 3, 22)]
    assert values(sheet, 6)[:8] == ["Ana", "Early", "Early", "leave", None, "Night", "Night", None]
    fills = [sheet[name].fill.fgColor.rgb for name in ("B6", "C7", "F6", "E6", "E7")]
    assert len(set(fills)) == 4 and fills[0] == fills[-1]
    marked = {
        c.coordinate for row in sheet["A6:H7"] for c in row if c.border.bottom.style == "thick"
    }
    assert marked == {"F6", "G6", "C7", "A7"}


def test_colours_follow_edits(path):
    sheet = opened(week(), path)["Roster"]
    rules = {rule.formula[0]: rule.dxf for rule in sheet.conditional_formatting["B6:H7"]}
    assert set(rules) == {'"Early"', '"Late"', '"Night"', '"E"', '"L"', '"N"', '"leave"'}
    assert rules['"Night"'].fill.bgColor.rgb == sheet["F6"].fill.fgColor.rgb


def test_cover_people_and_penalties(path):
    book = opened(week(), path)
    assert book.sheetnames == ["Roster", "Cover", "People", "Penalties", "Summary", "Key"]
    assert values(book["Cover"], 6) == ["Early", 1, 1, 0, 1, None, None, None]
    assert values(book["Cover"], 7)[:2] == ["demand", "1+"]
    assert values(book["People"], 3) == [
        "employee",
        "shifts",
        "hours",
        "contracted",
        "over or under",
        "nights",
        "weekends",
        "cost",
    ]
    assert values(book["People"], 4) == ["Ana", 4, 41.5, "at least 24", 0, 2, 1, 20]
    assert [cell.value for cell in book["Penalties"]["E"][3:]] == [30, 20, 4, 3]


def test_a_month_prints_on_one_page_and_a_year_in_whole_weeks(path):
    month = opened(rotating(2, 31), path)["Roster"]
    assert month.page_setup.orientation == "landscape"
    assert month.sheet_properties.pageSetUpPr.fitToPage
    assert not month.col_breaks.brk
    assert month["B1"].value.endswith(": 22 March to 21 April 2027")
    year = opened(rotating(1, 365), path)["Roster"]
    assert {year.cell(4, each.id + 1).value for each in year.col_breaks.brk} == {"Mon"}
    assert (year.print_title_rows, year.print_title_cols) == ("$1:$5", "$A:$A")
    assert year.page_setup.scale >= 50 and year.freeze_panes == "B6"


def test_text_stays_text(path):
    book = opened(awkward(), path)
    assert [cell.value for cell in book["Roster"]["A"][5:15]] == AWKWARD
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    formulas = {cell.value.partition("(")[0] for cell in cells if cell.data_type == "f"}
    assert formulas <= {"=SUMPRODUCT", "=ROUND"}
    assert book["Roster"]["A6"].quotePrefix


def test_each_day_offers_a_list(path):
    book = opened(week(), path)
    [offer] = book["Roster"].data_validations.dataValidation
    assert (str(offer.sqref), offer.formula1) == ("B6:H7", "Key!$A$4:$A$7")
    assert [cell.value for cell in book["Key"]["A"][3:7]] == ["Early", "Late", "Night", "leave"]


def test_a_wide_grid_holds_names_and_shows_codes(path):
    sheet = opened(rotating(2, 31), path)["Roster"]
    rules = {rule.formula[0]: rule.dxf for rule in sheet.conditional_formatting["B6:AF7"]}
    assert rules['"Night"'].numFmt.formatCode == ';;;"N"'
    assert "Night" in values(sheet, 6) and sheet["B3"].value.startswith("E Early 07:00-15:00")


def test_totals_are_stored_with_their_values(path):
    sheet = stored(week(), path)["Roster"]
    assert values(sheet, 5)[8:] == ["# shifts", "# nights", "# hours", "# contract", "# +/-"]
    assert values(sheet, 7)[8:] == [2, 0, 16, "at least 24", -8]
    assert values(sheet, 9)[:8] == ["# Early", 1, 1, 0, 1, 0, 0, 0]


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_totals_follow_edits(path, tmp_path):
    book = opened(week(), path)
    # Ana works on her day of paid leave, and Ben takes the night on which the clocks go forward.
    book["Roster"]["D6"], book["Roster"]["G7"] = "Late", "N"
    book.save(path)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    convert = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "calculated"]
    subprocess.run([*convert, path], cwd=tmp_path, check=True, capture_output=True)
    sheet = load_workbook(tmp_path / "calculated" / path.name, data_only=True)["Roster"]
    assert values(sheet, 6)[8:] == [5, 2, 42, "at least 24", 0]
    assert values(sheet, 7)[8:] == [3, 1, 24.5, "at least 24", 0]
    assert values(sheet, 11)[:8] == ["# Night", 0, 0, 0, 0, 1, 2, 0]


def test_warnings_are_on_the_grid_and_in_the_summary(path):
    report = week()
    warning = Notice("unread_sheet", "this is not read", Place("/home/ward.xlsx", "Study days"))
    ward = replace(report.ward, summary=("2 people",), warnings=(warning,))
    book = opened(replace(report, ward=ward), path)
    assert book["Roster"]["B2"].value == "1 warning about the data: see the sheet Summary."
    assert list(book["Summary"].iter_rows(min_row=5, values_only=True)) == [
        ("Cost", "57"),
        ("Warning", "ward.xlsx, sheet Study days: this is not read"),
        ("Data", "2 people"),
    ]


def test_characters_that_xml_forbids_do_not_spoil_the_file(path):
    report = week()
    staff = (replace(report.ward.staff[0], name="A\x00n\x1ba"), report.ward.staff[1])
    book = opened(replace(report, ward=replace(report.ward, staff=staff)), path)
    assert book["Roster"]["A6"].value == "A n a"


@pytest.mark.parametrize(
    "make",
    [
        week,
        split_week,
        awkward,
        lambda: rotating(3, 70),
        lambda: make_report({"0": "D . N", "1": ". . ."}, UNTIMED_SPEC, period={}),
        lambda: make_report({"0": "1 . 0", "1": "0 1 ."}, 'shift "0"\nshift "1"', period={}),
    ],
)
def test_reads_back(path, make):
    report = make()
    write_report(report, path)
    warnings = []
    assert read_roster(report.ward, path, warnings) == report.roster
    assert warnings == []


def test_reads_back_when_saved_as_csv(path):
    report = rotating(2, 28, period={"start": "2027-03-08"})

    def as_shown(cell):
        if cell.is_date:
            assert cell.number_format == "d mmm"
            return f"{cell.value.day} {cell.value:%b}"
        return str(cell.value or "")

    rows = stored(report, path)["Roster"].iter_rows()
    saved = path.with_suffix(".csv")
    saved.write_text("".join(",".join(map(as_shown, row)) + "\n" for row in rows))
    assert read_roster(report.ward, saved) == report.roster


def test_reads_back_after_edits(path):
    report = split_week()
    book = opened(report, path)
    sheet = book["Roster"]
    sheet["B6"], sheet["C6"] = None, "evening as nurse + Morning/Head"
    sheet["E5"], sheet["E6"], sheet["A12"] = "total", "=COUNTA(B6:D6)", "Agreed on Friday"
    book.save(path)
    ana, ben = read_roster(report.ward, path)
    assert ana == ((), (Duty(0, 0), Duty(1, 1)), (Duty(1, 0),))
    assert ben == report.roster[1]


def test_tasks_not_placed_come_first(path):
    book = opened(workshop(), path)
    assert book.sheetnames[:4] == ["Roster", "Tasks", "People", "Penalties"]
    assert book["Roster"]["B6"].value == "Day @12:30 [Stock; Lift]"
    assert values(book["Tasks"], 4) == [
        "Lift",
        "Mon 22 Mar",
        "13:00-14:00",
        "Ana",
        "not placed",
        2,
        1,
    ]
    assert [cell.value for cell in book["Tasks"]["A"][4:]] == ["Audit", "Stock", "Oil"]
    assert [values(book["People"], row)[-1] for row in (4, 5, 6)] == [None, "used", "not needed"]
    rules = {rule.formula[0] for rule in book["Roster"].conditional_formatting["B6:C8"]}
    assert 'LEFT(B6,LEN("Day @"))="Day @"' in rules


def test_workload_by_day(path):
    sheet = opened(apron(), path)["Workload"]
    assert values(sheet, 4) == ["anyone", "whole period", 16, 37.5, 1.5, 5, 38.7]
    assert values(sheet, 6) == ["anyone", "Tue 23 Mar", 8, 15, 1, 4, 46.7]


def test_groups_and_lines(path):
    book = opened(crews(), path)
    assert [values(book["People"], row)[-1] for row in range(4, 8)] == [1, 1, 3, None]
    assert values(book["Groups"], 4) == ["cycle", "group 1", "Ana, Ben", 2]
    assert values(book["Lines"], 4) == ["line 1", "Ana, Ben", 2]
