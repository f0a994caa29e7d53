from fractions import Fraction

import pytest

from rostergen.lang import parse_spec
from rostergen.report.contracted import Contracted
from rostergen.report.people import Totals, is_night, personal_totals, shown_measures
from rostergen.report.period import Period
from tests.report.wards import SPEC, make_report, week


def totals(report):
    return personal_totals(report, Period(report.ward))


def test_hours_include_paid_leave_and_follow_the_clock():
    hours = Fraction(8 + 8 + 7.5 + 9.5 + 8.5)
    asked = Contracted(24, None)
    assert totals(week()) == [
        Totals("Ana", 4, hours, asked, 2, 1, 20),
        Totals("Ben", 2, 16, asked, 0, 0, 7),
    ]


def test_weekends_are_the_wards_own_and_may_be_cut_by_the_period():
    lines, sunday = {"Ana": "E . . . . E . ."}, {"start": "2027-03-07"}
    assert totals(make_report(lines, period=sunday))[0].weekends == 1
    assert totals(make_report(lines, SPEC + "weekend Fri to Sun", sunday))[0].weekends == 2


@pytest.mark.parametrize(
    ("shift", "night"),
    [
        ("X 22:00 to 07:00", True),
        ("X 00:00 to 08:00", True),
        ("X 16:00 to 00:30", False),
        ("Night 05:00 to 13:00", False),
        ("N", True),
        ("Noon", False),
    ],
)
def test_what_counts_as_a_night(shift, night):
    assert is_night(parse_spec(f"shift {shift}").shifts[0]) == night


def test_measures_that_mean_nothing_are_left_out():
    assert shown_measures(make_report({"A": "D"}, "shift D").ward) == ["shifts", "weekends", "cost"]
