"""A cell that names days: dates, numbers, weekdays, day sets, and ranges and lists of them."""

import datetime
import re
from typing import NamedTuple

from rostergen.data.cells.dates import WEEKDAYS, Dates, split_weekday, weekday_of
from rostergen.data.faults import CellError, quote
from rostergen.data.names import Names, fold, hint, split_list
from rostergen.data.sizes import MAX_DAYS
from rostergen.lang.expr import Days

EVERY_DAY = Days(frozenset(range(7)))

_RANGE = re.compile(r" ?(?:\.\.\.?|-) ?| (?:to|until|through) ")
_NUMBER = re.compile(r"(?:day )?([-+]?\d{1,4})(?:\.0+)?")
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


class Point(NamedTuple):
    day: int
    numbered: bool  # written as a number and not as a date


class Stretch(NamedTuple):
    first: Point
    last: Point


class DayReader:
    """Without a horizon, as when the period table is at fault, only the spelling is checked."""

    def __init__(self, horizon: Horizon | None, dates: Dates, sets: Names[Days]) -> None:
        self.horizon, self.dates, self.sets = horizon, dates, sets
        self._items: dict[str, list[Days | Stretch]] = {}

    def items(self, text: str) -> list[Days | Stretch]:
        if text not in self._items:
            if (whole := self._item(text)) is not None and "\n" not in text:
                self._items[text] = [whole]
            else:
                parts = split_list(text, lambda part: self._item(part) is not None)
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
        rest, weekday = split_weekday(fold(text).replace("\u2212", "-"))
        if (number := _NUMBER.fullmatch(rest)) and "," not in text:
            day = int(number[1])
            actual = (self.horizon.first_weekday + day) % 7 if self.horizon else weekday
            if actual is not None and weekday not in (None, actual):
                raise CellError(
                    f"{quote(text)}: day {day}, counted from 0, is a {WEEKDAYS[actual]}"
                )
            return Point(day, True)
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

    def stretch(self, first: Point, last: Point) -> Stretch:
        if last.day < first.day and self.horizon:
            raise CellError("this range ends before it starts")
        return Stretch(first, last)

    def _need(self, text: str) -> Days | Stretch:
        item = self._item(text)
        if item is None:
            advice = hint(text, [*self.sets.exact, *WEEKDAYS, *(name[:3] for name in WEEKDAYS)])
            advice = advice or "; expected a date, day number, weekday, day set or range"
            raise CellError(f"unknown day {quote(text)}{advice}")
        return item

    def _item(self, text: str) -> Days | Stretch | None:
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
            return Stretch(point, point)
        for cut in _RANGE.finditer(folded, 1):
            if found := self._range(folded[: cut.start()], folded[cut.end() :]):
                return found
        return None

    def _range(self, left: str, right: str) -> Days | Stretch | None:
        a, b = weekday_of(left), weekday_of(right)
        if a is not None and b is not None:
            return Days(frozenset((a + n) % 7 for n in range((b - a) % 7 + 1)))
        if left.isdecimal() and (month := re.fullmatch(r"\d\d?(\.? [^\W\d].*)", right)):
            left += month[1]  # 1-5 March
        if (last := self.point(right)) and (first := self.point(left)):
            return self.stretch(first, last) if first.numbered == last.numbered else None
        return None
