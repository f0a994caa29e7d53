"""The `availability` table: the times of day at which a person can work."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from rostergen.data.calendar import DAY
from rostergen.data.cells.numbers import read_bool
from rostergen.data.table import Row, Table
from rostergen.data.tables.by_the_clock import Interval, TimedWish, on_each_day, read_times
from rostergen.data.tables.context import Context
from rostergen.data.tables.when import Chosen, Kind, When
from rostergen.lang.expr import Shifts


class _Entry(NamedTuple):
    row: Row
    days: Chosen
    times: Interval
    weight: Fraction | None


def read_availability(context: Context, table: Table) -> list[TimedWish]:
    """Wishes not to work at the times that the table rules out."""
    when = When(context, table, first=-1)
    every = Shifts(context.shifts.all)
    offered: dict[str, list[_Entry]] = defaultdict(list)
    found = []
    for row in table.rows():
        person = context.employee(row)
        entry = _Entry(
            row,
            when.days(row, person),
            read_times(row) or (0, DAY),
            row.get("weight", table.numbers.weight),
        )
        available = row.get("available", read_bool) is not False
        if all(shift.start is None for shift in context.spec.shifts):
            row.fault(None, "availability needs shifts with clock times in the spec")
        if person and row.sound and available:
            offered[person].append(entry)
        elif person and row.sound:
            times = on_each_day(entry.days, entry.times)
            found.append(
                TimedWish("requests", person, times, every, False, entry.weight, None, row)
            )
    for person, entries in offered.items():
        for entry, times in _gaps(entries, context.reach(table.name)):
            found.append(
                TimedWish("requests", person, times, every, False, entry.weight, None, entry.row)
            )
    return found


def _gaps(entries: list[_Entry], days: int) -> Iterator[tuple[_Entry, list[Interval]]]:
    """The times outside a person's offers, each with the row whose weight it takes.

    On a date, the rows for that date replace the weekly ones. A day without any row is ruled out
    if the person has weekly rows, and is left open if they have only dated ones.
    """
    by_day: dict[int, list[_Entry]] = defaultdict(list)
    for entry in entries:
        for day in entry.days:
            by_day[day].append(entry)
    for day, rivals in by_day.items():
        kind = max(entry.days[day].kind for entry in rivals)
        by_day[day] = [entry for entry in rivals if entry.days[day].kind == kind]
    weekly = [e for e in entries if any(why.kind is Kind.WEEKLY for why in e.days.values())]
    gaps: dict[int, tuple[_Entry, list[Interval]]] = {}
    for day in range(days + 1):
        # The day after the period follows its weekday a week before, for the last night's sake.
        today = by_day.get(day) or ([e for e in weekly if day - 7 in e.days] * (day == days))
        if not (ruling := today or weekly):
            continue
        offers = [
            time
            for earlier, rows in ((1, by_day.get(day - 1, [])), (0, today))
            for entry in rows
            for time in on_each_day([day - earlier], entry.times)
        ]
        _, times = gaps.setdefault(ruling[0].row.number, (ruling[0], []))
        reached = DAY * day
        for start, end in [*sorted(offers), (DAY * (day + 1),) * 2]:
            if reached < min(start, DAY * (day + 1)):
                times.append((reached, min(start, DAY * (day + 1))))
            reached = max(reached, end)
    return iter(gaps.values())
