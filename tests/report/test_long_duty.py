"""Shifts of over a day, and standby, in the outputs."""

import csv

import pytest

from rostergen.report import write_report
from rostergen.report.labels import clock_times
from rostergen.report.people import personal_totals
from rostergen.report.period import Period
from tests.report.test_calendars import events
from tests.report.test_workbook import stored, values
from tests.report.wards import make_report

SPEC = """
shift Call 07:00 for 28h
shift Weekend 18:00 for 62h
shift Sleep 22:00 to 07:00, paid 2h, standby
"""


@pytest.fixture
def report():
    return make_report({"Ana": "C . . . . S .", "Ben": ". . . . W . ."}, SPEC)


def test_the_key_says_on_which_day_a_shift_ends(report):
    assert [clock_times(shift) for shift in report.ward.spec.shifts] == [
        "07:00-11:00 next day",
        "18:00-08:00 3 days later",
        "22:00-07:00 (standby)",
    ]


def test_standby_is_paid_but_is_no_shift_night_or_weekend(report, tmp_path):
    ana, _ = personal_totals(report, Period(report.ward))
    assert (ana.shifts, ana.standby, ana.hours, ana.nights, ana.weekends) == (1, 1, 30, 1, 0)
    sheet = stored(report, tmp_path / "roster.xlsx")["Roster"]
    assert values(sheet, 5)[8:] == ["# shifts", "# standby", "# nights", "# hours"]
    assert values(sheet, 6)[8:] == [1, 1, 1, 30]


def test_events_last_as_long_as_their_shifts(report, tmp_path):
    ana, [weekend] = events(report, tmp_path)
    assert [event["SUMMARY"] for event in ana] == ["Call", "Sleep (standby)"]
    assert (weekend["DTEND"].dt - weekend["DTSTART"].dt).total_seconds() == 62 * 3600


def test_a_list_of_shifts_without_dates_says_when_each_ends(tmp_path):
    report = make_report({"Ana": "C . S"}, SPEC, period={})
    [path] = write_report(report, tmp_path / "roster.shifts.csv")
    rows = csv.DictReader(path.read_text().splitlines())
    assert [row["end"] for row in rows] == ["11:00 next day", "07:00"]
