"""Who works what on which day, in long form or as a grid: rosters, `history` and `locked`."""

from collections.abc import Sequence
from typing import NamedTuple

from rostergen.data.cells.dates import Date, weekday_of
from rostergen.data.cells.days import Point
from rostergen.data.cells.details import DetailReader, Written
from rostergen.data.cells.shift_times import at_times
from rostergen.data.faults import CellError, quote, reads
from rostergen.data.grids.layout import Block, DayGrid, gives_times
from rostergen.data.names import NOT_APPLICABLE, fold
from rostergen.data.sizes import MAX_DAYS, MAX_NAMED_DAYS
from rostergen.data.table import Row, Table, spreadsheet_error
from rostergen.data.tables.context import Context
from rostergen.data.tables.day_numbers import table_reader
from rostergen.data.tables.posts import read_post
from rostergen.data.tables.shift_times import read_range
from rostergen.data.tables.when import When
from rostergen.data.ward import Code, Day, Task
from rostergen.lang.spec import Spec

_DETAILS = ("breaks", "tasks", "activities")  # columns, named as the fields of Written
_JUST_BEFORE = 7  # days before the period in which a lock is surely meant as history


class Entry(NamedTuple):
    duties: Day  # as written, repeats included
    row: Row
    column: str | int
    faulty: bool = False  # its breaks, tasks or activities could not be read
    leave: Code | None = None


def in_order(spec: Spec, duties: Day) -> Day:
    if len(duties) < 2:
        return duties
    return tuple(sorted(duties, key=lambda duty: (duty.as_worked(spec).start or 0, duty.shift)))


class Assignments:
    """`days` has an entry for each (person, day) that is not blank.

    The table's name says which days belong: `history` has those before the period, the others
    those within it. Dates that do not belong are passed over, except in a roster. `locked` also
    has the week on either side, as far as its cells can be read.
    """

    def __init__(
        self, context: Context, table: Table, grid: DayGrid | None, tasks: Sequence[Task] = ()
    ) -> None:
        self._context, self._table = context, table
        self._details = DetailReader(context.spec, context.shifts, tasks)
        self._plain: dict[tuple[Written, ...], Day] = {}
        self.days: dict[tuple[str, int], Entry] = {}
        self.columns: set[int] | None = None  # the days for which a grid has a column
        self.passed_over = False
        self._length = context.horizon.days if context.horizon else 0
        self._span = {
            "history": range(-2 * MAX_DAYS, 0),
            "locked": range(-_JUST_BEFORE, context.reach("locked")),
        }.get(table.name, range(self._length))
        if grid:
            self._grid(grid)
        elif table.header.cells and all(
            [gives_times(table) or table.require("shift"), table.require("day", "date", "from")]
        ):
            self._long()

    def _long(self) -> None:
        context, table = self._context, self._table
        when = When(context, table, also=self._span) if table.name == "locked" else None
        reader = when.reader if when else table_reader(context, table, ("day", "date"), self._fits)
        if not when and (ranged := {"from", "to"} & {*table.columns}):
            table.header.fault(min(ranged), "this table needs a row for each `day` or `date`")
            return
        dated = bool(context.horizon and context.horizon.start)
        for row in table.rows():
            person, duties = self._person(row), self._duties(row)
            # An exported roster has both. Its numbers count from its own period; its dates hold.
            column = "date" if row.given("date") and (dated or not row.given("day")) else "day"
            if when and not (row.given("date") and row.text("day").isdecimal()):
                days = list(when.days(row, person))
            else:
                point = row.need(column, reader.one)
                days = [point.day] if point and self._belongs(row, column, point) else []
            if days and table.name == "roster" and column == "date":
                self._check_number(row, days[0])
            if person and duties is not None and (row.sound or not table.tentative):
                for day in days:
                    self._add(person, day, self._entry(duties, day, row, "shift"))

    def _person(self, row: Row) -> str | None:
        """Last month's roster may name someone who has left, which is no fault."""
        name, people = row.text("employee"), self._context.people
        gone = self._table.name == "history" and name and people and name not in people
        if gone and people and not (people.has_near(name) or spreadsheet_error(name)):
            message = f"{quote(name)} is not in the staff table, so their history is not read"
            row.warn("employee", "unread_row", message, once=True)
            self._table.rejected.add(row.origin)
            return None
        return self._context.employee(row)

    def _check_number(self, row: Row, day: int) -> None:
        text = row.text("day")
        horizon = self._context.horizon
        of_month = horizon.date(day).day if horizon and horizon.start else day
        if text.isdecimal() and int(text[:9]) not in (day, of_month):
            row.fault("day", f"{row.text('date')} is day {day} of the period, not {quote(text)}")

    def _duties(self, row: Row) -> tuple[Written, ...] | None:
        details = {column: row.text(column) for column in _DETAILS if row.given(column)}
        timed = row.given("start") or row.given("end")
        if not (row.text("shift") or details or timed) and self._table.name != "locked":
            return ()
        duties = self._timed(row) if timed else row.need("shift", self._details.cell)
        if read_post(self._context, row) is not None and duties:
            duties = tuple(
                w._replace(duty=w.duty._replace(role=read_post(self._context, row, w.duty.role)))
                for w in duties
            )
        if duties is None or not details:
            return duties
        if len(duties) != 1 or any(getattr(duties[0], column) for column in details):
            row.fault(min(details), "this needs one shift in the row, with nothing after its name")
            return None
        return (
            Written(duties[0].duty, *(details.get(c, getattr(duties[0], c)) for c in _DETAILS)),
        )

    def _timed(self, row: Row) -> tuple[Written, ...] | None:
        """The duties of a row with a `start` or an `end`. A fixed shift only restates its own."""
        spec, shifts = self._context.spec, self._context.shifts
        named = row.need("shift", self._details.cell) if row.text("shift") else ()
        if named is None or (named and not any(spec.shifts[w.duty.shift].flexible for w in named)):
            return named
        typed = read_range(row)
        if typed is None:
            return None
        if row.text("shift") and (len(named) != 1 or named[0].duty.times):
            row.fault("start", "this needs one shift in the row, with no times after its name")
            return None
        if named:
            return (named[0]._replace(duty=at_times(spec, named[0].duty, typed)),)
        duty = row.need("start", lambda _: shifts.between("", typed))
        return duty and (Written(duty),)

    def _entry(self, duties: tuple[Written, ...], day: int, row: Row, column: str | int) -> Entry:
        """Breaks and activities are left open in `locked`, and only a roster has tasks."""
        if not duties:
            return Entry((), row, column, leave=self._context.shifts.leave(row.text(column)))
        if duties in self._plain:
            return Entry(self._plain[duties], row, column)
        found, faulty = [], False
        for duty, breaks, tasks, activities in duties:
            field = "shift"
            try:
                if self._table.name != "locked":
                    self._details.check_timed(duty)
                    field = "breaks"
                    duty = duty._replace(breaks=self._details.breaks(duty, breaks))
                    field = "activities"
                    duty = self._details.with_spells(duty, activities)
                elif activities:
                    message = "a lock holds the shift and its times, and leaves the activities open"
                    row.warn(column, "unread_cell", message, once=True)
                field = "tasks"
                if tasks and self._table.name == "roster":
                    duty = duty._replace(tasks=self._details.tasks(day, duty, tasks))
            except CellError as error:
                row.fault(field if column == "shift" and row.given(field) else column, str(error))
                faulty = True
            found.append(duty)
        if not faulty and not any(duty.tasks for duty in found):
            self._plain[duties] = tuple(found)
        return Entry(tuple(found), row, column, faulty)

    def _grid(self, grid: DayGrid) -> None:
        self.columns = set()
        columns = {id(block): self._day_columns(block) for block in grid.blocks}
        for block, row in grid.rows(self._details.holds_shifts):
            person = self._person(row)
            self._check_undated(block, row)
            for at, day in columns[id(block)].items() if person or not row.sound else ():
                text = row.text(at)
                if not text or (self._table.name == "locked" and self._is_left_open(row, at, day)):
                    continue
                duties = row.need(at, self._details.cell)
                if person and duties is not None:
                    self._add(person, day, self._entry(duties, day, row, at))

    def _is_left_open(self, row: Row, at: int, day: int) -> bool:
        """Whether a filled cell of `locked` locks nothing."""
        text = row.text(at)
        if fold(text) in NOT_APPLICABLE and not self._details.holds_shifts(text):
            message = f"{quote(text)} is taken for a blank; to lock a day off, write `off`"
            row.warn(at, "unread_cell", message, once=True)
            return True
        if not self._is_beyond(day) or reads(self._details.cell, text):
            return False
        if day >= 0:
            message = f"{quote(text)} is an unknown shift, so this day after the period stays open"
            row.warn(at, "unread_cell", message, once=True)
        return True

    def _day_columns(self, block: Block) -> dict[int, int]:
        heading, columns = block.heading, {}
        assert self.columns is not None
        for at, day in block.days.items():
            assert isinstance(day, int)
            filled = any(row.given(at) for row in block.rows)
            if self._belongs(heading, at, Point(day, at in block.numbered), filled):
                columns[at] = day
        self.columns.update(columns.values())
        if not block.days and heading.sound and self._context.horizon:
            heading.fault(None, "expected the columns `day` and `shift`, or a column for each day")
        return columns

    def _check_undated(self, block: Block, row: Row) -> None:
        """Shifts in a column that was meant for a day would otherwise be lost."""
        if not (block.days and block.heading.sound):
            return
        for at in range(len(row.cells)):
            if at in block.days or not row.cells[at] or at in self._table.columns.values():
                continue
            title = block.heading.text(at) or self._table.header.text(at)
            meant = not title or weekday_of(title) is not None or any(map(str.isdigit, title))
            # A key or a note may stand beside the grid, beyond an empty column.
            beside = not title and at - 1 not in block.days and at > max(block.days)
            sure = meant and not beside and not self._context.shifts.is_made_up(row.cells[at])
            if sure and self._details.holds_shifts(row.cells[at]):
                message = "this column has shifts, but no date or day number above them"
                Row(self._table, block.heading.number, []).fault(at, message)

    def _fits(self, dates: list[Date]) -> bool:
        """Whether this reading of a roster's dates is the one that makes sense."""
        horizon = self._context.horizon
        if horizon is None or horizon.start is None or self._table.name != "roster":
            return False
        return all((date - horizon.start).days in self._span for date in dates)

    def _belongs(self, row: Row, column: str | int, point: Point, filled: bool = True) -> bool:
        horizon = self._context.horizon
        if horizon is None:
            return False
        strays = point.numbered and self._table.name == "locked"
        if point.day in (range(self._length) if strays else self._span):
            return True
        if self._table.name == "history" and point.numbered:
            row.fault(column, "history counts backwards: -1 is the day before the period")
        elif point.numbered or self._table.name == "roster":
            row.fault(column, f"this day is outside the period, {horizon.describe()}")
        else:
            self.passed_over = True
            if self._table.name == "history" and point.day < horizon.days and filled:
                message = "this day is in the period, so it is not history; see the table `locked`"
                row.warn(column, "unread_cell", message, once=True)
        return False

    def _is_beyond(self, day: int) -> bool:
        return self._table.name == "locked" and day not in range(self._length)

    def _add(self, person: str, day: int, entry: Entry) -> None:
        if len(self.days) >= MAX_NAMED_DAYS:
            raise self._table.sheet.too_large(f"{MAX_NAMED_DAYS:,} days named by its rows")
        earlier = self.days.setdefault((person, day), entry)
        if earlier is entry:
            return
        if bool(earlier.duties) != bool(entry.duties) and self._is_beyond(day):
            message = f"row {earlier.row.number} locks this day otherwise, and that holds"
            entry.row.warn(entry.column, "unread_cell", message)
        elif bool(earlier.duties) != bool(entry.duties):
            entry.row.fault(
                entry.column,
                f"{quote(person)} has both a shift and a day off; see row {earlier.row.number}",
            )
        elif len(earlier.duties) > 24:
            entry.row.fault(entry.column, f"{quote(person)} has too many shifts for one day")
        else:
            self.days[person, day] = earlier._replace(duties=earlier.duties + entry.duties)
