"""Rows of the `demand` table that ask for people between two times of day.

Such a row is cut wherever a shift starts or ends. The same shifts then hold the whole of each part,
so it is an ordinary demand for those shifts. A flexible shift cuts it wherever it can start or
end, and counts towards a part only with times that hold it: see `Demand.times`.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from rostergen.data.calendar import DAY
from rostergen.data.cells.times import read_time
from rostergen.data.faults import CellError, quote
from rostergen.data.sizes import MAX_NAMED_DAYS
from rostergen.data.table import Row, Table
from rostergen.data.tables.context import Context
from rostergen.data.tables.when import Chosen, Reason
from rostergen.data.ward import Demand
from rostergen.lang.spec import Spec

Holding = tuple[tuple[int, frozenset[int]], ...]  # shifts by their day, in order of day


class TimedRow(NamedTuple):
    source: Row
    days: Chosen
    span: tuple[int, int]
    limits: list[Demand]  # its minimum and maximum, and its ideal


class _Part(NamedTuple):
    day: int  # the last day whose shifts hold it, or else the day in which it lies
    held: Holding
    start: int  # on the clock, counted from day 0
    end: int


def timed_rows(spec: Spec, rows: Sequence[Row]) -> set[Row]:
    """The rows that ask by the clock. In the others, `start` and `end` are notes."""
    stating = [row for row in rows if row.given("start") or row.given("end")]
    open_ = {row for row in stating if not row.given("shift")}
    if all(shift.start is None for shift in spec.shifts):
        cause = "no shift of the spec has clock times"
    elif not any(None not in _times(row) for row in open_):
        cause = "they are not two times of day; dates belong in `from` and `to`"
    else:
        cause = ""
    own_times = {(shift.start, (shift.end or 0) % DAY) for shift in spec.shifts}
    for row in stating:
        why = cause
        if row not in open_:
            named = _times(row) in own_times
            why = "" if named else "the row names shifts; to ask by the clock, leave `shift` blank"
        if why:
            message = f"`start` and `end` are passed over, since {why}"
            row.warn("start", "unread_column", message, once=True)
    return set() if cause else open_


def timed_demand(context: Context, table: Table, rows: Sequence[TimedRow]) -> Iterator[Demand]:
    """An exception replaces the general rows between its `start` and `end` only."""
    spec, days = context.spec, context.horizon.days if context.horizon else 0
    clocks = {t for s in spec.shifts for t in (s.start, s.end) if t is not None}
    flexible = [shift.flexible.times for shift in spec.shifts if shift.flexible]
    chosen = {clock % DAY for timings in flexible for times in timings for clock in times}
    clocks = {clock % DAY for clock in clocks.union([0], chosen, *(row.span for row in rows))}
    edges = sorted(day * DAY + clock for day in range(-1, days + 2) for clock in clocks)
    spans = [() if shift.standby else shift.spans for shift in spec.shifts]
    holding = {edge: _holding(spans, edge) for edge in edges}

    def cut(row: TimedRow, day: int) -> list[int]:
        start, end = (day * DAY + clock for clock in row.span)
        return edges[bisect_left(edges, start) : bisect_right(edges, end)]

    rivals: dict[object, set[Reason]] = defaultdict(set)
    named = 0
    for row in rows:
        for day, reason in row.days.items():
            for start in cut(row, day)[:-1]:
                rivals[start, row.limits[0].counted].add(reason)
                if (named := named + 1) > MAX_NAMED_DAYS:
                    raise table.sheet.too_large(f"{MAX_NAMED_DAYS:,} stretches of time in its rows")
    for row in rows:
        for day, reason in row.days.items():
            parts: list[_Part] = []
            for start, end in pairwise(cut(row, day)):
                if any(other.replaces(reason) for other in rivals[start, row.limits[0].counted]):
                    continue
                held = holding[start]
                part = _Part(held[-1][0] if held else start // DAY, held, start, end)
                follows = parts and parts[-1][:2] == part[:2] and parts[-1].end == start
                if follows and start % DAY not in chosen:
                    part = parts.pop()._replace(end=end)
                parts.append(part)
            for part in parts:
                if day >= 0 and part.held and part.held[0][0] < -context.history_days:
                    _warn_of_unknown_shifts(spec, row, part)
                if 0 <= part.day < days:
                    yield from _placed(context, row.limits, part)


def _warn_of_unknown_shifts(spec: Spec, row: TimedRow, part: _Part) -> None:
    if any(each.low for each in row.limits):
        shift = spec.shifts[min(part.held[0][1])].name
        row.source.warn(
            "start",
            "unknown_history",
            f"as the period opens, no minimum is judged while {quote(shift)} from before it could"
            " be under way; to judge it, add `history`, or set `history_days` if nobody worked",
            once=True,
        )


def _placed(context: Context, limits: list[Demand], part: _Part) -> Iterator[Demand]:
    day, held, start, end = part
    hours = start - day * DAY, end - day * DAY
    shifts = held[-1][1] if held else frozenset()
    earlier = tuple((day - on, each) for on, each in held[:-1] if on >= -context.history_days)
    unknown = len(earlier) < len(held) - 1  # people may be there whom no table names
    for each in limits:
        if not unknown or each.high is not None:
            low = None if unknown else each.low
            yield replace(each, day=day, shifts=shifts, low=low, hours=hours, earlier=earlier)


def _holding(spans: Sequence[Sequence[tuple[int, int]]], clock: int) -> Holding:
    """The shifts that can be under way at a time on the clock, counted from day 0."""
    by_day: dict[int, set[int]] = defaultdict(set)
    for number, own in enumerate(spans):
        for start, end in own:
            for day in range((clock - end) // DAY + 1, (clock - start) // DAY + 1):
                by_day[day].add(number)
    return tuple((day, frozenset(by_day[day])) for day in sorted(by_day))


def _times(row: Row) -> tuple[int | None, int | None]:
    try:
        return read_time(row.text("start")), read_time(row.text("end")) % DAY
    except CellError:
        return None, None
