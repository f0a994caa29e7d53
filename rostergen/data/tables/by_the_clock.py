"""Requests and leave for part of a day, which become requests about the shifts that overlap it."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from rostergen.data.calendar import DAY, Calendar
from rostergen.data.cells.times import read_time
from rostergen.data.faults import reads
from rostergen.data.schema import key
from rostergen.data.table import Row, Table
from rostergen.data.ward import Request
from rostergen.lang.expr import Shifts
from rostergen.lang.spec import Spec

Interval = tuple[int, int]  # minutes on the clock, from the midnight that opens day 0

_HOUR = 60


class TimedWish(NamedTuple):
    """A wish to work in these `times`, or not to. Its weight is for each hour against it."""

    rule: str
    person: str
    times: Sequence[Interval]
    shifts: Shifts  # those that the wish is about
    wanted: bool
    weight: Fraction | None
    priority: int | None
    row: Row


def settle_clock(spec: Spec, table: Table) -> None:
    """Decide by their content which columns hold times of day. `start` may also hold dates."""
    columns = table.columns
    for day, time in ("from", "start_time"), ("to", "end_time"):
        spare = [at for at in table.others() if key(table.header.text(at)) == time[:-5]]
        for at in [*spare, *([columns[day]] if day in columns else [])]:
            texts = {Row(table, *row).text(at) for row in table.body()} - table.blanks
            texts.discard(table.header.text(at))
            has_times = texts and all(map(_is_surely_a_time, texts))
            if has_times and columns.setdefault(time, at) == columns.get(day):
                del columns[day]
    timed = any(shift.start is not None for shift in spec.shifts)
    if table.name != "availability" and not (timed and {"start_time", "end_time"} <= {*columns}):
        columns.pop("start_time", None)
        columns.pop("end_time", None)


def _is_surely_a_time(text: str) -> bool:
    return bool(re.search(r"(?i):|[ap]\.?m|noon|midnight", text)) and reads(read_time, text)


def read_times(row: Row) -> Interval | None:
    """A row's start and end on its own day. A blank stands for the start or end of the day."""
    if not (row.given("start_time") or row.given("end_time")):
        return None
    start, end = row.get("start_time", read_time), row.get("end_time", read_time)
    return start or 0, DAY if end is None else end


def on_each_day(days: Iterable[int], times: Interval) -> list[Interval]:
    """An end that is not after the start is on the next day."""
    start, end = times
    while end <= start:
        end += DAY
    return [(DAY * day + start, DAY * day + end) for day in days]


def lowered(calendar: Calendar, wish: TimedWish) -> Iterator[Request]:
    """The ordinary requests that cost as much as the wish does."""
    spec, days = calendar.ward.spec, calendar.ward.days
    timed = [n for n in sorted(wish.shifts.shifts) if spec.shifts[n].start is not None]
    longest = max((spec.shifts[n].end or 0 for n in timed), default=0)
    together: dict[int, dict[int, int]] = defaultdict(lambda: defaultdict(int))
    for opens, closes in wish.times:
        start, end = calendar.time(0, opens), calendar.time(0, closes)
        overlaps: dict[int, dict[int, int]] = defaultdict(dict)  # minutes, by day and shift
        for day in range(max(0, (opens - longest) // DAY), min(days, closes // DAY + 1)):
            for shift in timed:
                first, last = calendar.interval(day, shift)
                if (minutes := min(end, last) - max(start, first)) > 0:
                    overlaps[day][shift] = minutes
                    together[day][shift] += minutes
        if wish.wanted:
            yield from _wanted(wish, overlaps, end - start, 0 <= opens // DAY < days)
    if not wish.wanted:
        for day, shifts in sorted(together.items()):
            yield from _unwanted(wish, day, shifts, spec.shifts_a_day > 1)


def _unwanted(wish: TimedWish, day: int, overlaps: dict[int, int], add: bool) -> Iterator[Request]:
    """Shifts that cost the same share a request, unless one day can `add` up several of them."""
    groups: dict[tuple[int, int], list[int]] = defaultdict(list)
    for shift, minutes in overlaps.items():
        groups[(0, 0) if wish.weight is None else (minutes, shift * add)].append(shift)
    for (minutes, _), shifts in groups.items():
        yield _request(wish, day, shifts, minutes)


def _wanted(
    wish: TimedWish, overlaps: dict[int, dict[int, int]], length: int, in_period: bool
) -> Iterator[Request]:
    """One shift has to cover the time. Each hour less than the best shift covers is paid for."""
    day = max(overlaps, key=lambda day: max(overlaps[day].values()), default=None)
    covered = {} if day is None else overlaps[day]
    if day is None or (wish.weight is None and max(covered.values()) < length):
        if in_period:
            message = "no shift covers this time, so the request is not used"
            wish.row.warn("start_time", "unread_row", message)
        return
    steps = sorted({0, *covered.values()}) if wish.weight is not None else [0, length]
    for less, more in pairwise(steps):
        shifts = [shift for shift, minutes in covered.items() if minutes >= more]
        yield _request(wish, day, shifts, more - less)


def _request(wish: TimedWish, day: int, shifts: list[int], minutes: int) -> Request:
    weight = None if wish.weight is None else wish.weight * minutes / _HOUR
    selector = Shifts(frozenset(shifts), wish.shifts.roles)
    return Request(wish.rule, (day,), selector, wish.wanted, weight, wish.row.place, wish.priority)
