"""The `leave` table."""

from dataclasses import replace

from rostergen.data.calendar import DAY
from rostergen.data.cells.days import DayReader
from rostergen.data.sources.titles import kind_of_sheet
from rostergen.data.table import Row, Table
from rostergen.data.tables.by_the_clock import Interval, TimedWish, on_each_day, read_times
from rostergen.data.tables.codes import read_pay
from rostergen.data.tables.context import Context
from rostergen.data.tables.last_day import last_day
from rostergen.data.tables.priority import read_priority, read_weight
from rostergen.data.tables.requests import Wishes
from rostergen.data.tables.when import Chosen, When
from rostergen.data.ward import Code, Request
from rostergen.lang.expr import Off, Shifts


def read_leave(context: Context, table: Table, wishes: Wishes) -> None:
    """Add the leave to `wishes`, and its days and pay to the context."""
    when, off = When(context, table, past=True), Off()
    usual = context.shifts.kind(kind_of_sheet(table.sheet))
    for row in table.rows():
        person = context.employee(row)
        days, times = when.days(row, person), read_times(row)
        weight, priority = read_weight(row, "weight"), read_priority(context.spec, row)
        code = row.get("kind", context.shifts.kind) or usual
        if (minutes := read_pay(row)) is not None:
            code = replace(code, paid=minutes)
        if not (person and row.sound):
            continue
        wishes.count(row, days)
        whole: list[int] = list(days)
        if times and days:
            spans = _spans(when.reader, row, days, times)
            every = Shifts(context.shifts.all)
            wishes.timed.append(
                TimedWish("leave", person, spans, every, False, weight, priority, row)
            )
            whole = [d for d in days if any(a <= DAY * d and DAY * (d + 1) <= b for a, b in spans)]
            _pay_for_part(context, person, [day for day in days if day not in whole], code, row)
        # Leave by the clock binds only the period, so the days after it are bound as whole days.
        first = context.reach("requests") if times else 0
        place = row.place
        wishes.plain[person] += (
            Request("leave", (day,), off, True, weight, place, priority)
            for day in whole
            if day >= first
        )
        if code.leave is not None:  # a code for a day off, between days of leave, is not leave
            context.leave.add(person, whole, code, row)


def _spans(reader: DayReader, row: Row, days: Chosen, times: Interval) -> list[Interval]:
    """Leave from one day to another runs unbroken from its first time to its last."""
    opening = [column for column in ("day", "date", "from") if row.given(column)]
    if len(opening) == 1 and any(map(row.given, ("to", "back", "length"))):
        first = reader.one(row.text(opening[0]))
        last = last_day(reader, row, first)
        if last and last.day > first.day:
            return [(DAY * first.day + times[0], DAY * last.day + (times[1] or DAY))]
    return on_each_day(days, times)


def _pay_for_part(context: Context, person: str, days: list[int], code: Code, row: Row) -> None:
    """Only the row's own `paid` counts for part of a day, since a code's is for a whole one."""
    if days and code.paid and row.given("paid"):
        paid = context.leave.paid[person]
        paid |= {day: max(code.paid, paid.get(day, 0)) for day in days}
        message = "leave for part of a day adds to `paid time` only if no shift starts on that day"
        row.warn("paid", "leave_pay", message, once=True)
