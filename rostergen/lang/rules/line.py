"""The bodies of the rules on one person's line. docs/language.md gives the meaning of each."""

import datetime
from dataclasses import dataclass
from typing import assert_never

from rostergen.lang.expr import Days, Either, Expr, Selector, Type

PER_WHOLE = 10_000  # the limit of a Proportion that stands for 100%


@dataclass(frozen=True)
class Exemption:
    """`, skipping DAYS` or `, excusing DAYS`."""

    days: Selector
    excuses: bool


def exempt_days(exemption: Exemption | None) -> Selector | None:
    return exemption.days if exemption else None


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
    skipped: Selector | None = None  # the leave whose pay does not count


@dataclass(frozen=True)
class Weekends:
    weekend: Weekend
    worked: bool = True
    skipped: Selector | None = None  # in a count, the leave that keeps a weekend from being off


@dataclass(frozen=True)
class Occurrences:
    """How often consecutive days match `steps` in turn. Each time counts on its last day."""

    steps: tuple[Selector, ...]


@dataclass(frozen=True)
class DifferentSites:
    """Each site counts on the first day of each block of `scope` on which it is worked."""

    scope: "Scope"


Measure = Count | PaidTime | Weekends | Occurrences | DifferentSites


@dataclass(frozen=True)
class Scope:
    """The windows of a rule.

    kind: "period"; "days", "weeks" or "months" (blocks of `length` of them); or "rolling" (a window
    of `length` days ends on each day). If it is `stepped`, a window of `length` calendar "weeks",
    "months" or "weekends" ends with each of them.
    """

    kind: str = "period"
    length: int = 0
    stepped: bool = False
    origin: datetime.date | None = None  # a day on which a block opens

    @property
    def rolls(self) -> bool:
        """Whether its windows overlap."""
        return self.stepped or self.kind == "rolling"

    @property
    def is_anchored(self) -> bool:
        """Whether its blocks lie on the same dates wherever a period starts."""
        return self.origin is not None or self.kind == "months"

    @property
    def most_days(self) -> int:
        """No window is longer. The period counts as 0."""
        return self.length * {"weeks": 7, "weekends": 7, "months": 31}.get(self.kind, 1)


@dataclass(frozen=True)
class Total:
    measure: Measure
    scope: Scope = Scope()
    exemption: Exemption | None = None  # matches only leave


@dataclass(frozen=True)
class TimeInWindow:
    """The paid time within the `minutes` before the end of each shift that matches."""

    selector: Selector
    minutes: int


@dataclass(frozen=True)
class Proportion:
    """`part` as a share of `whole`, over the period. The limit is in hundredths of a per cent."""

    part: Count | PaidTime
    whole: Count | PaidTime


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
    open_end: bool = False  # a run is judged only once it has ended; not with `after`
    exemption: Exemption | None = None  # not with `after`


@dataclass(frozen=True)
class Rest:
    """The time between a shift and the next. At most one of the fields is set."""

    after: Series | None = None
    before: Selector | None = None
    after_each: Selector | None = None
    daily: bool = False  # only between shifts of different days


@dataclass(frozen=True)
class LongestRest:
    """The longest time without work within each window."""

    scope: Scope = Scope("weeks", 1)


@dataclass(frozen=True)
class Repay:
    """Each debt is repaid by a later repayment of its own, within `days`.

    A selector stands for a day that matches. Minutes stand for a rest that is shorter, as a debt,
    or at least that long, as a repayment.
    """

    debt: Selector | int
    repayment: Selector | int
    days: int
    closed_end: bool = False


@dataclass(frozen=True)
class During:
    """Each day misses by the minutes for which its `shifts` run into later days of `leave`."""

    shifts: Selector
    leave: Selector


@dataclass(frozen=True)
class ListedSuccessions:
    """A day misses by the weight that the `successions` table gives to it after the day before."""


@dataclass(frozen=True)
class Same:
    """Each shift that matches misses by 1 if it differs from the one before it in its block."""

    role: bool  # compares the roles, and not the shifts
    selector: Selector
    block: Scope | Selector  # a selector makes each run of days that match a block
    start: bool = False  # compares the times at which they start

    @property
    def aspect(self) -> str:
        return "start" if self.start else "role" if self.role else "shift"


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
    exemption: Exemption | None = None  # matches only leave


@dataclass(frozen=True)
class IdenticalWeekends:
    weekend: Weekend
    exemption: Exemption | None = None  # matches only leave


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
    excused: Selector | None = None

    @property
    def accepted(self) -> tuple[Selector, ...]:
        """For each step, the days that keep to it."""
        excused = self.excused
        return tuple(Either((step, excused)) if excused else step for step in self.steps)


@dataclass(frozen=True)
class OnlyIfNeeded:
    """Missed by 1 when the person is used at all."""


@dataclass(frozen=True)
class Rotate:
    """The people share one line of whole weeks. Each day that departs from it is a miss of 1."""

    by: Expr | None = None  # those with the same value are a team, and start on the same week
    weeks: tuple[Expr, Expr] | None = None  # the least and the most; None is one for each team
    fewest: bool = False  # the line is as short as it can be, and some teams may be spare


LineBody = (
    Total
    | TimeInWindow
    | Proportion
    | Run
    | Rest
    | LongestRest
    | Repay
    | During
    | Pattern
    | ListedSuccessions
    | Same
    | CompleteWeekends
    | IdenticalWeekends
    | AttributeCheck
    | Cycle
    | OnlyIfNeeded
    | Rotate
)


def misses_by_time(body: LineBody) -> bool:
    """Whether the body's values and misses are minutes."""
    match body:
        case Total(measure) | Proportion(measure):
            return isinstance(measure, PaidTime)
        case AttributeCheck(value=value):
            return value.type is Type.DURATION
        case TimeInWindow() | Rest() | LongestRest() | During():
            return True
        case Run() | Repay() | Pattern() | ListedSuccessions() | Same() | Cycle() | OnlyIfNeeded():
            return False
        case CompleteWeekends() | IdenticalWeekends() | Rotate():
            return False
        case _:
            assert_never(body)
