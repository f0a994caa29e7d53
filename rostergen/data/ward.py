"""One period's data for a spec, checked and with every name resolved."""

import datetime
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from rostergen.data.notices import Notice
from rostergen.lang.expr import Selector, TimeBounds, Value
from rostergen.lang.spec import Shift, Spec


class Spell(NamedTuple):
    """Unbroken time on one activity. Its ends are on the same clock as Shift.start."""

    activity: int  # a position in Spec.activities
    start: int
    end: int


class Duty(NamedTuple):
    """A shift, with what is done in it."""

    shift: int
    role: int | None = None
    breaks: tuple[int, ...] = ()  # for each break of the shift, which of its starts is taken
    tasks: tuple[int, ...] = ()  # positions in Ward.tasks, in order of time
    times: tuple[int, int] | None = None  # the start and end of a flexible shift, on its clock
    spells: tuple[Spell, ...] = ()  # in order of time

    def as_worked(self, spec: Spec) -> Shift:
        """The shift with the times and the breaks that it has here."""
        return spec.shifts[self.shift].at(self.times)

    def clock(self, spec: Spec) -> tuple[int | None, int | None]:
        """Its start and end, on the same clock as Shift.start."""
        declared = spec.shifts[self.shift]
        return self.times or (declared.start, declared.end)


def timings_of(spec: Spec) -> list[Duty]:
    """Each fixed shift, and each flexible one with each of its starts and ends."""
    return [Duty(n, times=times) for n, shift in enumerate(spec.shifts) for times in shift.timings]


Day = tuple[Duty, ...]  # in order of start time, then of declaration; empty for a day off
Line = tuple[Day, ...]
Roster = tuple[Line, ...]  # one line per person, in the order of Ward.staff


@dataclass(frozen=True)
class Request:
    """A wish that `days` match `selector` (or, if not `wanted`, that they do not).

    It is broken, and pays once, when any of its days goes against it. A request that is
    judged day by day is therefore several of these.
    """

    rule: str  # "requests", "leave" or "locked"
    days: tuple[int, ...]
    selector: Selector
    wanted: bool
    weight: Fraction | None  # None is hard
    place: str  # the table and row, for messages
    priority: int | None = None  # None takes that of its rule


@dataclass(frozen=True)
class Leave:
    """One person's day of leave. If the leave is soft or its rule is off, it may be worked."""

    kinds: tuple[str, ...] = ()  # spelt by `leave_kind`; several where rows overlap
    # The table and row that give the day's pay, or else the first that names the day.
    place: str = field(default="", compare=False)


@dataclass(frozen=True)
class Code:
    """One of the ward's own codes. With neither duties nor leave, it stands for a day off."""

    text: str
    duties: Day = ()
    leave: str | None = None  # the kind of leave, spelt by `leave_kind`; "" is plain leave
    paid: int | None = None  # minutes for each day of that leave


@dataclass(frozen=True)
class Skill:
    level: int = 1
    cost: Fraction = Fraction(0)  # paid for each shift in the role of this name


class AnySkill(str):
    """Several skills of which one will do, such as "ICU or HDU". It stands where a name would."""

    names: tuple[str, ...]

    def __new__(cls, names: Iterable[str]) -> "AnySkill":
        listed = tuple(sorted(set(names)))
        made = super().__new__(cls, " or ".join(listed))
        made.names = listed
        return made

    def __getnewargs__(self) -> tuple[tuple[str, ...]]:  # type: ignore[override]
        return (self.names,)


@dataclass(frozen=True)
class Override:
    """A row of the `rules` table."""

    mode: str | None  # "off", "soft", "hard", or None to keep the spec's
    weight: Fraction | None = None


@dataclass(frozen=True)
class Carry:
    """A row of the `carry` table."""

    start: int = 0
    remainder: int = 0
    debit: int = 0


@dataclass(frozen=True)
class Coming:
    """What is already fixed for one person in the week after the period."""

    requests: tuple[Request, ...] = ()  # hard locks and hard leave, each for one day
    paid_leave: Mapping[int, int] = field(default_factory=dict)


@dataclass(frozen=True)
class Person:
    name: str
    # (first day, staff columns) in order of day. The first holds for all earlier days too.
    contracts: tuple[tuple[int, Mapping[str, Value]], ...]
    skills: Mapping[str, Skill] = field(default_factory=dict)
    history: Line = ()  # ends on day -1; as long for everyone
    requests: tuple[Request, ...] = ()
    paid_leave: Mapping[int, int] = field(default_factory=dict)  # day to minutes, if not worked
    day_sets: Mapping[str, frozenset[int]] = field(default_factory=dict)  # added to the ward's
    overrides: Mapping[str, Override] = field(default_factory=dict)  # ahead of the ward's
    carry: Mapping[str, Carry] = field(default_factory=dict)
    # Set by a repair, never by a table: days that must have these duties, with these breaks.
    settled: Mapping[int, Day] = field(default_factory=dict)
    leave: Mapping[int, Leave] = field(default_factory=dict)  # by day, also outside the period
    # By day, the shifts declared `by hand` that the tables place.
    placed: Mapping[int, frozenset[int]] = field(default_factory=dict)
    coming: Coming = field(default_factory=Coming)
    # Set by a repair, never by a table: rules that have another priority for this person.
    priorities: Mapping[str, int] = field(default_factory=dict)

    def by_hand(self, day: int) -> frozenset[int]:
        """The shifts that may be worked on a day even if they are declared `by hand`."""
        return self.placed.get(day, frozenset()) | {d.shift for d in self.settled.get(day, ())}

    def holds(self, skill: str | None, level: int) -> bool:
        """None asks for no skill."""
        if isinstance(skill, AnySkill):
            return any(self.holds(name, level) for name in skill.names)
        return skill is None or (skill in self.skills and self.skills[skill].level >= level)


@dataclass(frozen=True)
class Demand:
    """Limits on the people who work any of `shifts` on `day`. Each person counts once."""

    day: int
    shifts: frozenset[int]
    low: int | None
    high: int | None
    under: Fraction | None  # per person missing; None is hard
    over: Fraction | None
    place: str
    skill: str | None = None  # counts those who hold it
    role: int | None = None  # counts those who work in it; it may be a group of posts
    level: int = 1  # the least level of that skill, or else of that role's skill
    priority: int | None = None  # None takes that of `cover`
    # For demand by time: minutes on the clock of `day`. `under` and `over` are then for an hour,
    # and `shifts` are those of `day` that hold all of that time.
    hours: tuple[int, int] | None = None
    earlier: tuple[tuple[int, frozenset[int]], ...] = ()  # (days back, shifts) that hold it too

    @property
    def counted(self) -> object:
        """Rows that agree in this can replace one another."""
        return self.shifts, self.skill, self.role, self.level

    def times(self, back: int = 0) -> TimeBounds | None:
        """The bounds within which a shift of `back` days before holds all of the row's time."""
        if self.hours is None:
            return None
        start, end = (clock + back * 24 * 60 for clock in self.hours)
        return TimeBounds(last_start=start, first_end=end)


CurveKey = tuple[str | None, int | None, int, int | None]  # the last four fields of a Load


class Load(NamedTuple):
    """People needed for a time. Loads add up; those that an exception replaces are left out."""

    day: int  # from -1, whose work may run or slip into the period
    start: int  # minutes on the clock from the midnight that opens `day`
    end: int
    people: int | Fraction
    skill: str | None = None  # these three as in Demand
    role: int | None = None
    level: int = 1
    activity: int | None = None  # None counts everyone who is at work


@dataclass(frozen=True)
class Task:
    name: str  # as a roster writes it; tasks of one name start at least a day apart
    day: int
    start: int  # minutes on the clock from the midnight that opens `day`
    end: int  # later than start
    people: int = 1
    skill: str | None = None
    level: int = 1
    employees: frozenset[str] | None = None  # who may do it; None is anyone with the skill
    weight: Fraction | None = None  # for each person missing; None takes the rule's
    place: str = ""


@dataclass(frozen=True)
class Rota:
    """One line of whole calendar weeks, whose end joins its start."""

    rule: str
    line: Line
    starts: Mapping[str, int | None]  # by name: the week, from 0, that holds day 0; None is spare
    people: tuple[Person, ...] = ()  # those, before `with_rotas` waived any of their rules
    place: str = ""  # the table that gives it, if one does
    # The same as `starts`, for those in that table to whom the rule does not apply this time.
    excused: Mapping[str, int | None] = field(default_factory=dict)
    is_new: bool = False  # it was designed for this period, and is not in the ward's own tables


class Factor(NamedTuple):
    """What one priority's costs are multiplied by, in one search."""

    times: Fraction
    hard: bool = False  # nothing may be paid at this priority, so its rules can be made hard


@dataclass(frozen=True)
class Ward:
    """Overrides of the built-in rules are already applied to requests and demand."""

    spec: Spec
    days: int
    start: datetime.date | None
    first_weekday: int
    period: Mapping[str, Value]
    staff: tuple[Person, ...]
    demand: tuple[Demand, ...]
    day_sets: Mapping[str, frozenset[int]] = field(default_factory=dict)
    overrides: Mapping[str, Override] = field(default_factory=dict)
    files: tuple[str, ...] = ()
    workload: tuple[Load, ...] = ()
    workload_limits: tuple[Load, ...] = ()  # the workload table's `max`, in place of `people`
    tasks: tuple[Task, ...] = ()  # in order of start
    # Set by the search for a conflict, never by a table. For a workload rule named here: by
    # curve, the only steps that need anyone.
    judged_steps: Mapping[str, Mapping[CurveKey, Sequence[range]]] = field(default_factory=dict)
    # Set by `weighted_sum`, never by a table. The key None stands for the unranked costs.
    factors: Mapping[int | None, Factor] = field(default_factory=dict)
    codes: tuple[Code, ...] = ()  # in the order declared; outputs take them from `printed_codes`
    # Whether `period` says that a bare number is a day of the month, or that it counts from 0.
    by_month: bool | None = field(default=None, compare=False)
    # By rule, the weight of each shift and the next day's. None is a day off.
    successions: Mapping[str, Mapping[tuple[int | None, int | None], int]] = field(
        default_factory=dict
    )
    look_ahead: int = 0  # so many of the last `days` follow the period, and are not published
    rotas: Mapping[str, Rota] = field(default_factory=dict)  # by rule; the others are designed
    summary: tuple[str, ...] = field(default=(), compare=False)  # a few lines on what was read
    warnings: tuple[Notice, ...] = field(default=(), compare=False)

    @property
    def period_days(self) -> int:
        """The length of the period itself, which limits over the whole period are meant for."""
        return self.days - self.look_ahead
