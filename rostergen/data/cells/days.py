"""A cell that names days: dates, numbers, weekdays, day sets, and ranges and lists of them."""

import datetime
import re
from typing import NamedTuple

from rostergen.data.cells.dates import WEEKDAYS, Dates, split_weekday, weekday_of
from rostergen.data.cells.months import with_months
from rostergen.data.faults import CellError, quote
from rostergen.data.names import Names, fold, hint, split_list
from rostergen.data.sizes import MAX_DAYS
from rostergen.lang.expr import Days

EVERY_DAY = Days(frozenset(range(7)))

_RANGE = re.compile(r" ?(?:\.\.\.?|-) ?| (?:to|until|through) ")
_NUMBER = re.compile(r"(?:day )?([-+]?\d{1,4})(?:\.0+)?")
_ORDINAL = re.compile(r"(?:the )?(\d\d?)(?:st|nd|rd|th)")
_LONGEST_MONTH = 31
_FARTHEST = 2 * MAX_DAYS


class Horizon(NamedTuple):
    days: int
    start: datetime.date | None
    first_weekday: int

    def describe(self) -> str:
        if self.start is None:
            return f"days 0 to {self.days - 1}"
        end = self.start + datetime.timedelta(self.days - 1)
        return f"{self.start} to {end} (days 0 to {self.days - 1})"

    def date(self, day: int) -> datetime.date:
        assert self.start is not None
        return self.start + datetime.timedelta(day)

    def text(self, day: int) -> str:
        """The day as a table would name it: its date, or else its number."""
        return str(self.date(day) if self.start else day)

    def of_month(self, number: int, past: bool = False) -> list[int]:
        """The days that are this day of their month, in the period or else just before it."""
        days = range(-_LONGEST_MONTH, 0) if past else range(self.days)
        found = [day for day in days if self.date(day).day == number] if self.start else []
        return found[-1:] if past else found


class Point(NamedTuple):
    day: int
    numbered: bool  # written as a number and not as a date


class Bare(NamedTuple):
    """A number that names a day, with what is written around it."""

    number: int
    weekday: int | None
    ordinal: bool  # written as `12th`


def bare_number(text: str) -> Bare | None:
    """Reads `12`, `Mon 12` and `12th`."""
    rest, weekday = split_weekday(fold(text).replace("\u2212", "-"))
    if ordinal := _ORDINAL.fullmatch(rest):
        return Bare(int(ordinal[1]), weekday, True)
    number = _NUMBER.fullmatch(rest)
    return Bare(int(number[1]), weekday, False) if number and "," not in text else None


class DayRange(NamedTuple):
    first: Point
    last: Point


class DayReader:
    """Without a horizon, as when the period table is at fault, only the spelling is checked.

    A bare number is a day of the month if `by_month` is true, and counts from 0 if it is false.
    If it is None, the number counts from 0 unless a weekday beside it fits only the other reading.
    With `past`, a day of the month is the last such day before the period.
    """

    def __init__(
        self,
        horizon: Horizon | None,
        dates: Dates,
        sets: Names[Days],
        by_month: bool | None = None,
        past: bool = False,
    ) -> None:
        self.horizon, self.dates, self.sets = horizon, dates, sets
        self.by_month, self.past = by_month, past
        self._items: dict[str, list[Days | DayRange]] = {}

    def items(self, text: str) -> list[Days | DayRange]:
        if text not in self._items:
            full = text if text in self.sets else with_months(text, self.dates)
            if (whole := self._item(full)) is not None and "\n" not in full:
                self._items[text] = [whole]
            else:
                listed = re.sub(r" (?:and|&) ", ", ", full) if re.search(r"\d", full) else full
                parts = split_list(listed, lambda part: self._item(part) is not None)
                self._items[text] = [self._need(part) for part in parts or [text]]
        return self._items[text]

    def one(self, text: str) -> Point:
        point = self.point(text)
        if point is None:
            raise CellError(f"expected a date or a day number, but found {quote(text)}")
        return point

    def point(self, text: str) -> Point | None:
        """None for text that is neither a date nor a day number."""
        if len(text) > 60:
            return None
        if bare := bare_number(text):
            return self._numbered(bare, text)
        date = self.dates.read(text)
        if date is None:
            return None
        if self.horizon is None:
            return Point(0, False)
        if self.horizon.start is None:
            raise CellError(f"{quote(text)} is a date, but the period table has no `start`")
        day = (date - self.horizon.start).days
        if abs(day) > _FARTHEST:
            raise CellError(f"{quote(text)} reads as {date}, over ten years from the period")
        return Point(day, False)

    def _numbered(self, bare: Bare, text: str) -> Point:
        horizon, (number, weekday, ordinal) = self.horizon, bare
        if horizon is None:
            return Point(number, True)
        if ordinal and horizon.start is None:
            raise CellError(f"{quote(text)} is a date, but the period table has no `start`")

        def agrees(day: int) -> bool:
            return weekday in (None, (horizon.first_weekday + day) % 7)

        by_month = ordinal or bool(self.by_month and horizon.start and number >= 0)
        if not by_month and agrees(number):
            return Point(number, True)
        named = horizon.of_month(number, self.past)
        days = list(filter(agrees, named))
        if len(days) == 1 and (by_month or self.by_month is None):
            return Point(days[0], False)
        if not by_month:
            actual = WEEKDAYS[(horizon.first_weekday + number) % 7]
            raise CellError(f"{quote(text)}: day {number}, counted from 0, is a {actual}")
        if days:
            dates = " or ".join(map(horizon.text, days[:2]))
            raise CellError(f"{quote(text)} is ambiguous: it may be {dates}; write its month")
        if named:
            date = horizon.date(named[0])
            raise CellError(f"{quote(text)}: {date} is a {WEEKDAYS[date.weekday()]}")
        span = f"{horizon.text(0)} to {horizon.text(horizon.days - 1)}"
        raise CellError(
            f"{quote(text)} is read as a day of the month, but the period, {span}, has no such"
            " day; write its month"
        )

    def stretch(self, first: Point, last: Point) -> DayRange:
        if last.day < first.day and self.horizon:
            raise CellError("this range ends before it starts")
        return DayRange(first, last)

    def _need(self, text: str) -> Days | DayRange:
        item = self._item(text)
        if item is None:
            advice = hint(text, [*self.sets.exact, *WEEKDAYS, *(name[:3] for name in WEEKDAYS)])
            advice = advice or "; expected a date, day number, weekday, day set or range"
            raise CellError(f"unknown day {quote(text)}{advice}")
        return item

    def _item(self, text: str) -> Days | DayRange | None:
        if (days := self.sets.get(text)) is not None:
            return days
        if len(text) > 120:
            return None
        folded = fold(text)
        if (weekday := weekday_of(text)) is not None:
            return Days(frozenset({weekday}))
        if folded in ("all", "any", "daily", "every day"):
            return EVERY_DAY
        if folded in ("weekends", "weekdays"):
            return self.sets.get(folded[:-1])
        if point := self.point(text):
            return DayRange(point, point)
        for cut in _RANGE.finditer(folded, 1):
            if found := self._range(folded[: cut.start()], folded[cut.end() :]):
                return found
        return None

    def _range(self, left: str, right: str) -> Days | DayRange | None:
        a, b = weekday_of(left), weekday_of(right)
        if a is not None and b is not None:
            return Days(frozenset((a + n) % 7 for n in range((b - a) % 7 + 1)))
        if left.isdecimal() and _ORDINAL.fullmatch(right):
            left += "th"  # 1-5th
        elif left.isdecimal() and (month := re.fullmatch(r"\d\d?(\.? [^\W\d].*)", right)):
            left += month[1]  # 1-5 March
        if (last := self.point(right)) and (first := self.point(left)):
            return self.stretch(first, last) if first.numbered == last.numbered else None
        return None
