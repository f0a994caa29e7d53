"""Flexible shifts and activities. Day 0 is a Monday, and times are in hours."""

from fractions import Fraction

import pytest

from rostergen.data import read_ward
from rostergen.data.ward import Duty, Spell
from rostergen.lang import parse_spec
from rostergen.score import score

FLEX = "shift Flex between 06:00 and 04:00, lasting 4h..10h"
LUNCH = f"{FLEX}, unpaid break 30min after 3h..5h in shifts from 6h"
ACTIVITIES = "activity Till, at least 1h, needs till\nactivity Stock"
TILL, STOCK = 0, 1


def duty(start, end, *spells, breaks=()):
    listed = tuple(Spell(activity, int(60 * a), int(60 * b)) for activity, a, b in spells)
    return Duty(0, None, breaks, times=(int(60 * start), int(60 * end)), spells=listed)


def ward_of(spec, people=1, days=1, period=(), **tables):
    staff = [{"employee": name, "skills": "till" * (name == "A")} for name in "ABC"[:people]]
    tables = {"period": [{"days": days, **dict(period)}], "demand": [{"min": 0}], **tables}
    return read_ward(parse_spec(spec), {"staff": staff, **tables})


def scored(spec, *lines, **tables):
    """Each line lists a duty, or None, for each day."""
    ward = ward_of(spec, len(lines), len(lines[0]), **tables)
    return score(ward, tuple(tuple((each,) if each else () for each in line) for line in lines))


def cost(spec, *lines, **tables):
    found = scored(spec, *lines, **tables)
    return found.cost if found.legal else None


def messages(spec, *lines, **tables):
    return [penalty.message for penalty in scored(spec, *lines, **tables).penalties]


def test_a_shift_that_just_covers_the_work_is_paid_for_its_own_time():
    spec = f"{FLEX}\nrule work: cover workload\nrule wage: paid time <= 0h costs 1 per 15min"
    workload = [{"start": "07:15", "end": "13:45", "people": 1}]
    assert cost(spec, [duty(7.25, 13.75)], workload=workload) == 26
    assert cost(spec, [duty(7.5, 13.75)], workload=workload) is None


@pytest.mark.parametrize(
    ("rule", "line", "expected"),
    [
        ("rest between shifts >= 11h costs 1 per 15min", [duty(16, 22), duty(8.5, 14)], 2),
        ("rest between shifts >= 11h costs 1 per 15min", [duty(16, 21.5), duty(8.5, 14)], 0),
        ("paid time in any 24h <= 8h costs 1 each", [duty(14, 22), duty(9, 15)], 5),
        ("longest rest per 2 days >= 24h costs 1 each", [duty(6, 12), duty(9, 15)], 3),
        ("count Flex ending after 20:00 <= 0 costs 1 each", [duty(14, 20), duty(20, 26)], 1),
        ("same start costs 1 each", [duty(8, 12), duty(8, 14), None, duty(9, 14)], 1),
        ("shift.length <= 5h costs 1 each", [duty(8, 12), duty(8, 15)], 2),
    ],
)
def test_a_rule_reads_the_times_worked(rule, line, expected):
    assert cost(f"{FLEX}\nrule r: {rule}", line) == expected


def test_an_unpaid_break_is_taken_off_the_paid_time_and_covers_nothing():
    spec = f"{LUNCH}\nrule p: paid time <= 0h costs 1 per 30min\nrule w: cover workload"
    workload = [{"start": "11:00", "end": "11:30", "people": 1}]
    assert cost(spec, [duty(8, 16, breaks=(2,))], workload=workload) == 15
    assert cost(spec, [duty(8, 16, breaks=(0,))], workload=workload) is None
    assert cost(spec, [duty(8, 13)], workload=workload) == 10
    assert messages(LUNCH, [duty(8, 16)]) == ["Flex lacks 1 break"]


def test_the_clocks_going_forward_shorten_a_night():
    spec = f'timezone "Europe/Copenhagen"\n{FLEX}\nrule p: paid time <= 0h costs 1 each'
    assert cost(spec, [duty(22, 28)], period={"start": "2027-03-27"}) == 5


@pytest.mark.parametrize(
    ("worked", "words"),
    [
        (Duty(0), "Flex has no start and end"),
        (duty(8, 11), "lasts 3h, at least 4h"),
        (duty(8, 19), "lasts 11h, at most 10h"),
        (duty(23, 29), "ends after 04:00 next day"),
        (duty(5, 11), "not offered; the nearest is 06:00"),
        (duty(8, 12.1), "lasts 4h06, which is not offered; the nearest is 4h"),
    ],
)
def test_times_outside_the_family(worked, words):
    [message] = messages(FLEX, [worked])
    assert words in message


@pytest.mark.parametrize(
    ("spells", "expected"),
    [
        ([(TILL, 8, 8.5), (TILL, 8.5, 11), (STOCK, 11.5, 16)], []),
        ([(TILL, 8, 12.5), (STOCK, 12.5, 16)], []),
        ([(TILL, 8, 12), (STOCK, 12, 16)], ["Till from 11:30 to 12:00 lasts 0h30, at least 1h"]),
        ([(TILL, 8, 10), (STOCK, 12, 16)], ["from 10:00 to 11:00", "from 11:30 to 12:00"]),
        ([(TILL, 8, 10), (STOCK, 9, 16)], ["Till and Stock overlap from 09:00 to 10:00"]),
        ([(STOCK, 8, 17)], ["Stock from 08:00 to 17:00 does not lie within Flex"]),
        ([(TILL, 8, 9.2), (STOCK, 9.2, 16)], ["to 09:12 does not keep to steps", "from 09:12"]),
        ([], ["no activity from 08:00 to 11:00", "no activity from 11:30 to 16:00"]),
    ],
)
def test_spells_fill_the_time_around_a_break(spells, expected):
    found = messages(f"{LUNCH}\n{ACTIVITIES}", [duty(8, 16, *spells, breaks=(0,))])
    assert len(found) == len(expected)
    assert all(words in message for words, message in zip(expected, found, strict=True))


def test_an_activity_needs_its_skill():
    on_till = [duty(8, 12, (TILL, 8, 12))]
    assert messages(f"{FLEX}\n{ACTIVITIES}", on_till, on_till) == ["on Till without the skill till"]


def test_the_only_activity_need_not_be_listed():
    workload = [{"activity": "Till", "start": "08:00", "end": "12:00", "people": 1}]
    spec = "shift Day 08:00 to 12:00\nactivity Till\nrule w: cover workload"
    assert cost(spec, [Duty(0)], workload=workload) == 0


def test_each_activity_has_its_own_curve_and_price():
    rules = (
        "rule t: cover workload of Till\nrule s: cover workload of Stock costs 4 an hour squared"
    )
    workload = [
        {"activity": "Till", "start": "08:00", "end": "09:00", "people": 1},
        {"activity": "stock", "start": "08:30", "end": "10:00", "people": 3},
    ]
    spec = f"{FLEX}\n{ACTIVITIES}\n{rules}"
    worked = duty(8, 12, (TILL, 8, 9), (STOCK, 9, 12))
    assert cost(spec, [worked], workload=workload) == 4 * (9 * Fraction(1, 2) + 4)
    assert "3 people on Stock from 08:30" in messages(spec, [worked], workload=workload)[0]
    assert cost(spec, [duty(8, 12, (STOCK, 8, 12))], workload=workload) is None


def test_workload_that_no_rule_names_and_people_without_an_activity_are_warned_of():
    spec = f"{FLEX}\nactivity Till, Desk, needs till\nrule t: cover workload of Till"
    workload = [{"activity": "Desk", "start": "08:00", "end": "09:00", "people": 1}]
    idle, unjudged = map(str, ward_of(spec, people=2, workload=workload).warnings)
    assert "B" in idle and "no activity" in idle
    assert "no rule judges" in unjudged and "Desk" in unjudged


@pytest.mark.parametrize(
    ("cells", "worked", "expected"),
    [
        ({"available": "yes"}, duty(9, 15), 0),
        ({"available": "yes"}, duty(8.75, 15), None),
        ({"available": "yes", "weight": 4}, duty(8, 15.5), 6),
        ({"available": "no"}, duty(15, 20), 0),
        ({"available": "no"}, duty(14.75, 20), None),
        ({"available": "no", "weight": 4}, duty(14.25, 20), 3),
    ],
)
def test_availability_counts_the_minutes_of_overlap(cells, worked, expected):
    row = {"employee": "A", "day": 0, "start_time": "09:00", "end_time": "15:00", **cells}
    assert cost(FLEX, [worked], availability=[row]) == expected


def test_a_request_for_a_time_pays_for_what_is_left_uncovered():
    times = {"start_time": "09:00", "end_time": "15:00"}
    requests = [{"employee": "A", "day": 0, "shift": "work", "wanted": "yes", "weight": 2, **times}]
    assert [cost(FLEX, [w], requests=requests) for w in (duty(8, 16), duty(12, 18), None)] == [
        0,
        6,
        12,
    ]


def test_demand_and_teams_by_the_clock_count_those_who_are_there():
    lines = [duty(8, 12)], [duty(11.5, 16)]
    demand = [{"start": "09:00", "end": "13:00", "min": 2, "under": 2}]
    assert cost(FLEX, *lines, demand=demand) == 7
    rule = "rule r: at any time from 07:00 to 14:00, people(staff has till) >= 1 costs 1 an hour"
    assert cost(f"{FLEX}\n{rule}", *lines) == 3


def test_the_period_rests_from_history_and_before_a_shift_that_is_locked_after_it():
    spec = f"{FLEX}\nrule r: rest between shifts >= 11h"
    row = {"employee": "A", "shift": "Flex", "start": "14:10", "end": "22:00"}
    history = [{**row, "day": -1}]
    assert [cost(spec, [duty(t, 14)], history=history) for t in (8.75, 9)] == [None, 0]
    locked = [{**row, "day": "2027-03-02", "start": "07:00", "end": "15:00"}]
    tables = {"locked": locked, "period": {"start": "2027-03-01"}}
    assert [cost(spec, [duty(14, t)], **tables) for t in (20, 20.25)] == [0, None]
