import subprocess
import sys
from dataclasses import replace

import pytest

from rostergen.data.roster import read_roster
from rostergen.errors import InputError
from rostergen.report import check_output, write_report
from tests.report.wards import apron, make_report, week, without_roster, workshop


@pytest.mark.parametrize("name", ["roster.pdf", "roster", "roster.csv.bak", "roster.xls"])
def test_an_unknown_ending_is_refused_with_the_choices(tmp_path, name):
    with pytest.raises(InputError, match=rf"(?s){name}: .*\.shifts\.csv.*\.xlsx.*\.ics"):
        check_output(tmp_path / name)


def test_endings_ignore_case_and_folders_are_made(tmp_path):
    [path] = write_report(week(), tmp_path / "new" / "MARCH.SHIFTS.CSV")
    assert path.read_text().startswith("employee,day,date")


def test_calendars_need_dates(tmp_path):
    check_output(tmp_path / "r.ics", week().ward)
    with pytest.raises(InputError, match="calendars need dates; give `start`"):
        check_output(tmp_path / "r.ics", make_report({"Ana": "E"}, period={}).ward)
    assert not list(tmp_path.iterdir())


def test_a_folder_is_refused(tmp_path):
    (tmp_path / "r.csv").mkdir()
    with pytest.raises(InputError, match="is a folder"):
        check_output(tmp_path / "r.csv")


def test_the_wards_own_data_is_never_replaced(tmp_path):
    data, report = tmp_path / "ward.xlsx", week()
    data.write_text("the tables")
    with pytest.raises(InputError, match="the ward's data is in this file"):
        write_report(replace(report, ward=replace(report.ward, files=(str(data),))), data)
    assert data.read_text() == "the tables"


def test_no_roster_leaves_earlier_rosters_alone(tmp_path):
    names = ["r.csv", "r.shifts.csv", "r.xlsx", "r.ics", "r.json", "r.html"]
    (tmp_path / "r.csv").write_text("last month")
    written = [path for name in names for path in write_report(without_roster(), tmp_path / name)]
    assert [path.name for path in written] == ["r.json", "r.html"]
    assert (tmp_path / "r.csv").read_text() == "last month"


def test_heavy_libraries_wait_until_they_are_needed():
    code = "import sys, rostergen.report; print({'rich', 'jinja2', 'openpyxl'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


@pytest.mark.parametrize("name", ["r.json", "r.csv", "r.shifts.csv", "r.xlsx"])
@pytest.mark.parametrize("make", [apron, workshop, lambda: workshop('=A+B, "c" @1 as d/e')])
def test_breaks_and_tasks_read_back(tmp_path, make, name):
    report = make()
    write_report(report, tmp_path / name)
    assert read_roster(report.ward, tmp_path / name) == report.roster
