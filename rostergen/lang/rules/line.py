"""The bodies of the rules on one person's line. docs/language.md gives the meaning of each."""

import datetime
from dataclasses import dataclass

from rostergen.lang.expr import Days, Expr, Selector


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
class Cycle:
    """`repeat`: the days follow `steps` round and round, from some position."""

    steps: tuple[Selector, ...]  # one for each day of the cycle
    group: Expr | None = None  # counted from 1; blank leaves it open
    origin: datetime.date | None = None  # on which group n is at step n; None is day 0


@dataclass(frozen=True)
class OnlyIfNeeded:
    """Missed by 1 when the person is used at all."""


LineBody = (
    Total
    | Run
    | Rest
    | LongestRest
    | Pattern
    | CompleteWeekends
    | IdenticalWeekends
    | AttributeCheck
    | Cycle
    | OnlyIfNeeded
)
