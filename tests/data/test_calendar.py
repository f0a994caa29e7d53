import datetime

import pytest

from rostergen.data.calendar import Calendar
from rostergen.lang.expr import Days
from tests.data.wards import EARLY, NIGHT, ward

ZONE = 'timezone "Europe/Copenhagen"\nshift Long 20:00 to 08:00'
LONG = 3


def test_weeks_follow_the_wards_first_weekday_into_history():
    calendar = Calendar(ward("week starts Sun", period="days,first_weekday\n14,Fri"))
    assert [calendar.weekday(day) for day in (-5, 0, 3)] == [6, 4, 0]
    assert [calendar.week(day) for day in (-6, -5, 1, 2, 9)] == [-1, 0, 0, 1, 2]
    assert calendar.week_start(0) == -5
    assert calendar.date(0) is None


def test_days_have_24_hours_without_a_time_zone():
    calendar = Calendar(ward())
    assert calendar.date(-1) == datetime.date(2027, 2, 28)
    assert calendar.interval(-1, NIGHT) == (-120, 450)
    assert (calendar.paid(27, EARLY), calendar.paid(27, NIGHT)) == (480, 540)


def test_the_night_of_a_clock_change_is_an_hour_shorter_or_longer():
    spring = Calendar(ward(ZONE, period="start,days\n2027-03-27,3"))
    assert spring.midnight(2) == 47 * 60
    assert [spring.paid(day, LONG) for day in (-1, 0, 1)] == [720, 660, 720]
    assert spring.paid(0, NIGHT) == 540
    autumn = Calendar(ward(ZONE, period="start,days\n2027-11-01,3"))
    assert autumn.midnight(-1) == -25 * 60
    assert autumn.paid(-2, LONG) == 780


def test_a_persons_own_days_add_to_the_wards():
    read = ward(days="set,day,employee\nholiday,2,\nholiday,3,Ben")
    calendar, days = Calendar(read), Days(frozenset({6}), frozenset({"holiday"}))
    found = [[day for day in range(7) if calendar.in_days(days, day, p)] for p in read.staff]
    assert found == [[2, 6], [2, 3, 6]]


@pytest.mark.parametrize(
    ("zone", "start", "times"),
    [
        ("Europe/Copenhagen", "2027-03-27", [1380, 1440, 1470, 1560, 1560, 1560]),
        ("America/Havana", "2027-03-13", [1380, 1440, 1440, 1500, 1530, 1560]),
    ],
)
def test_the_clock_reaches_a_skipped_time_when_it_jumps(zone, start, times):
    calendar = Calendar(ward(f'timezone "{zone}"', period=f"start,days\n{start},3"))
    assert [calendar.reached(1, clock) for clock in (-60, 0, 30, 120, 150, 180)] == times
