"""The days of a row, from its columns `day`, `date`, `from` and `to`."""

from enum import IntEnum
from typing import NamedTuple

from rostergen.data.cells.days import EVERY_DAY, DayRange
from rostergen.data.faults import CellError
from rostergen.data.schema import DAY_COLUMNS
from rostergen.data.sizes import MAX_NAMED_DAYS
from rostergen.data.table import Row, Table
from rostergen.data.tables.context import Context
from rostergen.data.tables.day_numbers import table_reader
from rostergen.data.tables.last_day import ENDS, last_day
from rostergen.lang.expr import Days


class Kind(IntEnum):
    WEEKLY = 0
    LISTED = 1
    DATED = 2


class Reason(NamedTuple):
    """How a row comes to hold on a day, and all the days (or weekdays) that it names that way."""

    kind: Kind
    extent: frozenset[int]

    def replaces(self, other: "Reason") -> bool:
        return self.kind > other.kind or (self.kind == other.kind and self.extent < other.extent)


Chosen = dict[int, Reason]


class When:
    """With `past`, the known days of history count too, and otherwise those from `first`.

    Without `needed`, blank is every day. A date, but no weekday, may `also` be in a wider range.
    """

    def __init__(
        self,
        context: Context,
        table: Table,
        past: bool = False,
        needed: bool = True,
        first: int = 0,
        also: range | None = None,
    ) -> None:
        self._context, self._table = context, table
        self._past, self._needed = past, needed
        self.reader = table_reader(context, table)
        self._span = range(-context.history_days if past else first, context.reach(table.name))
        self._own = range(self._span.start, context.horizon.days if context.horizon else 0)
        self._dated = also or self._span
        self._places = [table.columns[c] for c in (*DAY_COLUMNS, *ENDS) if c in table.columns]
        self._named = 0
        self._read: dict[tuple[str | None, ...], Chosen] = {}

    def days(self, row: Row, person: str | None = None) -> Chosen:
        """In order, and shared between rows. Empty after a fault."""
        key = (*map(row.text, self._places), person if person in self._context.day_sets else None)
        if key in self._read:
            chosen = self._read[key]
            self._count(len(chosen))
            return chosen
        chosen = self._choose(row, person)
        if row.sound:
            self._read[key] = chosen
        return chosen

    def _count(self, days: int) -> None:
        self._named += days
        if self._named > MAX_NAMED_DAYS:
            raise self._table.sheet.too_large(f"{MAX_NAMED_DAYS:,} days named by its rows")

    def _choose(self, row: Row, person: str | None) -> Chosen:
        parts = [self._resolve(items, person) for items in self._columns(row)]
        self._count(sum(map(len, parts)))
        if not row.sound or not parts:
            return {}
        chosen = parts[0]
        if len(parts) > 1:
            common = frozenset(chosen).intersection(*parts[1:])
            if not common and all(any(day in self._own for day in part) for part in parts):
                row.fault(None, "the columns that give this row's days have no day in common")
            chosen = {day: Reason(max(part[day].kind for part in parts), common) for day in common}
        return {day: chosen[day] for day in sorted(chosen) if day in self._dated}

    def _columns(self, row: Row) -> list[list[Days | DayRange]]:
        """What each filled column names. `to` ends the range that `from`, `date` or `day` opens."""
        filled = [column for column in ("day", "date", "from") if row.given(column)]
        found: list[list[Days | DayRange] | None] = []
        end = next(filter(row.given, ("to", *ENDS)), None)
        if end and not filled:
            row.fault(end, "a last day needs a first one, in `from`")
        elif end:
            first = row.get(filled.pop(), self.reader.one)
            if first and (last := last_day(self.reader, row, first)):
                found.append(
                    row.get(end, lambda _: self._checked([self.reader.stretch(first, last)]))
                )
        elif "from" in filled and not self._needed:
            row.fault("to", "`from` needs a last day here; for one day, use `day`")
        elif not filled and self._needed:
            column = next((c for c in DAY_COLUMNS if c in self._table.columns), "day")
            row.fault(column, "this cell cannot be blank; for every day, write `all`")
        elif not filled:
            found.append([EVERY_DAY])
        found += [row.get(c, lambda text: self._checked(self.reader.items(text))) for c in filled]
        return [items for items in found if items]

    def _checked(self, items: list[Days | DayRange]) -> list[Days | DayRange]:
        horizon = self._context.horizon
        for item in items:
            if isinstance(item, Days):
                if item.reads and self._table.name == "days":
                    raise CellError("a listed day set cannot be used to list another")
                continue
            for day, numbered in item:
                early = day < self._span.start and not self._past
                if horizon and numbered and (day >= horizon.days or early):
                    raise CellError(f"day {day} is outside the period, {horizon.describe()}")
        return items

    def _resolve(self, items: list[Days | DayRange], person: str | None) -> Chosen:
        context = self._context
        weekdays: set[int] = set()
        listed: set[int] = set()
        dated: set[int] = set()
        for item in items:
            if isinstance(item, Days) and not item.is_plain:
                listed.update(context.days_in(item, self._span, person))
            elif isinstance(item, Days):
                weekdays |= item.weekdays
                listed.update(*(context.listed(name, person) for name in item.listed))
            else:
                dated.update(range(item.first.day, item.last.day + 1))
        chosen: Chosen = {}
        if weekdays and context.horizon:
            first = context.horizon.first_weekday
            days = (day for day in self._span if (first + day) % 7 in weekdays)
            chosen = dict.fromkeys(days, Reason(Kind.WEEKLY, frozenset(weekdays)))
        if listed := {day for day in listed if day < self._span.stop}:
            chosen |= dict.fromkeys(listed, Reason(Kind.LISTED, frozenset(listed)))
        return chosen | dict.fromkeys(dated, Reason(Kind.DATED, frozenset(dated)))


def check_some_day(context: Context, rows: list[tuple[Row, Chosen]]) -> None:
    """A table left over from another period would ask for nobody."""
    if context.horizon and rows and all(_is_elsewhere(row, days) for row, days in rows):
        rows[0][0].fault(None, f"no row is for a day of the period, {context.horizon.describe()}")


def _is_elsewhere(row: Row, days: Chosen) -> bool:
    text = row.text("day") + row.text("date") + row.text("from")
    return max(days, default=-1) < 0 and row.sound and any(c.isdigit() for c in text)
