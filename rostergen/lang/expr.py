"""Checked expressions. Equal expressions compare and hash equal, wherever they were written."""

import datetime
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from fractions import Fraction


class Type(Enum):
    INT = "int"
    NUMBER = "number"  # an exact fraction; never the value of an attribute
    DURATION = "duration"  # minutes
    BOOL = "bool"  # counts as 0 or 1 in arithmetic
    TEXT = "text"
    PEOPLE = "people"  # names from the staff table
    SHIFT = "shift"  # a position in Spec.shifts
    ROLE = "role"  # a position in Spec.roles, or -1
    WEEKDAY = "weekday"  # Monday is 0


class Stage(Enum):
    """An entity that holds attributes with a state. Other attributes are expanded where used."""

    ON = "onstretch"  # accumulates over shifts
    OFF = "offstretch"  # accumulates over days
    LINE = "line"  # accumulates over work-stretches
    DAILY = "daily"  # accumulates over all days, and never starts again


# None is an optional column left blank: arithmetic on it gives None, and as a condition it fails.
Value = int | Fraction | bool | str | tuple[str, ...] | None


@dataclass(frozen=True)
class Const:
    value: Value
    type: Type


@dataclass(frozen=True)
class Column:
    """`staff.NAME` or `period.NAME`, declared or built in."""

    table: str
    name: str
    type: Type


@dataclass(frozen=True)
class HasSkill:
    skill: str
    level: int = 1
    type: Type = Type.BOOL


@dataclass(frozen=True)
class Fact:
    """What is known without any state about the current `shift`, the `last` one, or the `day`.

    shift, last: type, role, start, end, length, paid, day, weekday, week, past
    day: number, weekday, week, past, worked, shifts, paid
    """

    of: str
    name: str
    type: Type


@dataclass(frozen=True)
class Matches:
    """`shift is SELECTOR`, `last is ...` or `day is ...`."""

    of: str
    selector: "Selector"
    type: Type = Type.BOOL


@dataclass(frozen=True)
class AttributeRef:
    """In an update of the same stage, the value before it. Elsewhere, the latest value."""

    stage: Stage
    name: str
    type: Type


@dataclass(frozen=True)
class Edge:
    """Whether an on- or off-stretch holds the first known day ("start") or the last ("end")."""

    stage: Stage
    side: str
    type: Type = Type.BOOL


@dataclass(frozen=True)
class Op:
    """One of: + - * / div mod neg  = != < <= > >=  and or not  if min max abs lookup  round.

    `if` takes (condition, then, else); it, `and` and `or` evaluate only what they need.
    `lookup(i, a, b, ...)` counts from 0 and clamps `i`. `div` and `mod` round down.
    `/` is exact and `round` gives the nearest whole value, halves up; the operands of both
    depend on columns and constants alone, as does everything of type NUMBER, TEXT or PEOPLE.
    """

    name: str
    args: tuple["Expr", ...]
    type: Type


Expr = Const | Column | HasSkill | Fact | Matches | AttributeRef | Edge | Op


@dataclass(frozen=True)
class Days:
    """A day belongs if any one of these fields takes it in."""

    weekdays: frozenset[int] = frozenset()
    listed: frozenset[str] = frozenset()  # sets of the `days` table
    dates: tuple[tuple[datetime.date, datetime.date], ...] = ()  # each a first and a last
    outside: tuple["Days", ...] = ()  # takes in the days that one of these lacks

    @property
    def is_plain(self) -> bool:
        """Whether it is made of weekdays and listed sets alone."""
        return not self.dates and not self.outside

    @property
    def reads(self) -> frozenset[str]:
        """Every listed set on which it depends."""
        return self.listed.union(*(days.reads for days in self.outside))

    def holds(self, weekday: int, date: datetime.date | None, is_in: Callable[[str], bool]) -> bool:
        """`is_in` tells whether the day belongs to the listed set of that name."""
        return (
            weekday in self.weekdays
            or any(map(is_in, self.listed))
            or any(date and first <= date <= last for first, last in self.dates)
            or not all(days.holds(weekday, date, is_in) for days in self.outside)
        )


_NO_BOUND = 10**6


@dataclass(frozen=True)
class TimeBounds:
    """Inclusive bounds on a shift's start and end, on the same clock as Shift.start."""

    first_start: int = -_NO_BOUND
    last_start: int = _NO_BOUND
    first_end: int = -_NO_BOUND
    last_end: int = _NO_BOUND
    among: frozenset[tuple[int, int]] | None = None  # if given, only these starts and ends count

    @classmethod
    def exactly(cls, start: int, end: int) -> "TimeBounds":
        return cls(start, start, end, end)

    def hold(self, start: int | None, end: int | None) -> bool:
        """A shift without clock times lies within no bounds."""
        if start is None or end is None:
            return False
        if self.among is not None and (start, end) not in self.among:
            return False
        return (
            self.first_start <= start <= self.last_start and self.first_end <= end <= self.last_end
        )

    def __and__(self, other: "TimeBounds") -> "TimeBounds":
        listed = [each.among for each in (self, other) if each.among is not None]
        return TimeBounds(
            max(self.first_start, other.first_start),
            min(self.last_start, other.last_start),
            max(self.first_end, other.first_end),
            min(self.last_end, other.last_end),
            frozenset.intersection(*listed) if listed else None,
        )


@dataclass(frozen=True)
class Shifts:
    """Any of these shifts (positions in Spec.shifts), in any of `roles` and within `times`."""

    shifts: frozenset[int]
    roles: frozenset[int] | None = None
    times: TimeBounds | None = None


@dataclass(frozen=True)
class Off:
    """A day with no shift."""


@dataclass(frozen=True)
class OnLeave:
    """A day of the `leave` table that has no shift. `kind` is as the spec spells it."""

    kind: str | None = None


@dataclass(frozen=True)
class On:
    inner: "Selector"
    days: Days


@dataclass(frozen=True)
class Not:
    inner: "Selector"


@dataclass(frozen=True)
class Either:
    parts: tuple["Selector", ...]


# Tested on one item (a shift, or the lone item of a day off) or on a whole day. A day matches
# Shifts when any of its shifts does; Not, On and Either then combine the day's answers.
Selector = Shifts | Off | OnLeave | On | Not | Either


def opposite(selector: Selector) -> Selector:
    return selector.inner if isinstance(selector, Not) else Not(selector)


def all_of(*parts: Selector) -> Selector:
    """`and` needs no node of its own."""
    return Not(Either(tuple(map(opposite, parts))))


def conjuncts(selector: Selector) -> tuple[Selector, ...]:
    """The parts that `all_of` joined, or none."""
    joined = selector.inner if isinstance(selector, Not) else None
    if isinstance(joined, Either) and any(isinstance(part, Not) for part in joined.parts):
        return tuple(map(opposite, joined.parts))
    return ()


REST_DAY = all_of(Off(), Not(OnLeave()))
