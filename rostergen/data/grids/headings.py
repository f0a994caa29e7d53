"""The days that a grid's heading names, with the help of the weekdays and titles near it."""

import contextlib
import itertools
import re
from collections.abc import Iterable, Sequence

from rostergen.data.cells.dates import WEEKDAYS, Date, weekday_of
from rostergen.data.cells.days import Bare, Horizon, bare_number
from rostergen.data.cells.months import months_named
from rostergen.data.faults import CellError, quote
from rostergen.data.grids.numbering import Numbering, follow_each_other, number_days
from rostergen.data.table import Row, Table, spreadsheet_error
from rostergen.data.tables.context import Context
from rostergen.lang.expr import Days

_INITIALS = "MTWTFSS"
_NUMBERS_IN_A_LATER_HEADING = 5  # fewer numbers in a row could be totals


def day_cells(context: Context, row: Row) -> dict[int, Bare | None]:
    """The cells that look like days, by position: a bare number, or None for a date."""
    claimed = set(row.table.columns.values())
    found: dict[int, Bare | None] = {}
    for at, text in enumerate(row.cells):
        if at in claimed or len(text) > 60 or not re.search(r"\d", text):
            continue
        try:
            if (bare := bare_number(text)) or context.dates.read(text):
                found[at] = bare
        except CellError:
            found[at] = None  # a faulty date, which is reported when the heading is read
    return found


def is_day_row(context: Context, row: Row, first: bool) -> bool:
    """Whether a row heads the `first` block of a grid, or else a later one."""
    cells = day_cells(context, row)
    if row is row.table.header:
        return bool(cells)
    numbers = [bare.number for bare in cells.values() if bare]
    dates = [row.text(at) for at, bare in cells.items() if not bare]
    least = 2 if first else _NUMBERS_IN_A_LATER_HEADING
    if len(dates) < 2:
        return len(numbers) >= least and follow_each_other(numbers)
    if not all(re.fullmatch(r"\d\d?[./]\d\d?", text) for text in dates):
        return len(set(dates)) == len(dates)
    # Totals such as `3/4` and `7.5` look like dates too, but they do not follow each other.
    parts = zip(*(map(int, re.split(r"[./]", text)) for text in dates), strict=True)
    return len(dates) >= least and any(map(follow_each_other, parts))


def weekdays_in(row: Row, columns: Iterable[int]) -> dict[int, int]:
    """The weekday above each of the columns, if this is a row of weekdays."""
    cells = {at: row.text(at) for at in columns if row.text(at)}
    named = {at: day for at, text in cells.items() if (day := weekday_of(text)) is not None}
    if 2 * len(named) >= len(cells):
        return named
    initials = "".join(text[0] for text in cells.values()).upper()
    if len(cells) >= 3 and all(len(text) <= 2 for text in cells.values()):
        for first in range(7):
            if all(c == _INITIALS[(first + n) % 7] for n, c in enumerate(initials)):
                return {at: (first + n) % 7 for n, at in enumerate(cells)}
    return {}


class DayHeadings:
    def __init__(
        self, context: Context, table: Table, heading: Row, titles: list[Row], rows: list[Row]
    ) -> None:
        self._context, self._table, self._rows = context, table, rows
        self._heading, self._titles = heading, titles
        self._cells = day_cells(context, heading)
        near = [row for row in titles if abs(row.number - heading.number) <= 2]
        self._weekdays = max((weekdays_in(row, self._cells) for row in near), key=len, default={})

    def count(self, weekly: bool) -> int:
        titles = self._heading.cells
        broken = [text for text in titles if spreadsheet_error(text)]
        return (
            len(self._cells) + len(broken) + weekly * sum(map(bool, map(self._recurring, titles)))
        )

    def read(self, weekly: bool) -> tuple[dict[int, int | Days], set[int]]:
        """The day of each column, and the columns whose numbers count from 0."""
        heading, horizon = self._heading, self._context.horizon
        if horizon is None:
            return {}, set()
        days: dict[int, int | Days] = {}
        numbers = {at: bare for at, bare in self._cells.items() if bare}
        numbered = set(numbers) if numbers and self._number(numbers, horizon, days) else set()
        self._date([at for at, bare in self._cells.items() if not bare], horizon, days)
        unclaimed = set(range(len(heading.cells))) - {*self._table.columns.values(), *self._cells}
        for at in sorted(unclaimed):
            if weekly and (recurring := self._recurring(heading.text(at))):
                days[at] = recurring
            elif (trouble := spreadsheet_error(heading.text(at))) and self._is_filled(at):
                heading.fault(at, trouble, once=True)
        seen: dict[int | Days, int] = {}
        for at in sorted(days):
            if seen.setdefault(days[at], at) != at:
                heading.fault(at, "this day already has a column")
        return {at: day for day, at in seen.items()}, numbered

    def _number(
        self, cells: dict[int, Bare], horizon: Horizon, days: dict[int, int | Days]
    ) -> bool:
        heading, table = self._heading, self._table
        headings = [
            bare._replace(weekday=self._weekdays.get(at)) if bare.weekday is None else bare
            for at, bare in cells.items()
        ]
        texts = [text for row in (*self._titles, heading) for text in dict.fromkeys(row.cells)]
        months = months_named(texts) or months_named([table.sheet.name])
        past, stored = table.name == "history", table.schema.grid and not table.tentative
        found = number_days(headings, months, horizon, self._context.by_month, past, stored)
        numbers = [bare.number for bare in headings]
        if found is None and (min(numbers) <= 0 or horizon.start is None):
            found = Numbering(numbers, from_zero=True)  # there is no other reading
            message = "the weekdays do not fit these days; the numbers are used, counted from 0"
            heading.warn(next(iter(cells)), "weekday", message)
        if found is None:
            at, (number, weekday, _) = next(
                (at, bare)
                for at, bare in zip(cells, headings, strict=True)
                if bare.weekday not in (None, (horizon.first_weekday + bare.number) % 7)
            )
            actual = WEEKDAYS[(horizon.first_weekday + number) % 7]
            heading.fault(
                at,
                f"day {number}, counted from 0, is a {actual} and not a {WEEKDAYS[weekday or 0]},"
                " and the weekdays do not fit the period's days of the month either",
            )
            return False
        for at, day in zip(cells, found.days, strict=True):
            if day is not None:
                days[at] = day
            elif self._is_filled(at):
                heading.fault(at, "the month has no such day")
        at, day = next(iter(cells)), found.days[0]
        if found.guessed and day is not None:
            taken = f"{quote(heading.text(at))} is taken for {horizon.text(day)}"
            why = ", since day numbers count from 0" * found.from_zero
            advice = "put the month or the weekdays above the days, or set `day_numbers` in period"
            heading.warn(at, "day_number", f"{taken}{why}; to be sure, {advice}")
        return found.from_zero

    def _date(self, columns: Sequence[int], horizon: Horizon, days: dict[int, int | Days]) -> None:
        heading = self._heading
        reader = self._context.day_reader(map(heading.text, columns), self._fits)
        for at in columns:
            point = heading.need(at, reader.one)
            if point is None:
                continue
            days[at], weekday = point.day, (horizon.first_weekday + point.day) % 7
            if self._weekdays.get(at, weekday) != weekday:
                message = "the weekdays beside these dates do not fit them; the dates are used"
                heading.warn(at, "weekday", message, once=True)

    def _recurring(self, text: str) -> Days | None:
        if not text or text.lower() in ("all", "any"):  # the last two head a total
            return None
        with contextlib.suppress(CellError):
            items = self._context.day_reader(()).items(text)
            if len(items) == 1 and isinstance(items[0], Days):
                return items[0]
        return None

    def _is_filled(self, at: int) -> bool:
        return any(row.given(at) for row in self._rows)

    def _fits(self, dates: list[Date]) -> bool:
        """Whether this order of day and month is the one that makes sense."""
        horizon = self._context.horizon
        if horizon is None or horizon.start is None:
            return False
        days = sorted({(date - horizon.start).days for date in dates})
        if self._table.name == "roster":
            return all(0 <= day < horizon.days for day in days)
        return len(days) > 1 and all(b == a + 1 for a, b in itertools.pairwise(days))
