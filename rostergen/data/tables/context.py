"""What the reader of one table needs from the spec and from the tables before it."""

import datetime
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from rostergen.data.cells.dates import Date, Dates
from rostergen.data.cells.days import DayReader, Horizon
from rostergen.data.cells.shifts import ShiftReader
from rostergen.data.coming import COMING_DAYS
from rostergen.data.names import Names, split_list
from rostergen.data.table import Row
from rostergen.data.tables.leave_days import LeaveDays
from rostergen.lang.expr import Days
from rostergen.lang.spec import Spec

DaySets = dict[str, set[int]]


@dataclass
class Context:
    """`horizon` and `people` are None while their tables are at fault, to spare echoes of that."""

    spec: Spec
    horizon: Horizon | None = None
    dates: Dates = field(default_factory=Dates)
    people: Names[str] | None = None
    history_days: int = 0
    day_sets: dict[str | None, DaySets] = field(default_factory=dict)  # by person; None is everyone
    by_month: bool | None = None  # whether the period says that numbers are days of the month
    look_ahead: int = 0  # the days after the period that are planned with it

    def __post_init__(self) -> None:
        self.shifts = ShiftReader(self.spec)
        self.sets = Names("day set", self.spec.day_sets)
        self.leave = LeaveDays()

    def reach(self, table: str) -> int:
        """The first day that is too late for this table to be read."""
        coming = COMING_DAYS if table in ("leave", "locked", "days") else 0
        return self.horizon.days + self.look_ahead + coming if self.horizon else 0

    def is_person(self, text: str) -> bool:
        return bool(text and self.people and text in self.people)

    def person(self, text: str) -> str:
        return self.people.find(text) if self.people else text

    def several(self, text: str) -> tuple[str, ...]:
        """A list of people."""
        if self.people is None:
            return tuple(dict.fromkeys(split_list(text, None)))
        names = split_list(text, self.people.__contains__ if self.people.hold_separators else None)
        return tuple(dict.fromkeys(map(self.people.find, names)))

    def employee(self, row: Row) -> str | None:
        return row.need("employee", self.person)

    def day_reader(
        self, texts: Iterable[str], fits: Callable[[list[Date]], bool] | None = None
    ) -> DayReader:
        """A reader for one table, whose cells with dates are `texts`."""
        return DayReader(self.horizon, self.dates.shown_by(texts, fits), self.sets, self.by_month)

    def days_in(self, days: Days, span: range, person: str | None) -> list[int]:
        """Those of `span` that belong to a set of the spec's."""
        if self.horizon is None:
            return []
        start, weekday = self.horizon.start, self.horizon.first_weekday
        listed = {name: self.listed(name, person) for name in days.reads}

        def holds(day: int) -> bool:
            date = start + datetime.timedelta(day) if start else None
            return days.holds((weekday + day) % 7, date, lambda name: day in listed[name])

        return list(filter(holds, span))

    def listed(self, name: str, person: str | None) -> set[int]:
        shared, own = self.day_sets.get(None, {}), self.day_sets.get(person, {})
        return shared.get(name, set()) | own.get(name, set())
