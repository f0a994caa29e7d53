"""Periods that `next` joins are judged as one long period would be."""

import random

import pytest

from rostergen.data import read_tables, read_ward
from rostergen.data.ward import Duty
from rostergen.lang import parse_spec
from rostergen.planning.carrying import Policy
from rostergen.planning.stepping import next_period
from rostergen.reasons.givens import without_coming
from rostergen.score import score

SHIFTS = "shift E 06:00 to 14:00\nshift N 22:00 to 06:00\nshift Call 08:00 for 28h\n"
LENGTHS = 30, 31, 30, 9  # from 1 April
LEAVE = [{"employee": "Ana", "from": "2027-04-20", "to": "2027-05-28", "paid": 4}]


def tables(days):
    period = [{"start": "2027-04-01", "days": days}]
    staff = [{"employee": "Ana"}, {"employee": "Ben"}]
    return {"period": period, "staff": staff, "demand": [], "leave": LEAVE}


@pytest.mark.parametrize(
    "rule",
    [
        "count off per 28 days from 2027-03-14 in 11..12",
        "count N per 8 weeks from 2027-03-29 in 12..13",
        "paid time per 3 months <= 400h",
        "paid time in any 6 weeks >= 230h",
        "paid time in any 672h <= 140h",
        "count weekends worked in any 6 weekends >= 6",
        "count N then off per month <= 1",
        "longest rest in any 35 days >= 120h",
        "repay each work on Sun with rest day on Mon within 21 days",
        "same shift per 6 weeks from 2027-03-29",
        "run of work <= 2, skipping leave",
        "run of off <= 3",
    ],
)
def test_a_rule_costs_the_same_in_four_periods_as_in_one(rule):
    spec, rng = parse_spec(f"{SHIFTS}rule r: {rule} costs 1 each"), random.Random(rule)
    lines = [[rng.choice([(), (Duty(0),), (Duty(1),)]) for _ in range(sum(LENGTHS))] for _ in "AB"]
    lines[0][17:60] = [(Duty(0),)] * 2 + [()] * 39 + [(Duty(0),)] * 2
    whole = score(read_ward(spec, tables(sum(LENGTHS))), tuple(map(tuple, lines)))

    data, first, found = read_tables(tables(LENGTHS[0]), spec), 0, []
    for days, following in zip(LENGTHS, (*LENGTHS[1:], 1), strict=True):
        ward, roster = read_ward(spec, data), tuple(tuple(x[first : first + days]) for x in lines)
        # What the leave just after a period adds to its cost is charged again in the next.
        penalties = score(without_coming(ward), roster).penalties
        found += [(p.person, p.cost) for p in penalties if p.rule == "r"]
        data, first = next_period(ward, data, roster, Policy(), following).tables, first + days
    assert whole.by_rule()["r"] > 0
    for person in range(2):
        own = sum(p.cost for p in whole.penalties if p.person == person and p.rule == "r")
        assert sum(cost for who, cost in found if who == person) == own
