import pytest

from rostergen.data.calendar import Calendar
from rostergen.data.selecting import matches_day
from rostergen.data.ward import Duty
from rostergen.lang.expr import Off, Shifts
from tests.data.wards import EARLY, LATE, NIGHT, refusal, ward


def requests(lines="", **tables):
    found = ward(lines, **tables).staff[0].requests
    return [(r.days, r.selector, r.wanted, r.weight) for r in found]


def test_requests_are_judged_day_by_day_and_repeats_are_kept():
    table = "employee,day,shift,wanted,weight\nAna,0..1,Night,no,2\nAna,1,Night,no,2\nAna,4,,no,"
    night, work = Shifts(frozenset({NIGHT})), Shifts(frozenset(range(3)))
    assert requests(requests=table) == [
        *(((day,), night, False, 2) for day in (0, 1, 1)),
        ((4,), work, False, None),
    ]


def test_dates_are_one_block_and_each_weekend_is_its_own():
    table = "employee,day,shift,block\nAna,1;3,off,yes\nAna,weekend,off,yes"
    assert [days for days, *_ in requests(requests=table)] == [(1, 3), (5, 6), (12, 13)]


def test_leave_is_paid_once_a_day_and_in_known_history():
    leave = "employee,day,paid,weight\nAna,-3..0,7h,\nAna,0,6h,50"
    ana = ward(period="days,history_days\n7,1", leave=leave).staff[0]
    assert ana.paid_leave == {-1: 420, 0: 420}
    assert [(r.rule, r.days, r.weight) for r in ana.requests] == [
        ("leave", (0,), None),
        ("leave", (0,), 50),
    ]


def test_a_locked_grid_leaves_blanks_open_and_passes_over_other_dates():
    grid = "name,2027-02-28,2027-03-01,2027-03-02,2027-03-03\nAna,Late,Early,,off"
    expected = [((0,), Shifts(frozenset({EARLY})), True, None), ((2,), Off(), True, None)]
    assert requests(locked=grid) == expected
    assert requests(locked="employee,day,shift\nAna,0,Early\nAna,2,-") == expected


def test_a_locked_day_has_exactly_its_shifts():
    read = ward("allow 3 shifts a day", locked="employee,day,shift\nAna,0,Early\nAna,0,Night")
    (request,) = read.staff[0].requests
    days = [(EARLY, NIGHT), (EARLY,), (EARLY, LATE, NIGHT), ()]
    kept = [matches_day(Calendar(read), request.selector, tuple(map(Duty, d)), 0) for d in days]
    assert kept == [True, False, False, False]


@pytest.mark.parametrize(
    ("name", "table", "cause"),
    [
        ("requests", "employee,day,shift\nAnna,0,off", "did you mean `Ana`"),
        ("requests", "employee,day,shift,weight\nAna,0,,5", "say what is asked for"),
        ("requests", "employee,day,shift\nAna,-1,off", "outside the period"),
        ("leave", "employee,day,paid\nAna,0,450", "a number is hours"),
        ("locked", "employee,day,shift\nAna,0,Early\nAna,Mon,off", "both a shift and a day off"),
        ("locked", "employee,day,shift\nAna,0,", "cannot be blank"),
    ],
)
def test_refusals(name, table, cause):
    assert cause in refusal(**{name: table})
