from fractions import Fraction

import pytest

from rostergen.data.ward import Skill
from tests.data.wards import refusal, ward

COLUMNS = "staff hours: duration\nstaff nights: int = 4\nstaff cap: optional int"
CONTRACTS = "contract,hours,nights,cap\nfull,160h,,9\npart,80h,2,"


def columns(staff):
    read = ward(COLUMNS, staff="employee,contract,hours,cap,from\n" + staff, contracts=CONTRACTS)
    return [(day, c["hours"] // 60, c["nights"], c["cap"]) for day, c in read.staff[0].contracts]


def test_own_cells_come_before_the_contract_and_the_default():
    assert columns("Ana,Full,,,") == [(0, 160, 4, 9)]
    assert columns("Ana,full,150,-,") == [(0, 150, 4, None)]


def test_a_further_row_keeps_values_unless_the_contract_changes():
    found = columns("Ana,part,,,10\nAna,full,150,,\nana,,,7,2027-03-05\nAna,full,,,2027-09-01")
    assert found == [(0, 150, 4, 9), (4, 150, 4, 7), (10, 80, 2, None)]


def test_skills_take_the_specs_spelling():
    read = ward(
        "role Head\nrule r for staff has ICU: count Night <= 1",
        staff='employee,skills\nAna,"head cost 2,5, icu (level 3); First aid"',
    )
    expected = {"Head": Skill(1, Fraction(5, 2)), "ICU": Skill(3), "First aid": Skill()}
    assert read.staff[0].skills == expected


def test_people_columns_and_ticks():
    read = ward(
        "staff tutor: optional people\nstaff senior: bool",
        staff='employee,tutor,senior\nAna,"diaz, ben, 7",\n"Diaz, Ben",,x\n007,,no',
    )
    found = [(p.contracts[0][1]["tutor"], p.contracts[0][1]["senior"]) for p in read.staff]
    assert found == [(("Diaz, Ben", "007"), False), (None, True), (None, False)]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("Ana,ful,,", "unknown contract `ful`; did you mean `full`"),
        ("Ana,,,", "row 1, column `hours`: a value is needed"),
        ("Ana,full,,\nANA,part,,", "`Ana` is already in row 1"),
        ("Ana,full,,3", "no row for the days before"),
        ("Ana,full,,\nAna,part,,3\nAna,full,,3", "on the same day"),
        ("Ana,full,Head,\nAna,part,ICU,3", "skills cannot change"),
        ("Ana,full,ICU cost 5,", "not one of the spec's roles"),
        ("Ana,full,Haed,", "did you mean `Head`"),
        ("Ana,full,Head (3),", "did you mean `Head level 3`"),
        ("Ana,full,Head Nurse,", "did you mean `Head, Nurse`"),
        (",full,,", "cannot be blank"),
    ],
)
def test_each_fault_is_reported_once(rows, cause):
    staff = "employee,contract,skills,from\n" + rows
    message = refusal(COLUMNS + "\nrole Head, Nurse", staff=staff, contracts=CONTRACTS)
    assert cause in message
    assert "\n" not in message


def test_a_missing_column_is_one_fault():
    assert (
        refusal(COLUMNS) == "table staff: the column `hours` is missing; the header has `employee`"
    )
