"""The occasions on which a rule across people is judged: days, shifts, or stretches of time."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from rostergen.data.calendar import DAY, Calendar
from rostergen.data.selecting import matches_duty
from rostergen.data.ward import Duty
from rostergen.lang.expr import Selector
from rostergen.lang.rules import Team
from rostergen.lang.spec import united


class Occasion(NamedTuple):
    """Whoever works one of `shifts`, and matches the rule's selector with it, is on duty.

    With a `time`, a flexible shift counts only if it is under way when that time begins.
    """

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
    shifts = range(len(calendar.ward.spec.shifts))
    return [shift for shift in shifts if any(_timings(calendar, selector, day, site, shift))]


def _timings(
    calendar: Calendar, selector: Selector, day: int, site: int | None, shift: int
) -> Iterator[Duty]:
    """The timings of one shift that the selector can match on that day."""
    spec = calendar.ward.spec
    roles = (range(len(spec.roles)) or [None]) if site is None else spec.posts.at_site(site)
    for times in spec.shifts[shift].timings:
        duties = (Duty(shift, role, times=times) for role in roles)
        if matching := next((d for d in duties if matches_duty(calendar, selector, d, day)), None):
            yield matching


def _stretches_of_time(
    calendar: Calendar, team: Team, hours: tuple[int, int], site: int | None
) -> Iterator[Occasion]:
    """The rule's hours, cut wherever one of its shifts can start or end.

    A stretch is judged if a shift that is still open holds it, and no shift of an unknown day does.
    """
    ward = calendar.ward
    reach = max((shift.end or 0) // DAY for shift in ward.spec.shifts)
    times: dict[int, list[tuple[int, int, int]]] = defaultdict(list)  # start, end and shift
    cuts: dict[int, set[int]] = defaultdict(set)
    for day in range(-1 - reach, ward.days + reach + 1):
        for shift in range(len(ward.spec.shifts)):
            duties = list(_timings(calendar, team.selector, day, site, shift))
            if duties and -calendar.history_days <= day < 0:  # it may hold other times
                duties += [d for p in ward.staff for d in p.history[day] if d.shift == shift]
            intervals = {calendar.interval(day, duty) for duty in duties}
            times[day] += [(*span, shift) for span in united(intervals)]
            cuts[day].update(*intervals)
    for day in range(-1, ward.days + reach):
        if team.days is not None and not calendar.in_days(team.days, day):
            continue
        opens, closes = (calendar.reached(day, clock) for clock in hours)
        days = range(day - reach, day + 2)
        near = [(*each, on) for on in days for each in times[on]]
        edges = {edge for on in days for edge in cuts[on] if opens < edge < closes}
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
