"""A rota as the solver sees it. Day 0 of its line is the weekday of the period's day 0.

A *measure* is an amount that each day of the line adds. The measures are numbered: first the
generated counters, then one for each `RollingSum`, each `RunLength` and each column of `marks`.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rostergen.solve.problem import Ints, Problem

Limit = tuple[int, ...]  # an RgLimit


class Part(NamedTuple):
    """One tracker. With its facts at zero it is switched off."""

    facts: range
    words: range
    measures: tuple[int, ...]
    memory: int | None  # a breach depends on no more than so many last days, if that is known


class RollingSum(NamedTuple):
    """The words of a rolling total. The day's amount is read from the last, and all are cleared."""

    words: range


class RunLength(NamedTuple):
    """The word that holds a run's length. Its measure counts the days on which no run is open."""

    word: int
    most: int  # the network tells no longer runs apart, which can only lower their cost


class WeeklyWindow(NamedTuple):
    """A limit on a measure over `length` days, which open on the day `first` of every week."""

    measure: int
    first: int
    length: int
    limit: Limit


class TurnTotal(NamedTuple):
    """A limit on a measure over the whole line."""

    measure: int
    limit: Limit


@dataclass(frozen=True, eq=False)
class LineRules:
    """The rules of a line, as facts for the generated code."""

    module: Any
    tables: Ints
    words: int
    counters: int
    facts: Ints  # [kind, option, word]
    lead: tuple[int, ...]  # the kinds of some whole weeks that lead from no history to any state
    week: tuple[int, ...]  # the kinds of every later week
    option_of_choice: Ints
    parts: tuple[Part, ...]
    rolling: tuple[RollingSum, ...]
    runs: tuple[RunLength, ...]
    marks: Ints  # [day of the week, option, mark]
    windows: tuple[WeeklyWindow, ...]
    totals: tuple[TurnTotal, ...]
    settling: int  # the turns after which the state no longer depends on where it began
    rule_names: tuple[str, ...]

    @property
    def measures(self) -> int:
        return self.counters + len(self.rolling) + len(self.runs) + int(self.marks.shape[2])


@dataclass(frozen=True, eq=False)
class Post:
    """What the people who start on one week add to the period's costs and rows.

    It is given for each day of the period and each choice that the line may have on that day.
    """

    costs: NDArray[np.int64]  # FORBIDDEN where any of them may not make the choice
    entries: NDArray[np.int64]  # rows of (day, choice, row, coefficient)


@dataclass(frozen=True, eq=False)
class RotaLine:
    rules: LineRules
    starts: dict[int, int | None]  # by employee: their week, or None for one who stays off
    posts: tuple[Post, ...]  # by week; equal ones are one object
    weight: int  # multiplies the cost of a turn

    @property
    def weeks(self) -> int:
        return len(self.posts)

    @property
    def is_uniform(self) -> bool:
        """Whether only the number of each choice on each weekday matters to the period."""
        return len(set(self.posts)) == 1


@dataclass(frozen=True, eq=False)
class DesignProblem(Problem):
    """A period in which some people work rotas that are yet to be found.

    Those people have no rules here but their rota's. `cost_unit` divides the weighted sum of the
    period's cost and the lines'.
    """

    rotas: tuple[RotaLine, ...] = ()
    weight: int = 1  # multiplies the period's cost
