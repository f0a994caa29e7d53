"""Every known day against every choice.

Arrays are indexed [day, choice, slot], where a slot is one shift of the choice. An axis along
which nothing varies has length 1. The first days are history, and the last choices are those
that only history holds. A *timing* is a fixed shift, or a flexible one with a start and an end.
"""

from collections.abc import Collection, Hashable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rostergen.codegen.facts.choices import (
    Choice,
    Completion,
    Intervals,
    Recalled,
    legal_choices,
    placed_breaks,
)
from rostergen.data.calendar import Calendar
from rostergen.data.selecting import has_leave
from rostergen.data.ward import Day, Duty, Person, timings_of
from rostergen.errors import InputError
from rostergen.lang.expr import Days, Either, Not, Off, On, OnLeave, Selector, Shifts, TimeBounds
from rostergen.lang.rules import Weekend
from rostergen.lang.walking import found_in

Array = NDArray[Any]

_LEAVE = ""  # stands for a person's leave among the names of sets; no set can have this name


class WeekendDays(NamedTuple):
    inside: Array
    closes: Array  # its last day, or the period's if that comes first
    length: Array  # how many of its days are known
    has_leave: Array  # whether a known day of it is among the leave that was given


class WorkSlots(NamedTuple):
    """Each choice's shifts without its standby, moved up to fill the first slots."""

    order: Array  # the slot that each came from
    shifts: Array
    start: Array
    end: Array


class Grid:
    def __init__(
        self,
        calendar: Calendar,
        returning: Sequence[Recalled] = (),
        completions: Sequence[Completion] = (),
        with_breaks: bool = False,
    ) -> None:
        self.calendar = calendar
        self.returning, self.completions, self.with_breaks = returning, completions, with_breaks
        self.ward = ward = calendar.ward
        self.past = calendar.history_days
        self.size = self.past + ward.days
        self.day = by_day(np.arange(-self.past, ward.days))
        self.weekday = (self.day + ward.first_weekday) % 7
        self.in_period = self.day >= 0
        self.is_first = self.day == -self.past
        self.is_last = self.day == ward.days - 1
        self.midnight = by_day([calendar.midnight(day) for day in range(-self.past, ward.days)])
        self.minutes = np.diff(self.midnight, axis=0, append=calendar.midnight(ward.days))
        self.memo: dict[Any, dict[str, Array]] = {}  # what trackers work out for several people
        self._matches: dict[Any, Array] = {}
        self._listed: dict[Selector, tuple[str, ...]] = {}

        self._placed = placed_breaks(ward.spec, with_breaks)
        # History may hold times that the spec does not offer.
        worked = (duty for person in ward.staff for day in person.history for duty in day)
        timings = (*timings_of(ward.spec), *(Duty(d.shift, times=d.times) for d in worked))
        self.timings = list(dict.fromkeys(timings))
        self.timetables, paid = self._timetables()
        distinct = list(set(self.timetables))
        self.choices = legal_choices(ward, distinct, returning, completions, with_breaks)
        self.legal = len(self.choices)
        self.position = {choice: position for position, choice in enumerate(self.choices)}
        self._past: dict[Day, int] = {}
        self._add_history()

        slots = ward.spec.shifts_a_day
        self.shift = np.full((1, len(self.choices), slots), -1)
        self.role, self.timing = self.shift.copy(), self.shift.copy()
        numbers = {(duty.shift, duty.times): number for number, duty in enumerate(self.timings)}
        for position, choice in enumerate(self.choices):
            for slot, duty in enumerate(choice.duties):
                self.shift[0, position, slot] = duty.shift
                self.timing[0, position, slot] = numbers[duty.shift, duty.times]
                self.role[0, position, slot] = -1 if duty.role is None else duty.role
        self.filled = self.shift >= 0
        self.shifts = self.filled.sum(axis=2, keepdims=True)
        self.is_off = self.shifts[0, :, 0] == 0  # choice 0, and the same with claims
        self.is_last_slot = np.arange(slots) == self.shifts - 1
        times = np.array(self.timetables, dtype=np.int64).reshape(len(paid), -1, 2)
        self.start = self.of_timings(times[:, :, 0])  # from the day's own midnight
        self.end = self.of_timings(times[:, :, 1])
        self.paid = self.of_timings(np.array(paid))

    def history(self, person: Person) -> list[int]:
        return [self._past[duties] for duties in person.history]

    def as_chosen(self, duties: Day) -> Day:
        """Without tasks or spells, and with the first start of each break not named or not read."""
        chosen = []
        for duty in duties:
            named = duty.breaks if duty.shift in self._placed else ()
            unnamed = len(duty.as_worked(self.ward.spec).breaks) - len(named)
            chosen.append(Duty(duty.shift, duty.role, (*named, *[0] * unnamed), times=duty.times))
        return tuple(chosen)

    def timed_duties(self) -> tuple[list[Duty], Array]:
        """Each timing with each placing of its breaks, and which fills [choice, slot], or -1."""
        numbers: dict[Duty, int] = {}
        slots = np.full((self.legal, self.shift.shape[2]), -1)
        for position, choice in enumerate(self.choices[: self.legal]):
            for slot, duty in enumerate(choice.duties):
                slots[position, slot] = numbers.setdefault(duty._replace(role=None), len(numbers))
        return list(numbers), slots

    def in_days(self, days: Days, person: Person | None) -> Array:
        found: Array = np.array([day in days.weekdays for day in range(7)])[self.weekday]
        for name in days.listed:
            own = person.day_sets.get(name, ()) if person else ()
            found = found | np.isin(self.day, [*self.ward.day_sets.get(name, ()), *own])
        for first, last in days.dates:
            assert self.ward.start, "the tables' reader asks for a start"
            low, high = ((date - self.ward.start).days for date in (first, last))
            found = found | ((low <= self.day) & (self.day <= high))
        for others in days.outside:
            found = found | ~self.in_days(others, person)
        return found

    @cached_property
    def standby(self) -> Array:
        """By slot."""
        shifts = self.ward.spec.shifts
        return _among(
            self.shift, frozenset(n for n, s in enumerate(shifts) if s.standby), len(shifts)
        )

    @cached_property
    def work(self) -> WorkSlots:
        works = self.filled & ~self.standby
        order = np.argsort(~works, axis=2, kind="stable")
        start, end = (np.take_along_axis(t * works, order, axis=2) for t in (self.start, self.end))
        return WorkSlots(order, works.sum(axis=2, keepdims=True), start, end)

    def under_way(self, day: int, time: int) -> Array:
        """By [choice, slot], whether the shift of that day holds a time of the calendar."""
        row, time = (
            self.past + day if len(self.start) > 1 else 0,
            time - self.calendar.midnight(day),
        )
        found: Array = (self.start[row] <= time) & (time < self.end[row])
        return found

    def day_matches(self, selector: Selector, person: Person | None) -> Array:
        return self._cached(selector, person, whole_day=True)

    def item_matches(self, selector: Selector, person: Person | None) -> Array:
        """By slot. A day off has one item, in the first slot."""
        return self._cached(selector, person, whole_day=False)

    def duty_matches(self, selector: Selector, person: Person | None) -> Array:
        found: Array = self.item_matches(selector, person) & self.filled
        return found

    def weekend(self, weekend: Weekend, leave: Collection[int] = ()) -> WeekendDays:
        """The days of `leave` are left out of `length`."""
        into = (self.weekday - weekend.first) % 7
        inside = into < weekend.length
        opens = self.day - into
        known = np.minimum(opens + weekend.length, self.ward.days) - np.maximum(opens, -self.past)
        closes = inside & ((into == weekend.length - 1) | self.is_last)
        away = np.zeros_like(known)
        for day in leave:
            if -self.past <= day < self.ward.days:
                away += (opens <= day) & (day < opens + weekend.length)
        return WeekendDays(inside, closes, (known - away) * inside, inside & (away > 0))

    def _timetables(self) -> tuple[list[Intervals], list[list[int]]]:
        """The times and the paid time of each timing, by day. Without a zone, one day serves."""
        calendar = self.calendar
        days = range(-self.past, self.ward.days) if self.ward.spec.timezone else [0]
        regular = [day for day in days if calendar.is_regular(day)]
        like = {day: day for day in days} | {day: regular[0] for day in regular}
        times, paid = {}, {}
        for day in set(like.values()):
            midnight = calendar.midnight(day)
            real = (calendar.interval(day, duty) for duty in self.timings)
            times[day] = tuple((start - midnight, end - midnight) for start, end in real)
            paid[day] = [calendar.paid(day, duty) for duty in self.timings]
        return [times[day] for day in like.values()], [paid[day] for day in like.values()]

    def _add_history(self) -> None:
        for person in self.ward.staff:
            for duties in person.history:
                if len(duties) > self.ward.spec.shifts_a_day:
                    raise InputError(
                        f"the history of {person.name} has {len(duties)} shifts on one day,"
                        f" but {self.ward.spec.path} allows {self.ward.spec.shifts_a_day}"
                    )
                if duties not in self._past:
                    choice = Choice(self.as_chosen(duties))
                    self._past[duties] = self.position.setdefault(choice, len(self.choices))
                    if self._past[duties] == len(self.choices):
                        self.choices.append(choice)

    def of_timings(self, table: Array) -> Array:
        """From [day, timing]. An empty slot gives 0."""
        found: Array = np.pad(table, ((0, 0), (0, 1)))[:, self.timing[0]].astype(np.int64)
        return found

    @cached_property
    def clock(self) -> tuple[Array, Array]:
        """Start and end as the clock shows them, by slot. Both are 0 without clock times."""
        times = np.array([[[t or 0 for t in duty.clock(self.ward.spec)] for duty in self.timings]])
        return self.of_timings(times[:, :, 0]), self.of_timings(times[:, :, 1])

    def _within(self, times: TimeBounds) -> Array:
        start, end = self.clock
        if times.among is not None:
            held = [times.hold(*duty.clock(self.ward.spec)) for duty in self.timings]
            return self.of_timings(np.array([held])) > 0
        starts = (times.first_start <= start) & (start <= times.last_start)
        found: Array = starts & (max(times.first_end, 1) <= end) & (end <= times.last_end)
        return found

    def _cached(self, selector: Selector, person: Person | None, whole_day: bool) -> Array:
        if (listed := self._listed.get(selector)) is None:
            listed = self._listed[selector] = listed_sets(selector)
        key = selector, whole_day, own_sets(listed, person)
        if (found := self._matches.get(key)) is None:
            found = self._match(selector, person, whole_day)
            if not whole_day:
                found = found & (self.filled | (np.arange(self.shift.shape[2]) == 0))
            self._matches[key] = found
        return found

    def _match(self, selector: Selector, person: Person | None, whole_day: bool) -> Array:
        found: Array
        match selector:
            case Shifts(shifts, roles, times):
                found = _among(self.shift, shifts, len(self.ward.spec.shifts))
                if roles is not None:
                    found &= _among(self.role, roles, len(self.ward.spec.roles))
                if times is not None:
                    found &= self._within(times)
                if whole_day:
                    found = np.any(found, axis=2, keepdims=True)
            case Off():
                found = self.shifts == 0
            case OnLeave():
                listed = person.leave if person else ()
                away = [day for day in listed if has_leave(person, day, selector)]
                found = (self.shifts == 0) & np.isin(self.day, away)
            case On(inner, days):
                found = self._match(inner, person, whole_day) & self.in_days(days, person)
            case Not(inner):
                found = ~self._match(inner, person, whole_day)
            case Either(parts):
                found = np.zeros((1, len(self.choices), 1), dtype=bool)
                for part in parts:
                    found = found | self._match(part, person, whole_day)
        return found


def by_day(values: Any) -> Array:
    array = np.asarray(values)
    return array.reshape(len(array), 1, -1)


def side_by_side(arrays: Sequence[Array]) -> Array:
    """One fact with an entry for each array."""
    return np.concatenate(np.broadcast_arrays(*arrays), axis=2)


def listed_sets(node: object) -> tuple[str, ...]:
    """The sets of days that a part of a spec reads from the tables, with leave as one of them."""
    names = {name for days in found_in(node, Days) for name in days.reads}
    return tuple(sorted(names | {_LEAVE for _ in found_in(node, OnLeave)}))


def own_sets(names: Sequence[str], person: Person | None) -> tuple[Hashable, ...]:
    """Equal for people to whom those sets are the same."""
    if person is None:
        return (None,) * len(names)
    return tuple(
        frozenset(person.leave.items()) or None if name == _LEAVE else person.day_sets.get(name)
        for name in names
    )


def _among(values: Array, wanted: frozenset[int], count: int) -> Array:
    table = np.zeros(count + 1, dtype=bool)  # the last entry answers for -1
    table[list(wanted)] = True
    return table[values]
