import math
from fractions import Fraction
from random import Random

import pytest

from rostergen.score import Scorer, score, workload_curves
from tests.score.wards import cost, scored, staff, ward_and_roster

WORK = "rule r: cover workload costs 6 an hour"
PAUSED = "shift P 08:00 to 16:00, break 30min at 11:00 or 12:02\n"


def load(start, end, people=1, day=0, **more):
    return {"day": day, "start": start, "end": end, "people": people, **more}


def told(found):
    return [(penalty.days, penalty.cost, penalty.message) for penalty in found.penalties]


def test_each_unbroken_shortage_is_one_penalty_on_each_day():
    rows = [load("06:00", "08:00", 2), load("23:30", "01:00")]
    assert told(scored(WORK, "E.", workload=rows)) == [
        ((0,), 18, "short of up to 2 people from 06:00 to 08:00, 3h in all"),
        ((0,), 3, "short of 1 person from 23:30 to 24:00, 0h30 in all"),
        ((1,), 6, "short of 1 person from 00:00 to 01:00, 1h in all"),
    ]


def test_a_hard_rule_misses_by_minutes():
    [penalty] = scored("rule r: cover workload", "E", workload=[load("14:00", "15:01")]).penalties
    assert (penalty.hard, penalty.miss) == (True, 5)


def test_a_night_from_history_covers_the_first_morning():
    assert scored(WORK, "N|.", workload=[load("06:00", "08:00")]).cost == 6


def test_someone_on_two_shifts_at_once_is_one_person():
    rules = WORK + "\nallow 2 shifts a day"
    assert scored(rules, "L+N", workload=[load("22:00", "23:00", 2)]).cost == 6


def test_each_skill_is_a_curve_of_its_own():
    rows = [load("08:00", "09:00", 2, skill="ICU")]
    [penalty] = scored(WORK, "E", "E", staff=staff("skills", "ICU", ""), workload=rows).penalties
    assert penalty.message == "short of 1 person with ICU from 08:00 to 09:00, 1h in all"


@pytest.mark.parametrize(("start", "hours"), [("2027-03-28", 3), ("2027-10-31", 5)])
def test_time_that_really_passes_is_charged_and_clock_times_are_told(start, hours):
    rules = WORK + '\ntimezone "Europe/Copenhagen"'
    found = scored(rules, ".", period={"start": start}, workload=[load("01:00", "05:00")])
    message = f"short of 1 person from 01:00 to 05:00, {hours}h in all"
    assert told(found) == [((0,), 6 * hours, message)]


@pytest.mark.parametrize(("breaks", "cost"), [((0,), 3), ((1,), Fraction(7, 2))])
def test_a_break_uncovers_every_step_that_it_touches(breaks, cost):
    ward, [[[duty]]] = ward_and_roster(PAUSED + WORK, "E", workload=[load("08:00", "16:00")])
    assert score(ward, (((duty._replace(shift=3, breaks=breaks),),),)).cost == cost


def test_a_shift_cannot_go_without_its_break():
    ward, [[[duty]]] = ward_and_roster(PAUSED, "E")
    [penalty] = score(ward, (((duty._replace(shift=3),),),)).penalties
    assert (penalty.rule, penalty.hard, penalty.message) == ("shifts", True, "P lacks 1 break")


@pytest.mark.parametrize("seed", range(5))
def test_the_cost_is_that_of_going_through_the_minutes(seed):
    random = Random(seed)
    spans = [[*sorted(random.sample(range(1440), 2)), random.randrange(2)] for _ in range(8)]
    rows = [load(*(f"{t // 60}:{t % 60:02}" for t in times), day=day) for *times, day in spans]
    lines = ["".join(random.choices("ELN.", k=2)) for _ in range(3)]
    rules = WORK + "\nrule margin: cover workload plus 30% or 20min late costs 1 an hour"
    ward, roster = ward_and_roster(rules, *lines, workload=rows)

    minutes = [sum(a <= t - 1440 * day < b for a, b, day in spans) for t in range(2880)]
    work = [max(minutes[t : t + 5]) for t in range(0, 2880, 5)]
    need = [
        max(math.ceil(w * Fraction(13, 10)), e)
        for w, e in zip(work, [0] * 4 + work[:-4], strict=True)
    ]
    hours = {"E": range(7, 15), "L": range(15, 23), "N": range(22, 31), ".": ()}
    cover = [
        sum(any(step // 12 - 24 * day in hours[s] for day, s in enumerate(line)) for line in lines)
        for step in range(576)
    ]

    def missing(wanted):
        return Fraction(sum(max(0, w - c) for w, c in zip(wanted, cover, strict=True)), 12)

    assert score(ward, roster).cost == 6 * missing(work) + missing(need)
    [curve] = workload_curves(Scorer(ward), roster)
    assert [list(curve.workload), list(curve.cover), list(curve.needs["margin"])] == [
        work,
        cover,
        need,
    ]


@pytest.mark.parametrize(
    ("body", "lines", "expected"),
    [
        ("", ["E", "E"], 2 * 8 - 4),
        ("plus 100%", ["E", "E"], 2 * 8 - 8),
        ("30min late", ["E", "."], 8 - 4.5),
        ("max", ["E", "E"], 2),  # only from 08:00 to 10:00 is there a maximum
        ("", ["N|.", ".|."], 0),
    ],
)
def test_people_beyond_the_workload(body, lines, expected):
    workload = [
        {"start": "08:00", "end": "10:00", "people": 1, "max": 1},
        {"start": "10:00", "end": "12:00", "people": 1},
    ]
    rule = f"rule r: stay within workload {body} costs 1 an hour"
    assert cost(rule, *lines, workload=workload) == expected
