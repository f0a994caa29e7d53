"""Requests and leave for part of a day, as the tables give them."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from rostergen.data.calendar import DAY
from rostergen.data.cells.times import read_time
from rostergen.data.faults import reads
from rostergen.data.schema import key
from rostergen.data.table import Row, Table
from rostergen.lang.expr import Shifts
from rostergen.lang.spec import Spec

Interval = tuple[int, int]  # minutes on the clock, from the midnight that opens day 0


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
