"""The days of the period as people name them, and their division into pages."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from zoneinfo import ZoneInfo

from rostergen.data.calendar import Calendar
from rostergen.data.ward import Duty, Ward

# Spelt out, because strftime would mix the locale's language into English pages.
WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
MONTHS = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)


@dataclass(frozen=True)
class Heading:
    """What stands above one day's column."""

    day: int
    date: datetime.date | None
    weekday: str
    week: int
    weekend: bool
    opens_week: bool

    @property
    def number(self) -> int:
        return self.date.day if self.date else self.day

    @property
    def short(self) -> str:
        if self.date is None:
            return f"day {self.day}"
        return f"{self.date.day} {MONTHS[self.date.month - 1][:3]}"

    @property
    def label(self) -> str:
        return f"{self.weekday} {self.short}" if self.date else f"{self.short} ({self.weekday})"


class Period:
    def __init__(self, ward: Ward) -> None:
        self.ward = ward
        self.calendar = calendar = Calendar(ward)
        weekend = dict(ward.spec.day_sets).get("weekend")
        self.weekend = weekend.weekdays if weekend else frozenset({5, 6})
        self.days = [
            Heading(
                day,
                ward.start + datetime.timedelta(day) if ward.start else None,
                WEEKDAYS[calendar.weekday(day)],
                calendar.week(day),
                calendar.weekday(day) in self.weekend,
                calendar.weekday(day) == ward.spec.week_starts,
            )
            for day in range(ward.days)
        ]

    def when(self, days: Sequence[int]) -> str:
        """Names the span of a penalty's days."""
        if not days:
            return ""
        if len(days) == 1:
            return self.days[days[0]].label
        if len(days) == len(self.days):
            return "whole period"
        some = f" ({len(days)} days)" if len(days) <= days[-1] - days[0] else ""
        return f"{self.days[days[0]].short} to {self.days[days[-1]].short}{some}"

    def pages(self, most: int) -> list[list[Heading]]:
        """The days in runs of at most `most`, cut between weeks where a week fits."""
        if len(self.days) <= most:
            return [self.days]
        if most < 7:
            return [self.days[first : first + most] for first in range(0, len(self.days), most)]
        whole = weeks(self.days)
        count = -(-len(whole) // (most // 7))
        each = -(-len(whole) // count)  # even pages read better than full ones and a scrap
        return [
            [day for week in whole[first : first + each] for day in week]
            for first in range(0, len(whole), each)
        ]

    def times(self, day: int, duty: Duty) -> tuple[datetime.datetime, datetime.datetime] | None:
        """When a duty starts and ends: in the ward's zone if it has one, else naive."""
        spec = self.ward.spec
        if self.ward.start is None or spec.shifts[duty.shift].start is None:
            return None
        start, end = map(self.moment, self.calendar.interval(day, duty))
        return start, end

    def moment(self, minutes: int) -> datetime.datetime:
        """The local time when so many minutes of the period have passed."""
        assert self.ward.start is not None
        midnight = datetime.datetime.combine(self.ward.start, datetime.time())
        passed = datetime.timedelta(minutes=minutes)
        if self.ward.spec.timezone is None:
            return midnight + passed
        zone = ZoneInfo(self.ward.spec.timezone)
        # Sums on local times move the clock's hands; only in UTC do they measure time passed.
        return (midnight.replace(tzinfo=zone).astimezone(datetime.UTC) + passed).astimezone(zone)


def weeks(days: Sequence[Heading]) -> list[list[Heading]]:
    return [list(week) for _, week in groupby(days, lambda day: day.week)]


def span(days: Sequence[Heading]) -> str:
    """Such as "4 to 31 January 2027", or "Days 0 to 27" without dates."""
    first, last = days[0].date, days[-1].date
    if first is None or last is None:
        return f"Days {days[0].day} to {days[-1].day}" if len(days) > 1 else f"Day {days[0].day}"
    end = f"{last.day} {MONTHS[last.month - 1]} {last.year}"
    if first == last:
        return end
    month = f" {MONTHS[first.month - 1]}" if first < last.replace(day=1) else ""
    year = f" {first.year}" if first.year != last.year else ""
    return f"{first.day}{month}{year} to {end}"
