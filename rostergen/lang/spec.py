"""A checked spec: what the parser and checker hand to every later stage."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property

from rostergen.lang.expr import Days, Expr, Stage, Type, Value
from rostergen.lang.posts import Posts
from rostergen.lang.rules import CoverTasks, Rule

# The rules that the tables bring with them. A spec cannot reuse these names.
BUILT_IN_RULES = ("cover", "requests", "leave", "locked", "roles", "shifts")


@dataclass(frozen=True)
class Break:
    length: int  # minutes
    starts: tuple[int, ...]  # the alternatives, rising, on the same clock as Shift.start


@dataclass(frozen=True)
class FloatingBreak:
    """A break of a flexible shift, placed relative to its start."""

    length: int  # minutes
    after: tuple[int, ...]  # the minutes after the shift's start at which it may begin, rising
    from_length: int = 0  # only a shift of at least this many minutes has it
    unpaid: bool = False


@dataclass(frozen=True)
class Flexibility:
    """The times that a flexible shift may have."""

    starts: tuple[int, ...]  # rising, on the same clock as Shift.start
    lengths: tuple[int, ...]  # rising
    latest_end: int
    breaks: tuple[FloatingBreak, ...] = ()  # in order of time, whichever starts are taken
    step: int = 15  # the minutes between neighbouring starts, lengths and starts of a break

    @cached_property
    def times(self) -> list[tuple[int, int]]:
        """Every start and end, in order."""
        every = ((start, start + length) for start in self.starts for length in self.lengths)
        return [(start, end) for start, end in every if end <= self.latest_end]

    def allows(self, start: int, end: int) -> bool:
        return start in self.starts and end - start in self.lengths and end <= self.latest_end


@dataclass(frozen=True)
class Shift:
    """A flexible shift has its earliest start and its latest end here; see `Shift.at`."""

    name: str
    start: int | None  # minutes on the clock from the midnight that opens its day
    end: int | None  # later than start, so above 1440 for a shift over midnight
    paid: int | None  # None pays the time that really passes, or nothing without clock times
    breaks: tuple[Break, ...] = ()  # in order of time, whichever starts are taken
    standby: bool = False  # it is not `work`: it may overlap work, and does not interrupt rest
    by_hand: bool = False  # it is worked only where the tables place it
    flexible: Flexibility | None = None
    unpaid: int = 0  # minutes of breaks that are taken off the time that really passes

    @property
    def is_timed_work(self) -> bool:
        """Whether it has clock times, and is neither standby nor placed by hand."""
        return self.end is not None and not (self.standby or self.by_hand)

    @property
    def timings(self) -> Sequence[tuple[int, int] | None]:
        """What `Duty.times` can be: each start and end if it is flexible, and otherwise None."""
        return self.flexible.times if self.flexible else [None]

    @property
    def longest(self) -> int:
        """The most minutes on the clock that it can last."""
        return self.flexible.lengths[-1] if self.flexible else (self.end or 0) - (self.start or 0)

    @property
    def spans(self) -> list[tuple[int, int]]:
        """The stretches of the clock, in order, during which it can be under way."""
        if self.flexible is None:
            return [] if self.start is None or self.end is None else [(self.start, self.end)]
        return united(self.flexible.times)

    def at(self, times: tuple[int, int] | None) -> "Shift":
        """A flexible shift as the fixed one that it is with this start and end."""
        if self.flexible is None or times is None:
            return self
        breaks, unpaid = _breaks_at(self.flexible.breaks, *times)
        start, end = times
        return replace(self, start=start, end=end, breaks=breaks, flexible=None, unpaid=unpaid)


def united(intervals: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    """The union of these intervals, as separate ones in order."""
    found: list[tuple[int, int]] = []
    for start, end in sorted(intervals):
        if found and start <= found[-1][1]:
            found[-1] = found[-1][0], max(found[-1][1], end)
        else:
            found.append((start, end))
    return found


@cache
def _breaks_at(
    floating: tuple[FloatingBreak, ...], start: int, end: int
) -> tuple[tuple[Break, ...], int]:
    """The breaks, with the starts that end before the shift does, and their unpaid minutes."""
    breaks, unpaid = [], 0
    for pause in floating:
        starts = tuple(start + after for after in pause.after if start + after + pause.length < end)
        if starts and end - start >= pause.from_length:
            breaks.append(Break(pause.length, starts))
            unpaid += pause.length * pause.unpaid
    return tuple(breaks), unpaid


@dataclass(frozen=True)
class Activity:
    """A kind of work within a shift, such as the till."""

    name: str
    least: int = 0  # the minutes of each unbroken spell on it
    skill: str | None = None
    level: int = 1


@dataclass(frozen=True)
class ColumnDecl:
    name: str
    type: Type
    default: Value
    required: bool  # neither optional nor with a default
    line: int


@dataclass(frozen=True)
class ColumnFamily:
    """A staff column `for each shift` or `for each day`, which stands for one column for each.

    Those are in `Spec.staff_columns` without their default, which the `limits` table comes before.
    """

    column: ColumnDecl
    each: str  # "shift" or "day"
    members: tuple[tuple[int, str], ...]  # a shift or a weekday, and the name of its column


@dataclass(frozen=True)
class Attribute:
    stage: Stage
    name: str  # built-in attributes appear here too, when used
    type: Type
    starts: Expr
    then: Expr
    line: int


@dataclass(frozen=True)
class Priority:
    """A rank of aims. No saving at a higher number makes up for any cost at a lower one."""

    number: int
    name: str | None = None
    rules: tuple[str, ...] = ()  # the spec's own, or built-in ones


@dataclass(frozen=True)
class Spec:
    name: str
    path: str
    shifts: tuple[Shift, ...]
    groups: tuple[tuple[str, frozenset[int]], ...]
    roles: tuple[str, ...]  # with sites, each role at each site: see Posts
    day_sets: tuple[tuple[str, Days], ...]  # with the built-in `weekend` and `weekday`
    staff_columns: tuple[ColumnDecl, ...]
    period_columns: tuple[ColumnDecl, ...]
    attributes: tuple[Attribute, ...]
    rules: tuple[Rule, ...]
    timezone: str | None = None
    shifts_a_day: int = 1  # in a ward with standby, this includes one more for that
    week_starts: int = 0
    posts: Posts = field(default_factory=Posts)
    families: tuple[ColumnFamily, ...] = ()
    dated_line: int | None = None  # the first line that needs the period to have dates
    priorities: tuple[Priority, ...] = ()  # in order of their numbers
    activities: tuple[Activity, ...] = ()

    @property
    def is_flexible(self) -> bool:
        """Whether the solver chooses the times of some shift, or the activities within it."""
        return bool(self.activities) or any(shift.flexible for shift in self.shifts)

    def has_activities(self, shift: int) -> bool:
        """Whether all the working time of this shift is spent on activities."""
        return bool(self.activities) and self.shifts[shift].is_timed_work

    @property
    def has_standby(self) -> bool:
        return any(shift.standby for shift in self.shifts)

    @property
    def work_a_day(self) -> int:
        """The most shifts on one day, standby aside."""
        return self.shifts_a_day - self.has_standby

    @property
    def days_reached(self) -> int:
        """How many days after its own a shift can run into; at least 1."""
        return max(1, *(((shift.end or 0) - 1) // (24 * 60) for shift in self.shifts))

    @property
    def has_breaks(self) -> bool:
        return any(s.flexible.breaks if s.flexible else s.breaks for s in self.shifts)

    @property
    def has_details(self) -> bool:
        """Whether a roster says more than shifts and roles: breaks, tasks, times or activities."""
        return self.has_breaks or self.is_flexible or bool(self.rules_of(CoverTasks))

    def rules_of(self, *bodies: type) -> list[Rule]:
        """The rules whose body is of one of these kinds."""
        return [rule for rule in self.rules if isinstance(rule.body, bodies)]
