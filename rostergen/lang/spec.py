"""A checked spec: what the parser and checker hand to every later stage."""

from dataclasses import dataclass, field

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
class Shift:
    name: str
    start: int | None  # minutes on the clock from the midnight that opens its day
    end: int | None  # later than start, so above 1440 for a shift over midnight
    paid: int | None  # None pays the time that really passes, or nothing without clock times
    breaks: tuple[Break, ...] = ()  # in order of time, whichever starts are taken
    standby: bool = False  # it is not `work`: it may overlap work, and does not interrupt rest
    by_hand: bool = False  # it is worked only where the tables place it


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
        return any(shift.breaks for shift in self.shifts)

    @property
    def has_details(self) -> bool:
        """Whether a roster says more than shifts and roles: breaks or tasks."""
        return self.has_breaks or bool(self.rules_of(CoverTasks))

    def rules_of(self, *bodies: type) -> list[Rule]:
        """The rules whose body is of one of these kinds."""
        return [rule for rule in self.rules if isinstance(rule.body, bodies)]
