"""Who works what on which day, in long form or as a grid: rosters, `history` and `locked`."""

import itertools
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from rostergen.data.cells.dates import Date, weekday_of
from rostergen.data.cells.days import Point
from rostergen.data.cells.details import DetailReader, Written
from rostergen.data.faults import CellError, quote
from rostergen.data.sizes import MAX_DAYS, MAX_NAMED_DAYS
from rostergen.data.table import Row, Table
from rostergen.data.tables.context import Context
from rostergen.data.tables.when import When
from rostergen.data.ward import Day, Duty, Task
from rostergen.lang.spec import Spec


class Entry(NamedTuple):
    duties: Day  # as written, repeats included
    row: Row
    column: str | int
    faulty: bool = False  # its breaks or tasks could not be read


def in_order(spec: Spec, duties: Day) -> Day:
    if len(duties) < 2:
        return duties
    return tuple(sorted(duties, key=lambda duty: (spec.shifts[duty.shift].start or 0, duty.shift)))


class Assignments:
    """`days` has an entry for each (person, day) that is not blank.

    The table's name says which days belong: `history` has those before the period, the others
    those within it. Dates that do not belong are passed over, except in a roster.
    """

    def __init__(self, context: Context, table: Table, tasks: Sequence[Task] = ()) -> None:
        self._context, self._table = context, table
        self._details = DetailReader(context.spec, context.shifts, tasks)
        self._plain: dict[tuple[Written, ...], Day] = {}
        self.days: dict[tuple[str, int], Entry] = {}
        self.columns: dict[int, int] | None = None  # of a grid, by day
        self.passed_over = False
        length = context.horizon.days if context.horizon else 0
        self._span = range(-2 * MAX_DAYS, 0) if table.name == "history" else range(length)
        self._reach = context.reach(table.name)
        if not table.header.cells:
            return
        if not self._is_grid:
            if all([table.require("shift"), table.require("day", "date", "from")]):
                self._long()
        else:
            self._grid()

    @cached_property
    def _is_grid(self) -> bool:
        """A grid may have columns of totals called `shifts` or `days`, so its day columns tell."""
        table = self._table
        numbered = sum(any(map(str.isdigit, table.header.text(at))) for at in table.others())
        named = {*table.columns, *table.misspelt}
        has_shift, has_day = "shift" in named, bool(named & {"day", "date", "from"})
        if has_shift and has_day:
            return numbered > 3  # the long form may have a few notes such as `break 1`
        return numbered > 0 or not (has_shift or has_day)

    def _long(self) -> None:
        context, table = self._context, self._table
        reader = context.day_reader(table.texts("day", "date"), self._fits)
        when = When(context, table) if table.name == "locked" else None
        if not when and (ranged := {"from", "to"} & {*table.columns}):
            table.header.fault(min(ranged), "this table needs a row for each `day` or `date`")
            return
        dated = bool(context.horizon and context.horizon.start)
        for row in table.rows():
            person, duties = context.employee(row), self._duties(row)
            # An exported roster has both. Its numbers count from its own period; its dates hold.
            column = "date" if row.given("date") and (dated or not row.given("day")) else "day"
            if when and not (row.given("date") and row.text("day").isdecimal()):
                days = list(when.days(row, person))
            else:
                point = row.need(column, reader.one)
                days = [point.day] if point and self._belongs(row, column, point) else []
            if days and table.name == "roster" and column == "date":
                self._check_number(row, days[0])
            if person and duties is not None:
                for day in days:
                    self._add(person, day, self._entry(duties, day, row, "shift"))

    def _check_number(self, row: Row, day: int) -> None:
        text = row.text("day")
        if text.isdecimal() and int(text[:9]) != day:
            row.fault("day", f"{row.text('date')} is day {day} of the period, not {quote(text)}")

    def _duties(self, row: Row) -> tuple[Written, ...] | None:
        details = {column: row.text(column) for column in ("breaks", "tasks") if row.given(column)}
        if not (row.text("shift") or details) and self._table.name != "locked":
            return ()
        duties = row.need("shift", self._details.cell)
        role = row.get("role", self._context.shifts.role)
        if duties and role is not None:
            if any(written.duty.role not in (None, role) for written in duties):
                row.fault("role", "this differs from the role in the column `shift`")
            duties = tuple(w._replace(duty=Duty(w.duty.shift, role)) for w in duties)
        if duties is None or not details:
            return duties
        if len(duties) != 1 or any(getattr(duties[0], column) for column in details):
            row.fault(min(details), "this needs one shift in the row, with nothing after its name")
            return None
        duty, breaks, tasks = duties[0]
        return (Written(duty, details.get("breaks", breaks), details.get("tasks", tasks)),)

    def _entry(self, duties: tuple[Written, ...], day: int, row: Row, column: str | int) -> Entry:
        """Breaks are left open in `locked`, and only a roster has tasks."""
        if duties in self._plain:
            return Entry(self._plain[duties], row, column)
        found, faulty = [], False
        for duty, breaks, tasks in duties:
            field = "breaks"
            try:
                if self._table.name != "locked":
                    duty = duty._replace(breaks=self._details.breaks(duty.shift, breaks))
                field = "tasks"
                if tasks and self._table.name == "roster":
                    duty = duty._replace(tasks=self._details.tasks(day, duty.shift, tasks))
            except CellError as error:
                row.fault(field if column == "shift" and row.given(field) else column, str(error))
                faulty = True
            found.append(duty)
        if not faulty and not any(duty.tasks for duty in found):
            self._plain[duties] = tuple(found)
        return Entry(tuple(found), row, column, faulty)

    def _grid(self) -> None:
        context, table = self._context, self._table
        rows = list(table.rows())
        self.columns = self._day_columns(rows)
        for row in rows:
            filled = [(day, at) for day, at in self.columns.items() if row.text(at)]
            known = row.text("employee") in (context.people or ())
            if not known and not any(self._details.holds_shifts(row.text(at)) for _, at in filled):
                continue  # weekdays under the header, or totals under the grid
            person = context.employee(row)
            for day, at in filled:
                duties = row.need(at, self._details.cell)
                if person and duties is not None:
                    self._add(person, day, self._entry(duties, day, row, at))

    def _day_columns(self, rows: list[Row]) -> dict[int, int]:
        context, table, header = self._context, self._table, self._table.header
        reader = context.day_reader(header.cells, self._fits)
        columns: dict[int, int] = {}
        named = False
        for at in table.others():
            title = header.text(at)
            try:
                point = reader.point(title)
            except CellError as error:
                header.fault(at, str(error))
                continue
            named |= point is not None
            if point is None:
                meant = not title or weekday_of(title) is not None or any(map(str.isdigit, title))
                if meant and any(self._details.holds_shifts(row.text(at)) for row in rows):
                    header.fault(at, "this column has shifts, but no date or day number above them")
            elif self._belongs(header, at, point) and columns.setdefault(point.day, at) != at:
                header.fault(at, "this day already has a column")
        if not named and header.sound:
            header.fault(None, "expected the columns `day` and `shift`, or a column for each day")
        return columns

    def _fits(self, dates: list[Date]) -> bool:
        """Whether this reading of the table's dates is the one that makes sense."""
        horizon = self._context.horizon
        if horizon is None or horizon.start is None:
            return False
        days = sorted({(date - horizon.start).days for date in dates})
        if self._table.name == "roster":
            return all(day in self._span for day in days)
        if not self._is_grid:
            return False
        return len(days) > 1 and all(b == a + 1 for a, b in itertools.pairwise(days))

    def _belongs(self, row: Row, column: str | int, point: Point) -> bool:
        horizon = self._context.horizon
        if horizon is None or point.day in self._span:
            return horizon is not None
        if self._table.name == "locked" and not point.numbered and 0 <= point.day < self._reach:
            return True
        if self._table.name == "history" and point.numbered:
            row.fault(column, "history counts backwards: -1 is the day before the period")
        elif point.numbered or self._table.name == "roster":
            row.fault(column, f"this day is outside the period, {horizon.describe()}")
        else:
            self.passed_over = True
        return False

    def _add(self, person: str, day: int, entry: Entry) -> None:
        if len(self.days) >= MAX_NAMED_DAYS:
            raise self._table.sheet.too_large(f"{MAX_NAMED_DAYS:,} days named by its rows")
        earlier = self.days.setdefault((person, day), entry)
        if earlier is entry:
            return
        if bool(earlier.duties) != bool(entry.duties):
            entry.row.fault(
                entry.column,
                f"{quote(person)} has both a shift and a day off; see row {earlier.row.number}",
            )
        elif len(earlier.duties) > 24:
            entry.row.fault(entry.column, f"{quote(person)} has too many shifts for one day")
        else:
            self.days[person, day] = earlier._replace(duties=earlier.duties + entry.duties)
