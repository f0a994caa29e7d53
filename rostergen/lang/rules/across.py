"""The bodies of the rules across people and on cover. docs/across.md gives the meaning of each."""

from dataclasses import dataclass
from typing import get_args

from rostergen.lang.expr import Days, Expr, Selector
from rostergen.lang.rules.line import Count, PaidTime, Scope, Weekends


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
    """A rule on those on duty, judged on each day, on each shift, or at any time."""

    each_shift: bool
    selector: Selector  # on duty: has a shift that matches it
    days: Days | None
    test: HeadCount | Together | Apart | OnlyWith
    hours: tuple[int, int] | None = None  # for `at any time`: minutes on each day's clock
    each_site: bool = False
    since: int = 0  # a repair sets it: what only earlier days decide is not judged

    @property
    def counts_returning(self) -> bool:
        return isinstance(self.test, HeadCount) and any(t.returning for t in self.test.terms)


@dataclass(frozen=True)
class Amount:
    measure: Count | PaidTime | Weekends
    rate: Expr | None = None  # money for each shift, day, weekend or hour


@dataclass(frozen=True)
class WardTotal:
    """The sum of `amounts` over everyone. Either all of them have a rate, or none has."""

    amounts: tuple[Amount, ...]
    scope: Scope
    since: int = 0  # as in Team

    @property
    def in_money(self) -> bool:
        return self.amounts[0].rate is not None

    @property
    def in_time(self) -> bool:
        return not self.in_money and isinstance(self.amounts[0].measure, PaidTime)

    @property
    def unit(self) -> int:
        """Values and limits are multiplied by this, so that money is in hundredths."""
        return 100 if self.in_money else 1


@dataclass(frozen=True)
class Balance:
    """Each person's distance from their share of what everyone has, over the period."""

    measure: Count | PaidTime | Weekends
    by: Expr
    within: Expr | None = None  # None allows any distance below 1
    skipped: Selector | None = None  # the leave that shortens a person's part

    @property
    def amounts(self) -> tuple[Amount, ...]:
        return (Amount(self.measure),)


@dataclass(frozen=True)
class PairTotal:
    """For each pair, the shifts that match and that both work, at the same site."""

    selector: Selector
    scope: Scope
    by: Expr | None = None  # as in Together
    company: Expr | None = None  # as in OnlyWith
    since: int = 0  # as in Team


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
    activities: frozenset[int] | None = None  # only their workload is judged; None judges all


@dataclass(frozen=True)
class WithinWorkload:
    """The mirror of CoverWorkload: no more people are at work than the workload needs."""

    plus: Expr | None = None
    late: Expr | None = None
    stated: bool = False  # the limit is the table's column `max` instead
    since: int = 0  # as in Team
    activities: frozenset[int] | None = None


@dataclass(frozen=True)
class CoverTasks:
    """Each task misses by the people that it lacks. A spec has at most one such rule."""


# These are judged on the whole roster, not on one line. Only those of AmongPeople can have a `for`.
AmongPeople = Team | WardTotal | Balance | PairTotal
AcrossBody = AmongPeople | GroupSize | CoverWorkload | WithinWorkload | CoverTasks
ACROSS_PEOPLE: tuple[type, ...] = get_args(AcrossBody)


def across_by_time(body: AcrossBody) -> bool:
    """Whether the body is missed by an amount of time."""
    if isinstance(body, WardTotal):
        return body.in_time
    if isinstance(body, Balance):
        return isinstance(body.measure, PaidTime)
    if isinstance(body, Team):
        return body.hours is not None
    return isinstance(body, CoverWorkload | WithinWorkload)
