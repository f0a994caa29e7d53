"""Checked rules. docs/language.md gives the meaning of each."""

import datetime
from dataclasses import dataclass
from enum import Enum

from rostergen.lang.expr import Days, Expr, Selector


class Shape(Enum):
    FLAT = "flat"
    LINEAR = "linear"
    SQUARED = "squared"
    TABLE = "table"


@dataclass(frozen=True)
class Cost:
    """The price of missing a limit. The miss is counted in started `step`s."""

    shape: Shape
    weight: Expr  # multiplies a table too; blank makes the rule hard
    step: int = 1
    cap: Expr | None = None
    table: tuple[Expr, ...] = ()


@dataclass(frozen=True)
class Limit:
    """Both ends are allowed values, and depend on columns and constants alone."""

    low: Expr | None
    high: Expr | None


@dataclass(frozen=True)
class FairShare:
    by: Expr
    within: Expr | None = None
    total: Expr | None = None  # what is shared, if not what the demand table asks for


@dataclass(frozen=True)
class Weekend:
    """`length` days from weekday `first`; worked when one of them matches `selector`."""

    first: int
    length: int
    selector: Selector


@dataclass(frozen=True)
class Count:
    selector: Selector
    whole_days: bool = False


@dataclass(frozen=True)
class PaidTime:
    selector: Selector | None = None  # None counts every shift, and paid leave


@dataclass(frozen=True)
class Weekends:
    weekend: Weekend
    worked: bool = True


@dataclass(frozen=True)
class Scope:
    """kind: "period"; "weeks" or "days" (blocks of `length` of them); "rolling" (`length` days)."""

    kind: str = "period"
    length: int = 0


@dataclass(frozen=True)
class Total:
    measure: Count | PaidTime | Weekends
    scope: Scope = Scope()


@dataclass(frozen=True)
class Series:
    """A whole run of days that match, with a length from `least` to `most`."""

    selector: Selector
    least: int = 1
    most: int | None = None


@dataclass(frozen=True)
class Run:
    of: Selector | Weekends
    after: Series | None = None  # only with a selector
    closed_start: bool = False
    closed_end: bool = False


@dataclass(frozen=True)
class Rest:
    """The time between a shift and the next. At most one of `after` and `before` is set."""

    after: Series | None = None
    before: Selector | None = None


@dataclass(frozen=True)
class LongestRest:
    """The longest time without work within each calendar week."""


@dataclass(frozen=True)
class Pattern:
    """Broken where `given` matches day by day and `wanted`, straight after it, does not.

    Without `wanted`, broken wherever `given` matches. `starts` narrows the first day.
    """

    given: tuple[Selector, ...]
    wanted: tuple[Selector, ...] = ()
    starts: Days | None = None


@dataclass(frozen=True)
class CompleteWeekends:
    weekend: Weekend


@dataclass(frozen=True)
class IdenticalWeekends:
    weekend: Weekend


@dataclass(frozen=True)
class AttributeCheck:
    """A limit on `value`, judged on each entity of kind `at` for which `when` holds.

    at: "shift", "step" (a shift and the last one of its on-stretch), "day", "onstretch",
    "offstretch", "workstretch" or "line". `factor` multiplies the cost, after any cap.
    """

    at: str
    value: Expr
    when: Expr | None = None
    factor: Expr | None = None


@dataclass(frozen=True)
class Heads:
    """`coefficient` times the number of people on duty for whom `who` holds."""

    who: Expr
    coefficient: int = 1
    returning: bool = False  # only those who matched the rule's selector the day before


@dataclass(frozen=True)
class HeadCount:
    terms: tuple[Heads, ...]


@dataclass(frozen=True)
class Together:
    by: Expr


@dataclass(frozen=True)
class Apart:
    by: Expr


@dataclass(frozen=True)
class OnlyWith:
    who: Expr  # of type PEOPLE (read for the trainee) or BOOL (tested on everyone else)


@dataclass(frozen=True)
class Team:
    """A rule across people, judged on each day, or on each shift of each day."""

    each_shift: bool
    selector: Selector  # on duty: has a shift that matches it
    days: Days | None
    test: HeadCount | Together | Apart | OnlyWith


@dataclass(frozen=True)
class Cycle:
    """`repeat`: the days follow `steps` round and round, from some position."""

    steps: tuple[Selector, ...]  # one for each day of the cycle
    group: Expr | None = None  # counted from 1; blank leaves it open
    origin: datetime.date | None = None  # on which group n is at step n; None is day 0


@dataclass(frozen=True)
class GroupSize:
    """The number of people in a group of the rule called `cycle`."""

    cycle: str
    group: int | None = None  # counted from 1; None judges each group


@dataclass(frozen=True)
class CoverWorkload:
    """Missed by person-minutes, and priced pro rata. Both parts read period columns at most."""

    plus: Expr | None = None  # in per cent
    late: Expr | None = None


@dataclass(frozen=True)
class CoverTasks:
    """Each task misses by the people that it lacks. A spec has at most one such rule."""


@dataclass(frozen=True)
class OnlyIfNeeded:
    """Missed by 1 when the person is used at all."""


# Judged on the whole roster, not on one line. Of these only Team can have a `for`.
ACROSS_PEOPLE = (Team, GroupSize, CoverWorkload, CoverTasks)

Body = (
    Total
    | Run
    | Rest
    | LongestRest
    | Pattern
    | CompleteWeekends
    | IdenticalWeekends
    | AttributeCheck
    | Team
    | Cycle
    | GroupSize
    | CoverWorkload
    | CoverTasks
    | OnlyIfNeeded
)


@dataclass(frozen=True)
class Rule:
    """A body gives values and the limit judges them. Bodies that count faults have limit <= 0."""

    name: str
    body: Body
    limit: Limit | FairShare
    under: Cost | None  # None is hard
    over: Cost | None
    applies: Expr | None
    line: int
    text: str  # the rule as written, on one line
