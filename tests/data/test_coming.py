"""The days after the period: the week that binds it, and those that are planned with it."""

from rostergen.data import read_ward
from rostergen.data.terms import Rulebook
from rostergen.lang import parse_spec

SPEC = parse_spec("""\
shift Day, paid 8h
rule most: count work in 1..2 * period.weeks
rule even: count work in fair share by 1 costs 1 each
""")
TABLES = {
    "period": [{"start": "2027-03-01", "days": 7}],
    "staff": [{"employee": "Ana"}, {"employee": "Ben"}],
    "demand": [{"day": "Mon-Thu", "min": 1}, {"day": "2027-03-09", "min": 2}],
    "locked": [{"employee": "Ana", "date": f"2027-03-{day}", "shift": "Day"} for day in (14, 15)],
    "leave": [
        {"employee": "Ben", "from": "2027-03-07", "to": "2027-03-08", "paid": "8h"},
        {"employee": "Ben", "date": "2027-03-09", "weight": 5},
    ],
}


def days(requests):
    return [request.days[0] for request in requests]


def test_hard_locks_and_leave_in_the_week_after_the_period_are_kept_apart():
    ana, ben = read_ward(SPEC, TABLES).staff
    assert (days(ana.requests), days(ana.coming.requests)) == ([], [13])
    assert (days(ben.requests), days(ben.coming.requests)) == ([6], [7])
    assert (ben.paid_leave, ben.coming.paid_leave) == ({6: 480}, {7: 480})


def test_looking_ahead_reads_the_coming_days_and_moves_no_limit_of_the_period():
    ward = read_ward(SPEC, TABLES, look_ahead=7)
    assert [(row.day, row.low) for row in ward.demand[4:6]] == [(7, 1), (8, 2)]
    assert (days(ward.staff[0].requests), days(ward.staff[0].coming.requests)) == ([13], [14])

    def limits(rule):
        windows = Rulebook(ward).windows(rule, ward.staff[0])
        return [(w.first, w.last, w.terms.under.bound, w.terms.over.bound) for w in windows]

    assert list(map(limits, SPEC.rules)) == [[(0, 6, 1, 2), (7, 13, 1, 2)], [(0, 6, 2, 2)]]
