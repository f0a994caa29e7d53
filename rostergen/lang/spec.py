"""A checked spec: what the parser and checker hand to every later stage."""

from dataclasses import dataclass

from rostergen.lang.expr import Days, Expr, Stage, Type, Value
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


@dataclass(frozen=True)
class ColumnDecl:
    name: str
    type: Type
    default: Value
    required: bool  # neither optional nor with a default
    line: int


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
    roles: tuple[str, ...]
    day_sets: tuple[tuple[str, Days], ...]  # with the built-in `weekend` and `weekday`
    staff_columns: tuple[ColumnDecl, ...]
    period_columns: tuple[ColumnDecl, ...]
    attributes: tuple[Attribute, ...]
    rules: tuple[Rule, ...]
    timezone: str | None = None
    shifts_a_day: int = 1
    week_starts: int = 0
    priorities: tuple[Priority, ...] = ()  # in order of their numbers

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
