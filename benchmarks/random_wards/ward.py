"""An invented ward, as the generator draws it and the CP-SAT model reads it."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from benchmarks.random_wards.rules.base import Rule

DAY = 1440
WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")


class Break(NamedTuple):
    minutes: int
    starts: tuple[int, ...]


class Shift(NamedTuple):
    """Times are minutes from the midnight that opens the shift's day."""

    name: str
    start: int
    end: int
    paid: int
    breaks: tuple[Break, ...] = ()


class Duty(NamedTuple):
    """A shift as someone works it."""

    shift: Shift
    role: str | None = None
    breaks: tuple[int, ...] = ()  # the start of each
    tasks: tuple[str, ...] = ()


Line = dict[int, list[Duty]]  # by day; a day off has no entry


@dataclass(frozen=True)
class Shape:
    """What is compiled. Wards of one shape differ only in their tables."""

    name: str
    shifts: tuple[Shift, ...]
    rules: tuple[Rule, ...]
    demand: str = "exact"  # or "minimum", "soft" or "none"
    roles: bool = False
    shifts_a_day: int = 1
    weekend: tuple[int, ...] = (5, 6)
    least_days: int = 7


@dataclass
class Person:
    name: str
    fte: int = 100
    skills: dict[str, int] = field(default_factory=dict)  # and the cost of a shift in that role
    junior: bool = False
    agency: bool = False
    team: str | None = None
    home: str | None = None
    tutors: tuple[str, ...] = ()
    group: int | None = None
    history: Line = field(default_factory=dict)


@dataclass
class Terms:
    """A rule's numbers, for one person or the ward. Without a weight, the rule is hard."""

    low: int | None = None
    high: int | None = None
    weight: int | None = None
    start: int = 0
    debit: int = 0


class Demand(NamedTuple):
    day: int
    shifts: tuple[str, ...]
    min: int | None
    max: int | None = None
    under: int | None = None
    over: int | None = None
    skill: str | None = None
    role: str | None = None


class Request(NamedTuple):
    person: int
    days: range
    shift: str | None  # None is any shift
    wanted: bool
    weight: int | None
    block: bool


class Leave(NamedTuple):
    person: int
    day: int
    paid: int
    weight: int | None


class Lock(NamedTuple):
    person: int
    day: int
    shifts: tuple[str, ...]


class Work(NamedTuple):
    """A row of the workload table. Times are minutes from the start of the period."""

    start: int
    end: int
    people: int
    skill: str | None


class Task(NamedTuple):
    """Times are minutes from the start of the period."""

    name: str
    start: int
    end: int
    skill: str | None
    weight: int | None = None


@dataclass
class Ward:
    shape: Shape
    days: int
    first_weekday: int
    history_days: int
    people: list[Person]
    # By rule and person. The person is None for a rule whose numbers are the ward's.
    terms: dict[tuple[str, int | None], Terms] = field(default_factory=dict)
    demand: list[Demand] = field(default_factory=list)
    requests: list[Request] = field(default_factory=list)
    leave: list[Leave] = field(default_factory=list)
    locked: list[Lock] = field(default_factory=list)
    workload: list[Work] = field(default_factory=list)
    tasks: list[Task] = field(default_factory=list)
    hidden: list[Line] = field(default_factory=list)  # the roster that the ward was fitted to

    @property
    def known(self) -> range:
        return range(-self.history_days, self.days)

    def weekday(self, day: int) -> int:
        return (self.first_weekday + day) % 7

    def weeks(self) -> list[range]:
        """The calendar weeks that meet the period."""
        return [range(day, day + 7) for day in range(-self.first_weekday, self.days, 7)]

    def weekends(self) -> list[list[int]]:
        """The known days of each weekend that has any."""
        mondays = range(-self.first_weekday - 14, self.days, 7)
        whole = ([monday + day for day in self.shape.weekend] for monday in mondays)
        return [known for days in whole if (known := [d for d in days if d in self.known])]
