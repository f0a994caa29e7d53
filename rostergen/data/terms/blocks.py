"""Where the windows of a scope lie in the calendar."""

import datetime
from collections.abc import Iterator

from rostergen.data.calendar import Calendar
from rostergen.errors import InputError
from rostergen.lang.rules import Scope, Weekend


class Blocks:
    """Cuts all days into the blocks by which a scope moves. A window holds `span` of them."""

    def __init__(self, calendar: Calendar, scope: Scope, weekend: Weekend | None = None) -> None:
        self._ward = ward = calendar.ward
        self.span, count = (scope.length, 1) if scope.rolls else (1, scope.length)
        self._in_months = scope.kind == "months"
        self._gap = 0  # the days at the end of a block with which no window ends
        if ward.start is None and scope.is_anchored:
            raise InputError(f"{ward.spec.path} counts by dates, so the period needs a `start`")
        self._start = ward.start or datetime.date.min
        self._origin = scope.origin or datetime.date(2000, 1, 1)
        if scope.kind == "period":
            self._first, self._length = 0, ward.period_days
        elif scope.kind == "weekends":
            assert weekend is not None
            self._first, self._length = (weekend.first - calendar.weekday(0)) % 7, 7
            self._gap = 7 - weekend.length
        else:
            weekly = scope.kind == "weeks"
            usual = calendar.week_start(0) if weekly else 0
            self._first = (scope.origin - self._start).days if scope.origin else usual
            self._length = 7 * count if weekly else count

    def number(self, day: int) -> int:
        """The number of the block that holds a day."""
        if not self._in_months:
            return (day - self._first) // self._length
        date, origin = self._start + datetime.timedelta(day), self._origin
        months = 12 * (date.year - origin.year) + date.month - origin.month
        return (months - (date.day < origin.day)) // self._length

    def start(self, number: int) -> int:
        """The first day of a block."""
        if not self._in_months:
            return self._first + number * self._length
        years, month = divmod(self._origin.month - 1 + number * self._length, 12)
        return (self._origin.replace(self._origin.year + years, month + 1) - self._start).days

    def windows(self) -> Iterator[range]:
        """All the days, known or not, of each window whose last block meets the period."""
        for number in range(self.number(0), self.number(self._ward.days - 1) + 1):
            if (stop := self.start(number + 1) - self._gap) > 0:
                yield range(self.start(number + 1 - self.span), stop)

    def whole_windows(self, history_days: int) -> Iterator[range]:
        """Those that end within the period, and hold no day before the history."""
        days = self._ward.days
        return (w for w in self.windows() if w.start >= -history_days and w.stop <= days)
