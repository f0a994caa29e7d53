"""Lays shifts, breaks and spells on steps of time, and reads them back from a line's marks."""

import math
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

import numpy as np

from rostergen.codegen.facts.grid import Array, Grid
from rostergen.data.calendar import DAY, Calendar
from rostergen.data.terms.workload import STEP
from rostergen.data.ward import Duty, Spell
from rostergen.solve.curves import Pause


class Stretch(NamedTuple):
    """A duty on one day. Times are minutes from that day's midnight, cut to whole STEPs."""

    start: int
    end: int
    breaks: tuple[tuple[tuple[int, int], ...], ...]  # the places that each break may take


def stretch_of(calendar: Calendar, day: int, duty: Duty) -> Stretch | None:
    """A flexible shift has all the places of its breaks, and a fixed one those that it takes."""
    spec, midnight = calendar.ward.spec, calendar.midnight(day)
    start, end = calendar.interval(day, duty)
    start, end = -(-start // STEP) * STEP, end // STEP * STEP
    if spec.shifts[duty.shift].standby or start >= end:
        return None

    def cut(place: tuple[int, int]) -> tuple[int, int]:
        low, high = place[0] // STEP * STEP, -(-place[1] // STEP) * STEP
        return min(max(low, start), end) - midnight, min(max(high, start), end) - midnight

    breaks: list[Iterable[tuple[int, int]]] = [[place] for place in calendar.breaks(day, duty)]
    if duty.times:
        breaks = [_places(calendar, day, duty, n) for n in range(len(breaks))]
    places = tuple(tuple(dict.fromkeys(map(cut, each))) for each in breaks)
    return Stretch(start - midnight, end - midnight, places)


def _places(calendar: Calendar, day: int, duty: Duty, number: int) -> list[tuple[int, int]]:
    """Where one break lies at each of its starts."""
    pause = duty.as_worked(calendar.ward.spec).breaks[number]
    if calendar.is_regular(day):
        midnight = calendar.midnight(day)
        return [(midnight + start, midnight + start + pause.length) for start in pause.starts]
    taken = ((*duty.breaks[:number], start) for start in range(len(pause.starts)))
    return [calendar.breaks(day, duty._replace(breaks=each))[number] for each in taken]


class Steps:
    """The longest step on which everything lies that a best roster can turn on."""

    def __init__(self, grid: Grid, other_times: Iterable[int]) -> None:
        self._calendar = calendar = grid.calendar
        ward = calendar.ward
        self._spec = ward.spec
        duties = list({duty: None for c in grid.choices[: grid.legal] for duty in c.duties})
        keys = [None if calendar.is_regular(day) else day for day in range(ward.days)]
        firsts = {key: keys.index(key) for key in dict.fromkeys(keys)}
        self.timetable_of_day = np.array([list(firsts).index(key) for key in keys], np.int32)
        self.timetables = [
            {duty: stretch_of(calendar, day, duty) for duty in duties} for day in firsts.values()
        ]
        midnights = [calendar.midnight(day) for day in range(ward.days + 1)]
        leasts = [activity.least for activity in self._spec.activities]
        self.minutes = math.gcd(*midnights, *leasts, *other_times, *set(self._edges()))
        self.midnights = np.array(midnights[:-1], np.int32) // self.minutes
        ends = [max((s.end for s in each.values() if s), default=0) for each in self.timetables]
        last = max(midnights[day] + ends[n] for day, n in enumerate(self.timetable_of_day))
        self.count = max(midnights[-1], last) // self.minutes + 1
        self._clocks = self._clock_times()

    @property
    def may_change(self) -> Array:
        """By step: whether its start has a time on the clock. The repeat of an hour has none."""
        return np.array([clock is not None for clock in self._clocks])

    def pauses(self, stretch: Stretch) -> tuple[Pause, ...]:
        return tuple(
            Pause(number, *((edge - stretch.start) // self.minutes for edge in place))
            for number, places in enumerate(stretch.breaks)
            for place in places
        )

    def mark(self, marks: Array, day: int, duty: Duty) -> None:
        """Writes a duty's marks. Work on no known activity gets the last one."""
        calendar, plain = self._calendar, len(self._spec.activities)
        spells = [Spell(plain, *span) for span in calendar.working(day, duty)]
        for activity, start, end in (*spells, *calendar.spells(day, duty)):
            marks[max(0, -(-start // self.minutes)) : max(0, end // self.minutes)] = activity + 1

    def filled(self, marks: Array, day: int, duty: Duty) -> Duty:
        """The duty with the breaks and spells that the marks give it."""
        stretch = self.timetables[self.timetable_of_day[day]][duty]
        if stretch is None:
            return duty
        first = int(self.midnights[day]) + stretch.start // self.minutes
        own = marks[first : first + (stretch.end - stretch.start) // self.minutes].tolist()
        if duty.times and duty.breaks:
            duty = duty._replace(breaks=tuple(self._breaks(marks, day, duty)))
        if not self._spec.has_activities(duty.shift):
            return duty
        spells = []
        for mark, run in groupby(own):
            start, first = first, first + len(list(run))
            if mark:
                spells.append(Spell(mark - 1, *(self._clock(day, step) for step in (start, first))))
        return duty._replace(spells=tuple(spells))

    def _breaks(self, marks: Array, day: int, duty: Duty) -> Iterator[int]:
        """Each break takes the first of its places that is unmarked, after the break before."""
        free_from = -math.inf
        for number in range(len(duty.breaks)):
            places = _places(self._calendar, day, duty, number)
            taken = next(
                position
                for position, (start, end) in enumerate(places)
                if start >= free_from
                and not marks[start // self.minutes : end // self.minutes].any()
            )
            free_from = places[taken][1]
            yield taken

    def _clock(self, day: int, step: int) -> int:
        """A spell that follows a break may begin in the repeat of an hour, which has no time on the
        clock. It is then written from an earlier time, and whoever reads it takes the break off."""
        while (clock := self._clocks[step]) is None:
            step -= 1
        return clock - day * DAY

    def _edges(self) -> Iterator[int]:
        for stretch in {
            stretch for each in self.timetables for stretch in each.values() if stretch
        }:
            yield from (stretch.start, stretch.end)
            yield from (edge for places in stretch.breaks for place in places for edge in place)

    def _clock_times(self) -> list[int | None]:
        """By step: the time on the clock from day 0's midnight."""
        clocks: list[int | None] = [None] * self.count
        for clock in range(0, self.count * self.minutes + DAY, self.minutes):
            step = self._calendar.time(0, clock) // self.minutes
            if step < self.count:
                clocks[step] = clock  # a later time replaces one that the clocks skip
        return clocks
