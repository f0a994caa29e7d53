"""Turns a wish about part of a day into requests about the shifts that overlap it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import cast

from rostergen.data.calendar import DAY, Calendar
from rostergen.data.tables.by_the_clock import Interval, TimedWish
from rostergen.data.ward import Duty, Request
from rostergen.lang.expr import Either, Selector, Shifts, TimeBounds

_HOUR = 60

# By the minutes of overlap, the times of one shift that have so many. A fixed shift has None.
_Overlaps = dict[int, frozenset[Interval | None]]


class Lowering:
    """Keeps the overlaps that it has worked out, since most wishes repeat from week to week."""

    def __init__(self, calendar: Calendar) -> None:
        self._calendar, self._spec = calendar, calendar.ward.spec
        self._known: dict[tuple[int | None, int, tuple[Interval, ...]], _Overlaps] = {}

    def requests(self, wish: TimedWish) -> Iterator[Request]:
        """The ordinary requests that cost as much as the wish does."""
        if wish.wanted:
            for times in wish.times:
                yield from self._wanted(wish, times)
            return
        by_day: dict[int, list[Interval]] = defaultdict(list)
        for opens, closes in wish.times:
            for day in self._days(wish, (opens, closes)):
                by_day[day].append((opens - day * DAY, closes - day * DAY))
        for day, spans in sorted(by_day.items()):
            yield from self._unwanted(wish, day, spans)

    def _unwanted(self, wish: TimedWish, day: int, spans: list[Interval]) -> Iterator[Request]:
        """Shifts that cost the same share a request, unless one day can add up several of them."""
        groups: dict[tuple[int, int], list[Shifts]] = defaultdict(list)
        for shift in self._timed(wish):
            declared = self._spec.shifts[shift]
            near = [
                (a, b) for a, b in spans if a < (declared.end or 0) and b > (declared.start or 0)
            ]
            if declared.flexible and wish.weight is None:
                groups[0, 0] += [_part(wish, shift, _touching([span])) for span in near]
                continue
            for minutes, timings in self._overlaps(day, shift, spans).items():
                apart = shift if self._spec.shifts_a_day > 1 else 0
                part = _part(wish, shift, _touching(near or spans, timings))
                groups[(0, 0) if wish.weight is None else (minutes, apart)].append(part)
        for (minutes, _), parts in groups.items():
            if parts:
                yield _request(wish, day, parts, minutes)

    def _wanted(self, wish: TimedWish, times: Interval) -> Iterator[Request]:
        """One shift has to cover the time. Each hour less than the best shift covers costs."""
        length = self._calendar.time(0, times[1]) - self._calendar.time(0, times[0])
        best, day, covered = 0, 0, dict[int, _Overlaps]()
        for other in self._days(wish, times):
            span = times[0] - other * DAY, times[1] - other * DAY
            own = {shift: self._overlaps(other, shift, [span]) for shift in self._timed(wish)}
            if (most := max((m for each in own.values() for m in each), default=0)) > best:
                best, day, covered = most, other, own
        if not best or (wish.weight is None and best < length):
            if 0 <= times[0] // DAY < self._calendar.ward.days:
                message = "no shift covers this time, so the request is not used"
                wish.row.warn("start_time", "unread_row", message)
            return
        opens, closes = times[0] - day * DAY, times[1] - day * DAY
        steps = sorted({0}.union(*covered.values())) if wish.weight is not None else [0, length]
        for less, more in pairwise(steps):
            parts = []
            for shift, overlaps in covered.items():
                if enough := [each for minutes, each in overlaps.items() if minutes >= more]:
                    bounds = _touching([(opens, closes)], frozenset().union(*enough))
                    if bounds and more == closes - opens:
                        bounds = TimeBounds(last_start=opens, first_end=closes, among=bounds.among)
                    parts.append(_part(wish, shift, bounds))
            yield _request(wish, day, parts, more - less)

    def _timed(self, wish: TimedWish) -> list[int]:
        return [n for n in sorted(wish.shifts.shifts) if self._spec.shifts[n].start is not None]

    def _days(self, wish: TimedWish, times: Interval) -> range:
        """The days whose shifts could overlap these times."""
        longest = max((self._spec.shifts[n].end or 0 for n in wish.shifts.shifts), default=0)
        last = min(self._calendar.ward.days - 1, times[1] // DAY)
        return range(max(0, (times[0] - longest) // DAY), last + 1)

    def _overlaps(self, day: int, shift: int, spans: Sequence[Interval]) -> _Overlaps:
        """The spans are on the day's own clock."""
        calendar = self._calendar
        key = None if calendar.is_regular(day) else day, shift, tuple(spans)
        if key not in self._known:
            real = [
                (calendar.time(day, opens), calendar.time(day, closes)) for opens, closes in spans
            ]
            found: dict[int, list[Interval | None]] = defaultdict(list)
            for times in self._spec.shifts[shift].timings:
                start, end = calendar.interval(day, Duty(shift, times=times))
                if minutes := sum(max(0, min(end, b) - max(start, a)) for a, b in real):
                    found[minutes].append(times)
            self._known[key] = {minutes: frozenset(each) for minutes, each in found.items()}
        return self._known[key]


def _touching(
    spans: Sequence[Interval], timings: frozenset[Interval | None] | None = None
) -> TimeBounds | None:
    """The bounds of all that overlaps the spans, or of these timings of it. None if fixed."""
    if timings and None in timings:
        return None
    opens, closes = min(span[0] for span in spans), max(span[1] for span in spans)
    among = cast("frozenset[Interval] | None", timings)
    return TimeBounds(last_start=closes - 1, first_end=opens + 1, among=among)


def _part(wish: TimedWish, shift: int, times: TimeBounds | None) -> Shifts:
    return Shifts(frozenset([shift]), wish.shifts.roles, times)


def _request(wish: TimedWish, day: int, parts: list[Shifts], minutes: int) -> Request:
    weight = None if wish.weight is None else wish.weight * minutes / _HOUR
    fixed = frozenset[int]().union(*(part.shifts for part in parts if part.times is None))
    parts = [Shifts(fixed, wish.shifts.roles)] * bool(fixed) + [p for p in parts if p.times]
    selector: Selector = parts[0] if len(parts) == 1 else Either(tuple(parts))
    return Request(wish.rule, (day,), selector, wish.wanted, weight, wish.row.place, wish.priority)
