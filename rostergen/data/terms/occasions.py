"""The occasions on which a rule across people is judged: days, shifts, or stretches of time."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from rostergen.data.calendar import DAY, Calendar
from rostergen.data.selecting import matches_duty
from rostergen.data.ward import Duty
from rostergen.lang.expr import Selector
from rostergen.lang.rules import Team


class Occasion(NamedTuple):
    """Whoever works one of `shifts`, and matches the rule's selector with it, is on duty."""

    day: int  # within the period; its contracts apply, and a breach is marked on it
    shifts: tuple[tuple[int, int], ...]  # each with its own day, which may be in history
    site: int | None = None  # only shifts at this site count
    time: tuple[int, int] | None = None  # for `at any time`: the start and the end

    @property
    def minutes(self) -> int | None:
        return None if self.time is None else self.time[1] - self.time[0]


def occasions(calendar: Calendar, team: Team) -> Iterator[Occasion]:
    """In order of time, for one site after another."""
    spec = calendar.ward.spec
    for site in range(len(spec.posts.sites)) if team.each_site else [None]:
        if team.hours:
            yield from _stretches_of_time(calendar, team, team.hours, site)
            continue
        for day in range(max(team.since, 0), calendar.ward.days):
            if team.days is not None and not calendar.in_days(team.days, day):
                continue
            if team.counts_returning and day == -calendar.history_days:
                continue
            named = named_shifts(calendar, team.selector, day, site)
            if team.each_shift:
                yield from (Occasion(day, ((day, shift),), site) for shift in named)
            elif site is None or named:
                yield Occasion(day, tuple((day, s) for s in range(len(spec.shifts))), site)


def named_shifts(calendar: Calendar, selector: Selector, day: int, site: int | None) -> list[int]:
    """The shifts that the selector can match on that day, leaving aside people's own days."""
    spec = calendar.ward.spec
    roles = (range(len(spec.roles)) or [None]) if site is None else spec.posts.at_site(site)
    return [
        shift
        for shift in range(len(spec.shifts))
        if any(matches_duty(calendar, selector, Duty(shift, role), day) for role in roles)
    ]


def _stretches_of_time(
    calendar: Calendar, team: Team, hours: tuple[int, int], site: int | None
) -> Iterator[Occasion]:
    """The rule's hours, cut wherever one of its shifts starts or ends.

    A stretch is judged if a shift that is still open holds it, and no shift of an unknown day does.
    """
    ward = calendar.ward
    reach = max((shift.end or 0) // DAY for shift in ward.spec.shifts)
    times = {
        day: [
            (*calendar.interval(day, s), s)
            for s in named_shifts(calendar, team.selector, day, site)
        ]
        for day in range(-1 - reach, ward.days + reach + 1)
    }
    for day in range(-1, ward.days + reach):
        if team.days is not None and not calendar.in_days(team.days, day):
            continue
        opens, closes = (calendar.reached(day, clock) for clock in hours)
        near = [(*each, on) for on in range(day - reach, day + 2) for each in times[on]]
        edges = {
            edge for start, end, _, _ in near for edge in (start, end) if opens < edge < closes
        }
        for begins, ends in pairwise(sorted({opens, closes} | edges)):
            held = tuple((on, shift) for start, end, shift, on in near if start <= begins < end)
            if (
                held
                and -calendar.history_days <= held[0][0]
                and team.since <= held[-1][0] < ward.days
            ):
                yield Occasion(min(max(day, 0), ward.days - 1), held, site, (begins, ends))


def meetings(calendar: Calendar, selector: Selector) -> Iterator[tuple[int, int, int | None]]:
    """Each known day, shift and site at which two people can share a shift that matches."""
    for day in range(-calendar.history_days, calendar.ward.days):
        for site in range(len(calendar.ward.spec.posts.sites)) or [None]:
            yield from ((day, shift, site) for shift in named_shifts(calendar, selector, day, site))
