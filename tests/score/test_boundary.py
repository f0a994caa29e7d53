"""Locks and leave just after the period, by hand and against the same days inside a longer one."""

import datetime
import random
from dataclasses import replace
from itertools import product

import pytest

from rostergen.data import read_ward
from rostergen.data.ward import Coming, Duty
from rostergen.lang import parse_spec
from rostergen.score import Scorer

SHIFTS = "shift E 05:00 to 13:00\nshift N 22:00 to 06:00\n"
DAYS = {"E": (Duty(0),), "N": (Duty(1),), ".": (), "L": ()}
THURSDAY = datetime.date(2027, 3, 4)


def ward(rule, days, coming, start=THURSDAY, look_ahead=0):
    """`coming` has a shift, L for leave, a dot for a locked day off, or ? for each later day."""
    dated = [(str(start + datetime.timedelta(days + n)), c) for n, c in enumerate(coming)]
    tables = {
        "period": [{"start": str(start), "days": days}],
        "staff": [{"employee": "Ana"}],
        "demand": [],
        "locked": [
            {"employee": "Ana", "date": date, "shift": c.replace(".", "off")}
            for date, c in dated
            if c in "EN."
        ],
        "leave": [{"employee": "Ana", "date": date, "paid": 8} for date, c in dated if c == "L"],
    }
    if "successions" in rule:
        tables["successions"] = [{"first": "E", "next": "N", "weight": 3}]
    return read_ward(parse_spec(f"{SHIFTS}rule r: {rule}"), tables, look_ahead=look_ahead)


def judged(scorer, line):
    """The cost, or None for a line that is not legal."""
    scored = scorer.line(0, tuple(map(DAYS.get, line)))
    return scored.cost if scored.legal else None


@pytest.mark.parametrize(
    ("rule", "line", "coming", "cost"),
    [
        ("count N <= 9", "..N", "E", None),  # they overlap by an hour
        ("after N, rest >= 48h", "..N", "?E", None),
        ("after N, rest >= 48h", "..N", "?N", 0),  # a second night would make one series
        ("after N, rest >= 48h costs 1 each", "..N", "?E", 25),
        ("after N, run of off >= 2", "..N", "?E", None),
        ("never N then leave", "..N", "L", None),
        ("run of work <= 3", ".EE", "EE", None),
        ("run of work <= 3", ".EE", "E?E", 0),
        ("run of off <= 3", "EE.", "LLLL", 0),  # the leave is too long whatever comes before it
        ("run of work <= 2 costs 5 each", "EEE", "EEE", 15),  # one day in the period, two after
        ("run of work >= 3", "..E", "?L", None),
        ("complete weekends", "..E", "L", None),
        ("complete weekends, excusing leave", "..E", "L", 0),
        ("run of weekends worked <= 1", "..E.", "?????E", None),
        ("run of weekends off <= 1", "E...", "?????LL", None),
        ("paid time per week <= 24h", "...EEE", "L", None),
        ("paid time per week <= 24h", "...EEE", "?E", 0),  # that is the next week
        ("count work <= 3", "EEE", "E", 0),
    ],
)
def test_values_by_hand(rule, line, coming, cost):
    start = THURSDAY - datetime.timedelta(3 if "per week" in rule else 0)
    assert judged(Scorer(ward(rule, len(line), coming, start)), line) == cost


def test_the_breach_names_the_row_and_marks_the_last_days():
    line = tuple(map(DAYS.get, "..EN"))
    (penalty,) = Scorer(ward("never E then N then N", 4, "N")).line(0, line).penalties
    assert (penalty.rule, penalty.days) == ("r", (2, 3))
    assert penalty.message == (
        "an unwanted pattern, with N on 8 Mar just after the period (table locked, row 1)"
    )


# On these, a breach with no open day in it is always seen.
EXACT = [
    "rest between shifts >= 17h",
    "before N, rest >= 34h",
    "after N, rest >= 48h",
    "never E then off then N",
    "after N then off, always off",
    "run of work in 2..3",
    "run of off <= 2",
    "after 2 or more N, run of off in 1..2",
    "after 1..2 E, run of N >= 1",
    "complete weekends",
    "identical weekends",
    "count work in any 4 days <= 2",
    "paid time in any 56h <= 16h",
    "same shift per week",
    "avoid successions",
]
SOUND = [
    "run of off in 2..3, skipping leave",
    "after each N, rest >= 24h",
]


@pytest.mark.parametrize("rule", EXACT + SOUND)
def test_a_breach_is_certain_and_costs_no_more_than_it_must(rule):
    rng, seen = random.Random(rule), 0
    for trial in range(8):
        text = rule + (" costs 2 each" if trial % 2 and " in any" not in rule else "")
        coming = "".join(rng.choices("EN.L?" if trial > 3 else "EN.", k=rng.randint(1, 3)))
        start = THURSDAY - datetime.timedelta(1 + rng.choice([0, 0, 1, 6]))
        own = ward(text, 4, coming, start)
        bound, longer = Scorer(own), Scorer(ward(text, 4, coming, start, len(coming)))
        free = Scorer(replace(own, staff=(replace(own.staff[0], coming=Coming()),)))
        endings = ["".join(each) for each in product(*("EN." if c == "?" else c for c in coming))]
        lines = ["".join(each) for each in product("EN.", repeat=4)]
        lines = [line for line in lines if judged(free, line) is not None]
        least = {
            line: min(
                (c for e in endings if (c := judged(longer, line + e)) is not None), default=None
            )
            for line in lines
        }
        for line in lines:
            cost, alone = judged(bound, line), judged(free, line)
            seen += cost != alone
            if least[line] is not None and cost != alone:
                assert cost is not None and cost <= least[line], (text, line, coming)
            elif least[line] is None and rule in EXACT and "?" not in coming:
                # Where no line can be continued, the fixed days are at fault by themselves.
                assert cost is None or set(least.values()) == {None}, (text, line, coming)
    assert seen
