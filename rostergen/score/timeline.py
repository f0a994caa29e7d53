"""One person's history and line, as sets of days."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from rostergen.data.calendar import Calendar
from rostergen.data.selecting import has_leave, is_one_of
from rostergen.data.ward import Day, Duty, Line
from rostergen.lang.expr import Days, Either, Not, Off, On, OnLeave, Selector, Shifts


class Worked(NamedTuple):
    day: int
    duty: Duty
    start: int
    end: int
    paid: int


class Timetable(dict[tuple[int, Duty], Worked]):
    """Each duty of each day with its times, worked out once for all lines."""

    def __init__(self, calendar: Calendar) -> None:
        self.calendar = calendar

    def __missing__(self, key: tuple[int, Duty]) -> Worked:
        day, duty = key
        times = *self.calendar.interval(day, duty), self.calendar.paid(day, duty)
        self[key] = Worked(day, duty, *times)
        return self[key]


class Stretch(NamedTuple):
    first: int
    last: int

    @property
    def length(self) -> int:
        return self.last - self.first + 1

    @property
    def days(self) -> range:
        return range(self.first, self.last + 1)


class Timeline:
    """The known days run from `first` (negative with history) to `last`."""

    def __init__(self, timetable: Timetable, position: int, line: Line) -> None:
        self.calendar, self._timetable, self.position = timetable.calendar, timetable, position
        self.person = self.calendar.ward.staff[position]
        self.period = line
        self.first, self.last = -len(self.person.history), len(line) - 1
        self.duties: dict[int, Day] = dict(enumerate((*self.person.history, *line), self.first))
        self.known = frozenset(self.duties)
        self.off = frozenset(day for day, duties in self.duties.items() if not duties)
        self.most_shifts = max(map(len, self.duties.values()))  # on any one day
        self._days_with: dict[Duty, list[int]] = defaultdict(list)
        for day, duties in self.duties.items():
            for duty in duties:
                self._days_with[duty].append(day)

    @cached_property
    def worked(self) -> list[Worked]:
        """Every shift, in order."""
        return [self._timetable[day, d] for day, duties in self.duties.items() for d in duties]

    @cached_property
    def work(self) -> list[Worked]:
        """The shifts that interrupt rest, which are all but standby."""
        spec = self.calendar.ward.spec
        if not spec.has_standby:
            return self.worked
        return [each for each in self.worked if not spec.shifts[each.duty.shift].standby]

    def matching(self, selector: Selector) -> list[Worked]:
        """The shifts that match, in order."""
        items = set(self.items(selector))
        return [each for each in self.worked if (each.day, each.duty) in items]

    def worked_on(self, day: int) -> list[Worked]:
        return [self._timetable[day, duty] for duty in self.duties[day]]

    def days(self, selector: Selector) -> frozenset[int]:
        """The known days that match as a whole."""
        return self._select(selector, self._days_with, self.off, self.known)

    def items(self, selector: Selector) -> list[tuple[int, Duty | None]]:
        """The single shifts that match, and (with None) the days off that do, in no order."""
        found: list[tuple[int, Duty | None]] = []
        for place, (days_with, off, days) in enumerate(self._layers):
            for day in self._select(selector, days_with, off, days):
                found.append((day, None if day in off else self.duties[day][place]))
        return found

    @cached_property
    def _layers(self) -> list[tuple[dict[Duty, list[int]], frozenset[int], frozenset[int]]]:
        """Each day's first shift, each day's second, and so on, as lines of their own."""
        layers = []
        for place in range(max(1, self.most_shifts)):
            days_with = defaultdict(list)
            for day, duties in self.duties.items():
                if len(duties) > place:
                    days_with[duties[place]].append(day)
            off = frozenset() if place else self.off
            layers.append((dict(days_with), off, off.union(*days_with.values())))
        return layers

    def _select(
        self,
        selector: Selector,
        days_with: dict[Duty, list[int]],
        off: frozenset[int],
        among: frozenset[int],
    ) -> frozenset[int]:
        match selector:
            case Shifts(shifts, None, None):
                return frozenset().union(*[days_with[d] for d in days_with if d.shift in shifts])
            case Shifts():
                spec = self.calendar.ward.spec
                duties = [duty for duty in days_with if is_one_of(spec, selector, duty)]
                return frozenset().union(*[days_with[duty] for duty in duties])
            case Off():
                return off
            case OnLeave():
                return off.intersection(
                    day for day in self.person.leave if has_leave(self.person, day, selector)
                )
            case On(inner, days):
                return self.within(days, self._select(inner, days_with, off, among))
            case Not(inner):
                return among - self._select(inner, days_with, off, among)
            case Either(parts):
                return frozenset().union(*(self._select(p, days_with, off, among) for p in parts))

    def within(self, days: Days, among: Iterable[int]) -> frozenset[int]:
        return frozenset(day for day in among if self.calendar.in_days(days, day, self.person))


def stretches(numbers: frozenset[int]) -> Iterator[Stretch]:
    """The unbroken runs in a set of numbers, in order."""
    firsts = sorted([n for n in numbers if n - 1 not in numbers])
    lasts = sorted([n for n in numbers if n + 1 not in numbers])
    return map(Stretch, firsts, lasts)
