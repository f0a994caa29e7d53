"""The people on each curve of the workload, and what one more would cost in each step."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rostergen.data.terms import Rulebook
from rostergen.data.terms.workload import (
    Curve,
    Need,
    ceilings,
    covered_steps,
    history_cover,
    needs,
    step_count,
)
from rostergen.data.ward import Duty, Ward
from rostergen.lang.rules import CoverWorkload, WithinWorkload

Floats = NDArray[np.float64]

# What one person too few or too many costs in a step. The ward's dearest soft limit costs 1.
_HARD, _FIRST = 1e8, 1e4
LIKENESS = 30  # what a step gains by keeping the activity that it had, ahead of those soft limits
WORTH_A_MOVE = _FIRST / 20  # a saving above this can hardly come from the last kind of limit alone


class _Limit(NamedTuple):
    need: Need
    sign: int  # 1 for a least number of people, and -1 for a most
    weight: float
    comes_first: bool


class Coverage:
    """Hard limits come first, then the soft ones of the ward `first`, and then those of `ward`.

    `first` is the same ward at other prices.
    """

    def __init__(self, ward: Ward, first: Ward | None = None) -> None:
        book = Rulebook(ward)
        self.ward, self.calendar = ward, book.calendar
        limits = list(_limits(book, comes_first=False))
        if first is not None:
            limits += (x for x in _limits(Rulebook(first), comes_first=True) if x.need.weight)
        self.steps = step_count(self.calendar)
        self._curves = list(dict.fromkeys(limit.need.curve for limit in limits))

        def table(rows: list[Any], width: int = self.steps) -> NDArray[Any]:
            return np.array(rows).reshape(len(rows), width)

        self._cover = table([history_cover(self.calendar, curve) for curve in self._curves])
        self._curve_of = np.array([self._curves.index(x.need.curve) for x in limits], dtype=int)
        self._people = table([limit.need.people for limit in limits])
        self._sign = table([limit.sign for limit in limits], 1)
        self._squared = table([limit.need.squared for limit in limits], 1)
        self._weight = table([limit.weight for limit in limits], 1)
        self._comes_first = np.array([limit.comes_first for limit in limits], dtype=bool)
        self._urgency = np.ones(self._people.shape)
        self._counted: dict[tuple[int, int | None], list[tuple[int, Curve]]] = {}
        self._serves: dict[tuple[int, int | None], Floats] = {}

    def add(self, person: int, day: int, duty: Duty, people: int) -> None:
        """Counts the duty in with 1, or out with -1."""
        done = {None, *(spell.activity for spell in duty.spells)}
        for row, curve in self._curves_of(person, duty.role):
            if curve.activity in done or not duty.spells:
                for steps in covered_steps(self.calendar, day, duty, curve.activity):
                    self._cover[row, steps.start : steps.stop] += people

    def prices(self, person: int, role: int | None, steps: slice) -> Floats:
        """The cost of adding the person, by activity and step. The last row is for no activity."""
        now = self._misses(steps)
        rise = self._paid(now - self._sign) - self._paid(now)
        weighted: Floats = rise * self._weight * self._urgency[:, steps]
        return self._serving(person, role) @ weighted

    def first_costs(self, steps: slice) -> Floats:
        """Two rows by step: what the hard limits cost, and what the soft ones of `first` do."""
        paid = self._paid(self._misses(steps)) * self._weight
        is_hard = self._weight[:, 0] == _HARD
        return np.array(
            [paid[rows].sum(axis=0) for rows in (is_hard, self._comes_first & ~is_hard)]
        )

    def insist(self, steps: slice) -> None:
        """Makes those of these limits dearer that are missed, so that others give way to them."""
        missed = (self._misses(steps) > 0) & self._comes_first[:, None]
        self._urgency[:, steps] += missed

    def _misses(self, steps: slice) -> NDArray[Any]:
        return np.asarray(
            self._sign * (self._people[:, steps] - self._cover[self._curve_of, steps])
        )

    def _paid(self, misses: NDArray[Any]) -> NDArray[Any]:
        misses = misses.clip(0)
        return np.where(self._squared, misses * misses, misses)

    def _curves_of(self, person: int, role: int | None) -> list[tuple[int, Curve]]:
        if (person, role) not in self._counted:
            who, rows = self.ward.staff[person], enumerate(self._curves)
            self._counted[person, role] = [x for x in rows if x[1].counts(self.ward, who, role)]
        return self._counted[person, role]

    def _serving(self, person: int, role: int | None) -> Floats:
        """By activity and limit: 1 if the person counts towards the limit while on the activity."""
        if (person, role) not in self._serves:
            serves = np.zeros((len(self.ward.spec.activities) + 1, len(self._curve_of)))
            for row, curve in self._curves_of(person, role):
                activities = slice(None) if curve.activity is None else curve.activity
                serves[activities, self._curve_of == row] = 1
            self._serves[person, role] = serves
        return self._serves[person, role]


def _limits(book: Rulebook, comes_first: bool) -> Iterator[_Limit]:
    spec = book.ward.spec
    found = [(need, 1) for rule in spec.rules_of(CoverWorkload) for need in needs(book, rule)]
    found += [(most, -1) for rule in spec.rules_of(WithinWorkload) for most in ceilings(book, rule)]
    dearest = max((need.weight for need, _ in found if need.weight), default=1)
    for need, sign in found:
        if need.weight is None:
            yield _Limit(need, sign, _HARD, True)
        elif need.weight:
            weight = float(need.weight / dearest) * (_FIRST if comes_first else 1)
            yield _Limit(need, sign, weight, comes_first)
