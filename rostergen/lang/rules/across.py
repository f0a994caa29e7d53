"""The bodies of the rules across people and on cover. docs/across.md gives the meaning of each."""

from dataclasses import dataclass
from typing import get_args

from rostergen.lang.expr import Days, Expr, Selector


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


# These are judged on the whole roster, not on one line. Only Team can have a `for`.
AcrossBody = Team | GroupSize | CoverWorkload | CoverTasks
ACROSS_PEOPLE: tuple[type, ...] = get_args(AcrossBody)
