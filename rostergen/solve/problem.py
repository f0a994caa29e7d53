"""The problem as the solver sees it: numbers only, with every cost an integer.

Each person makes one *choice* a day: a day off (choice 0), or shifts with their roles and breaks.
A line is those choices, and then a 1 or a 0 for each task, as the person takes it or not. In a
problem with `curves`, the marks of their steps follow instead.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rostergen.solve.constants import CONSTANTS
from rostergen.solve.curves import Curves

Ints = NDArray[np.int32]
Lines = NDArray[np.int16]  # by person

FORBIDDEN = CONSTANTS["RG_NEVER"]  # the cost of breaking a hard rule
# These say which value of a state word is the better one.
IGNORE, LOWER, HIGHER, EQUAL = (
    CONSTANTS[f"RG_{n}"] for n in ("IGNORE", "LOWER", "HIGHER", "EQUAL")
)


@dataclass(frozen=True, eq=False)
class Contract:
    """What the generated code reads. People who share the object share one network.

    Days with the same facts are of one kind, and choices with the same facts are one option.
    """

    facts: Ints  # [kind, option, word]: a `Today` of the generated code
    kind_of_day: Ints
    option_of_choice: Ints
    directions: NDArray[np.int8]  # [state word]


@dataclass(frozen=True)
class Tally:
    """A limit on the sum of a counter over days `first` to `last`, counted from zero.

    The tallies of one counter never overlap.
    """

    counter: int
    first: int
    last: int
    limit: tuple[int, ...]  # an RgLimit


@dataclass(frozen=True, eq=False)
class RollingSums:
    """Limits on overlapping sums, which together cost exactly what one tracker does."""

    tracker: int
    amounts: Ints  # [day, choice]
    limits: tuple[tuple[int, int, tuple[int, ...]], ...]  # a first day, a last, and an RgLimit


@dataclass(frozen=True, eq=False)
class Profile:
    """What each choice adds to the rows, as a sparse matrix indexed by day * choices + choice."""

    starts: Ints
    rows: Ints
    coefficients: Ints


@dataclass(frozen=True, eq=False)
class Employee:
    contract: Contract
    state: Ints  # the generated `State` on the morning of day 0
    tallies: tuple[Tally, ...]
    costs: NDArray[np.int64]  # [day, choice]: not negative, or FORBIDDEN
    profile: Profile
    fee: int = 0  # added to the cost of every line, unless the person is left out
    optional: bool = False  # a line of choice 0 alone is then legal and free, whatever the rules
    # Gives the rolling totals in linear form. History is already taken off their limits.
    rolling_sums: Callable[[], tuple[RollingSums, ...]] = tuple
    auxiliary: bool = False  # nobody real: rows tie this line to others, so it is best chosen last


@dataclass(frozen=True)
class Row:
    """A weighted sum with hard limits and a convex piecewise-linear penalty.

    Each (point, weight) of `under` costs weight * max(0, point - sum); `over` is its mirror.
    """

    low: int | None = None
    high: int | None = None
    under: tuple[tuple[int, int], ...] = ()
    over: tuple[tuple[int, int], ...] = ()

    def penalty(self, total: int) -> int:
        under = sum(weight * max(0, point - total) for point, weight in self.under)
        return under + sum(weight * max(0, total - point) for point, weight in self.over)


@dataclass(frozen=True, eq=False)
class Tasks:
    """A person's tasks never overlap, and each lies inside one window of one of their choices.

    Times are minutes since day 0 began, and an interval does not hold its end.
    """

    rows: Ints  # [task]: its own row, in no profile, with a `low` or one `under` and nothing else
    times: Ints  # [task, 2]
    qualified: NDArray[np.bool_]  # [person, task]
    windows: Ints  # [day, choice, window, 2]: unbroken working time; unused ones are empty


@dataclass(frozen=True, eq=False)
class Problem:
    module: Any  # the built extension, with `ffi` and `lib`
    days: int
    choices: int
    employees: tuple[Employee, ...]
    rows: tuple[Row, ...]
    tables: Ints  # the entries of every cost table
    cost_unit: int  # divides the cost of every roster
    choice_sets: NDArray[np.bool_]  # [set, choice]: worth branching on, such as each shift
    rule_names: tuple[str, ...]  # for the faults that generated code reports
    tasks: Tasks | None = None
    curves: Curves | None = None  # with flexible shifts or activities, in place of workload rows
    has_curve: bool = False  # some rows are the times of a workload curve
    # As `cost_unit`, without the rows that price each cent or small part of a shift; or else 0.
    whole_unit: int = 0
    most_charge: int = FORBIDDEN  # a day on which the trackers charge more is not legal
