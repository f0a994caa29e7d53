"""Days as weekdays, weeks and dates, and shifts as intervals of real time."""

import datetime
from zoneinfo import ZoneInfo

from rostergen.data.ward import Duty, Person, Spell, Task, Ward
from rostergen.lang.expr import Days
from rostergen.lang.spec import Shift

DAY = 24 * 60
_MINUTE = datetime.timedelta(minutes=1)


class Calendar:
    """Answers for any day, history and the days after the period included.

    A shift is a position in `Spec.shifts`, or a duty, which a flexible shift needs for its times.
    Times are the minutes that have really passed since the midnight that opens day 0, so
    differences stay right across a clock change.
    """

    def __init__(self, ward: Ward) -> None:
        self.ward = ward
        self.history_days = len(ward.staff[0].history) if ward.staff else 0
        self._into_week = (ward.first_weekday - ward.spec.week_starts) % 7
        self._passed: dict[int, int] = {}
        self._timed: dict[tuple[int, tuple[int, int]], Shift] = {}
        self._origin = None
        if ward.spec.timezone and ward.start:
            zone = ZoneInfo(ward.spec.timezone)
            self._origin = datetime.datetime.combine(ward.start, datetime.time(), zone)

    def weekday(self, day: int) -> int:
        """Monday is 0."""
        return (self.ward.first_weekday + day) % 7

    def week(self, day: int) -> int:
        """The calendar week, counted from that of day 0."""
        return (day + self._into_week) // 7

    def week_start(self, week: int) -> int:
        """The first day of a calendar week."""
        return 7 * week - self._into_week

    def date(self, day: int) -> datetime.date | None:
        return self.ward.start + datetime.timedelta(day) if self.ward.start else None

    def midnight(self, day: int) -> int:
        """The time at which `day` opens."""
        return self._time(day * DAY)

    def is_regular(self, day: int) -> bool:
        """Whether the clocks stay unchanged for as long as a shift of this day can last."""
        if self._origin is None:
            return True
        days = range(day - 1, day + self.ward.spec.days_reached + 1)
        return all(self.midnight(each + 1) - self.midnight(each) == DAY for each in days)

    def interval(self, day: int, shift: int | Duty) -> tuple[int, int]:
        """Start and end. A shift without clock times is empty, at its day's midnight."""
        declared = self._declared(shift)
        start = self._time(day * DAY + (declared.start or 0))
        return start, max(start, self._time(day * DAY + (declared.end or 0)))

    def time(self, day: int, clock: int) -> int:
        """The time at `clock` minutes on the clock from the midnight that opens `day`."""
        return self._time(day * DAY + clock)

    def reached(self, day: int, clock: int) -> int:
        """When the clock first shows that much or more. Unlike `time`, it never runs backwards."""
        clock += day * DAY
        day = clock // DAY
        # The day before counts too, since the clocks of some zones skip midnight itself.
        if self.midnight(day + 1) - self.midnight(day - 1) == 2 * DAY:
            return self.midnight(day) + clock % DAY
        while self._is_skipped(clock):
            clock += 1
        return self._time(clock)

    def breaks(self, day: int, duty: Duty) -> list[tuple[int, int]]:
        """Start and end of each break taken. A clock change cannot push one out of its shift."""
        opens, closes = self.interval(day, duty)
        found = []
        for pause, taken in zip(self._declared(duty).breaks, duty.breaks, strict=False):
            start = min(max(opens, self.time(day, pause.starts[taken])), closes)
            opens = min(start + pause.length, closes)
            found.append((start, opens))
        return found

    def working(self, day: int, duty: Duty) -> list[tuple[int, int]]:
        """The shift less its breaks, as intervals in order, none of them empty.

        Standby has none, so it covers no workload and does no task.
        """
        if self.ward.spec.shifts[duty.shift].standby:
            return []
        start, end = self.interval(day, duty)
        edges = [start, *(edge for pause in self.breaks(day, duty) for edge in pause), end]
        return [(a, b) for a, b in zip(edges[::2], edges[1::2], strict=True) if a < b]

    def spells(self, day: int, duty: Duty) -> list[Spell]:
        """The duty's spells in real time, cut to its working time.

        Where the spec has only one activity, a duty need not list its spells.
        """
        spec, working = self.ward.spec, self.working(day, duty)
        if not duty.spells and len(spec.activities) == 1 and spec.has_activities(duty.shift):
            return [Spell(0, *span) for span in working]
        real = [(a, self.time(day, start), self.time(day, end)) for a, start, end in duty.spells]
        return [
            Spell(activity, max(start, opens), min(end, closes))
            for activity, start, end in real
            for opens, closes in working
            if max(start, opens) < min(end, closes)
        ]

    def task_interval(self, task: Task) -> tuple[int, int]:
        """Start and end. A task that the clocks would skip keeps its length."""
        start, end = self.time(task.day, task.start), self.time(task.day, task.end)
        return start, end if end > start else start + task.end - task.start

    def paid(self, day: int, shift: int | Duty) -> int:
        declared = self._declared(shift)
        if declared.paid is not None:
            return declared.paid
        start = self._time(day * DAY + (declared.start or 0))
        return max(0, self._time(day * DAY + (declared.end or 0)) - start - declared.unpaid)

    def in_days(self, days: Days, day: int, person: Person | None = None) -> bool:
        """Without a person, only the sets listed for everyone count."""
        if self.weekday(day) in days.weekdays:
            return True
        own = person.day_sets if person else {}

        def is_in(name: str) -> bool:
            return day in self.ward.day_sets.get(name, ()) or day in own.get(name, ())

        if days.is_plain:
            return any(map(is_in, days.listed))
        return days.holds(self.weekday(day), self.date(day), is_in)

    def _declared(self, shift: int | Duty) -> Shift:
        spec = self.ward.spec
        if not isinstance(shift, Duty):
            return spec.shifts[shift]
        if shift.times is None:
            return spec.shifts[shift.shift]
        if (key := (shift.shift, shift.times)) not in self._timed:
            self._timed[key] = shift.as_worked(spec)
        return self._timed[key]

    def _is_skipped(self, clock: int) -> bool:
        if self._origin is None:
            return False
        then = self._origin + clock * _MINUTE
        # Read by the offset before the change, a skipped time is later than by the one after it.
        return then.timestamp() > then.replace(fold=1).timestamp()

    def _time(self, clock: int) -> int:
        """A repeated clock time is its first occurrence; a skipped one moves with the clocks."""
        if self._origin is None:
            return clock
        if clock not in self._passed:
            # Adding to an aware datetime moves the wall clock, which is what `clock` counts.
            then = self._origin + clock * _MINUTE
            self._passed[clock] = round((then.timestamp() - self._origin.timestamp()) / 60)
        return self._passed[clock]
