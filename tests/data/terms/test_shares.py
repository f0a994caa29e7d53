import pytest

from rostergen.data.terms import Rulebook
from tests.data.wards import ward

STAFF = "employee,fte,skills\nAna,1,ICU\nBen,0.5,\nCy,,"
NIGHTS = "shift,min\nNight,1"


def shares(rule, staff=STAFF, demand=NIGHTS, **tables):
    lines = f"role Head, Nurse\nstaff fte: optional number\nrule r: {rule}"
    read = ward(lines, staff=staff, demand=demand, **tables)
    book = Rulebook(read)
    found = (book.windows(read.spec.rules[0], person) for person in read.staff)
    return [(w.terms.under.bound, w.terms.over.bound) for windows in found for w in windows]


def test_shares_are_in_proportion_and_rounded_both_ways():
    assert shares("count Night in fair share by staff.fte") == [(9, 10), (4, 5)]
    assert shares("count Night in fair share by staff.fte within 2") == [(7, 12), (2, 7)]
    assert shares("count Night in fair share of 6 by staff.fte") == [(4, 4), (2, 2)]


def test_the_start_values_of_those_who_take_part_are_divided_too():
    carry = "employee,rule,start\nAna,r,4\nCy,r,50"
    assert shares("count Night in fair share by staff.fte", carry=carry) == [(12, 12), (6, 6)]


def test_paid_leave_is_divided_only_with_all_paid_time():
    leave = "employee,day,paid\nAna,0..2,3h"
    assert shares("paid time in fair share by staff.fte", leave=leave)[1] == (45 * 60, 45 * 60)
    assert shares("paid time of Night in fair share by staff.fte", leave=leave)[1][0] == 42 * 60


def test_a_contract_that_changes_shares_by_its_days():
    staff = "employee,fte,from\nAna,1,\nBen,1,\nBen,0,7"
    assert shares("count Night in fair share of 9 by staff.fte", staff) == [(6, 6), (3, 3)]


@pytest.mark.parametrize(
    ("measure", "rows", "asked"),
    [
        ("count Night", "0,Night,,,2,\n0,Night,,,3,10\n0,Night,ICU,,1,", 3),
        ("count Night", "0,Night,,Head,1,\n0,Night,,Nurse,2,\n0,Night,,,2,", 3),
        ("count work as Head", "0,Night,,Head,1,\n0,Night,,,4,", 1),
        ("count Early", "0,Early,,,2,\n0,Daytime,,,6,", 4),
        ("count work on Sun", "all,Night,,,2,", 4),
        ("count weekends worked", "Sat,Early,,,3,\nSun,Night,,,2,", 6),
    ],
)
def test_what_the_demand_asks_for(measure, rows, asked):
    demand = "day,shift,skill,role,min,under\n" + rows
    found = shares(f"{measure} in fair share by 1", "employee,skills\nAna,ICU", demand)
    assert found == [(asked, asked)]
