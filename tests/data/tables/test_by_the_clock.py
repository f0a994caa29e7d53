"""Early is 07:00 to 15:00, Late 14:30 to 22:30 and Night 22:00 to 07:30."""

from fractions import Fraction

import pytest

from rostergen.data.ward import Duty
from rostergen.score import score
from tests.data.manager import warned
from tests.data.wards import EARLY, LATE, NIGHT, ward

HARD = "hard"
TIMED = "employee,day,shift,wanted,start time,end time,weight\nAna,"


def prices(read, day):
    """What Ana pays, beyond a free period, for an Early, a Late or a Night on this day."""

    def judged(duties):
        line = tuple(duties if each == day else () for each in range(read.days))
        return score(read, (line, ((),) * read.days))

    found = [judged((Duty(shift),)) for shift in (EARLY, LATE, NIGHT)]
    hard = [any(penalty.hard for penalty in each.penalties) for each in found]
    return [HARD if h else each.cost - judged(()).cost for h, each in zip(hard, found, strict=True)]


def test_a_hard_gap_rules_out_the_shifts_that_touch_it():
    read = ward(requests=TIMED + "Tue,,no,09:00,11:00,")
    assert [prices(read, day) for day in (0, 1)] == [[0, 0, 0], [HARD, 0, 0]]


def test_a_soft_gap_is_priced_by_the_hour_and_reaches_the_night_before():
    read = ward(requests=TIMED + "2 March,off,,06:00,15:00,10")
    assert [prices(read, day) for day in (0, 1)] == [[0, 0, 15], [80, 5, 0]]


def test_a_wish_to_work_pays_for_each_hour_that_is_missed():
    read = ward(requests=TIMED + "2 March,,yes,13:00,17:00,10")
    assert prices(read, 1) == [-20, -25, 0]
    (warning,) = warned(ward(requests=TIMED + "2 March,,yes,13:00,17:00,"))
    assert "no shift covers this time" in warning


def test_two_shifts_on_a_day_both_pay():
    read = ward("allow 2 shifts a day", requests=TIMED + "1 March,off,,14:30,15:00,10")
    line = ((Duty(EARLY), Duty(LATE)),) + ((),) * 13
    assert (
        sum(p.cost for p in score(read, (line, ((),) * 14)).penalties if p.rule == "requests") == 10
    )


def test_the_overlap_is_real_time():
    period = "start,days\n2027-03-27,2"
    leave = "employee,date,start,end,weight\nAna,2027-03-28,00:00,24:00,1"
    read = ward('timezone "Europe/London"', period=period, leave=leave)
    assert prices(read, 0) == [0, 0, Fraction(13, 2)]
    assert list(read.staff[0].leave) == [1]


def test_leave_runs_unbroken_from_its_first_time_to_its_last():
    read = ward(leave="employee,from,start time,to,end time\nAna,2 March,16:00,4 March,12:00")
    assert [prices(read, day) for day in (1, 2, 3)] == [[0, HARD, HARD], [HARD] * 3, [HARD, 0, 0]]
    assert list(read.staff[0].leave) == [2]


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("Mon,06:00,16:00,,", [[0, HARD, HARD], [HARD] * 3]),
        ("Mon,20:00,08:00,,", [[HARD, HARD, 0], [HARD] * 3]),
        ("1 March,06:00,16:00,,", [[0, HARD, HARD], [0, 0, 0]]),
        ("all,07:00,15:00,,2", [[0, 15, 18], [0, 15, 18]]),
        ("all,06:00,16:00,,\nAna,2 March,14:00,23:00,,", [[0, HARD, HARD], [HARD, 0, HARD]]),
        ("Tue,07:00,08:00,no,", [[0, 0, HARD], [HARD, 0, 0]]),
    ],
)
def test_availability(rows, expected):
    read = ward(availability=f"employee,day,start,end,available,weight\nAna,{rows}")
    assert [prices(read, day) for day in (0, 1)] == expected


def test_the_last_night_follows_the_weekly_availability():
    read = ward(availability="employee,day,start,end\nAna,all,00:00,24:00")
    assert read.staff[0].requests == ()
