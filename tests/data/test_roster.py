import json

import pytest

from rostergen.data import write_tables
from rostergen.data.roster import read_roster
from rostergen.data.ward import Duty
from rostergen.errors import InputError
from tests.data.wards import EARLY, LATE, NIGHT, rows, ward

WARD = ward(
    "role Head, Nurse",
    period="start,days\n2027-03-01,3",
    staff="employee,skills\n=Ana,Head;Nurse\nЮлия,Nurse\nCy,",
)
ROSTER = (
    ((Duty(EARLY, 0), Duty(NIGHT, 1)), (), ()),
    ((), (), (Duty(LATE, 1),)),
    ((), (), ()),
)
LONG = """employee,day,date,shift,role,start,end,paid_hours
'=Ana,0,2027-03-01,Night,Nurse,22:00,07:30,9
'=Ana,0,,Early,Head,07:00,15:00,8
Юлия,,2027-03-03,Late,,14:30,22:30,8
"""
GRID = """name,2027-03-01,2027-03-02,2027-03-03
'=Ana,Early as Head + Night as Nurse,,
Юлия,,,Late as Nurse
"""
EDITED = """Ward 7, March
Name;01/03/2027;02/03/2027;03/03/2027;Shifts
;Mon;Tue;Wed;
юлия;-;leave; late;8
=Ana;night/nurse+early/head;OFF;;17

On duty;1;0;1;
"""


def read(tmp_path, content, encoding="utf-8"):
    (tmp_path / "roster").write_bytes(content.encode(encoding))
    return read_roster(WARD, tmp_path / "roster")


@pytest.mark.parametrize("content", [LONG, GRID, EDITED], ids=["long", "grid", "edited"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1251"])
def test_csv(tmp_path, content, encoding):
    assert read(tmp_path, content, encoding) == ROSTER


@pytest.mark.parametrize("content", [LONG, GRID], ids=["long", "grid"])
def test_the_first_sheet_that_holds_a_roster(tmp_path, content):
    write_tables({"Notes": [{"name": "Cy"}], "March": rows(content)}, tmp_path / "r.xlsx")
    assert read_roster(WARD, tmp_path / "r.xlsx") == ROSTER


def test_json_needs_only_assignments(tmp_path):
    assignments = [
        {"employee": "=Ana", "day": 0, "shift": "Night", "role": "Nurse", "tasks": [{"id": 1}]},
        {"employee": "=Ana", "day": 0, "date": None, "shift": "Early", "role": "Head"},
        {"employee": "Юлия", "day": 2, "date": "2027-03-03", "shift": "Late", "role": None},
    ]
    assert read(tmp_path, json.dumps({"assignments": assignments})) == ROSTER
    assert read_roster(WARD, {"assignments": []}) == (((),) * 3,) * 3


def test_what_breaks_a_rule_is_kept_for_the_scorer(tmp_path):
    roster = read(tmp_path, "employee,day,shift,role\nCy,1,Late,Head\nCy,1,Late,Head")
    assert roster[2][1] == (Duty(LATE, 0),) * 2


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "this is empty"),
        ("<!DOCTYPE html>\n<html>", "a page or a calendar cannot be read"),
        ("BEGIN:VCALENDAR\nVERSION:2.0", "a page or a calendar cannot be read"),
        ('{"cost": 3}', "a list of `assignments`"),
        ("employee,day,shift\nЮлия,4,Late", "row 2, column B `day`: this day is outside"),
        ("employee,day,date,shift\nЮлия,0,2027-04-01,Late", "outside the period"),
        ("employee,day,date,shift\nЮлия,0,2027-03-02,Late", "is day 1 of the period, not `0`"),
        ("employee,day,shift\n=Ana,0,Late", "say in which role `=Ana` works"),
        ("name,0,1,2\nCi,Late,,", "unknown employee `Ci`"),
        ("name,0,1,2\nЮлия,,Lat,", "row 2, column C `1`: unknown shift `Lat`"),
        ("name,0,2\nЮлия,Late,", "no column for 2027-03-02"),
        ("name,0,1,1,2\nЮлия,Late,,,", "already has a column"),
        ("name,0,1,,2\nЮлия,,,Late,", "no date or day number above them"),
        ("name,hours\nЮлия,8", "a column for each day"),
    ],
)
def test_refusals(tmp_path, content, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, content)
