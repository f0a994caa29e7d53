"""Ways to split a node: on a row's sum, or on who works a set of choices on a day."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from rostergen.solve.engine import Engine
from rostergen.solve.master import Columns, Floats
from rostergen.solve.restriction import Restriction


@dataclass(frozen=True)
class OnRow:
    row: int
    value: float

    @property
    def key(self) -> tuple[int, ...]:
        return (self.row,)

    def children(self, limits: Restriction) -> tuple[Restriction, Restriction]:
        high, low = limits.high.copy(), limits.low.copy()
        high[self.row] = math.floor(self.value)
        low[self.row] = high[self.row] + 1
        return replace(limits, high=high), replace(limits, low=low)


@dataclass(frozen=True)
class OnPeople:
    """Of a class, either fewer than k make one of the choices or at least k do.

    The people of a class are interchangeable, so naming the last or the first of them loses no
    roster, and no two children hold the same rosters under other names.
    """

    leader: int
    day: int
    set_number: int
    choices: NDArray[np.bool_]
    value: float

    @property
    def key(self) -> tuple[int, ...]:
        return self.leader, self.day, self.set_number

    def children(self, limits: Restriction) -> tuple[Restriction, Restriction]:
        people = np.flatnonzero(limits.leaders == self.leader)
        k = min(max(math.ceil(self.value), 1), len(people))
        fewer, enough = limits.masks.copy(), limits.masks.copy()
        fewer[people[k - 1 :], self.day] &= ~self.choices
        enough[people[:k], self.day] &= self.choices
        return replace(limits, masks=fewer), replace(limits, masks=enough)


Branch = OnRow | OnPeople


class Brancher:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        problem = engine.problem
        sets = np.concatenate([problem.choice_sets, np.eye(problem.choices, dtype=bool)])
        # A set and its complement split a node alike.
        sets = sets ^ sets[:, :1]
        _, first = np.unique(sets, axis=0, return_index=True)
        self._sets = sets[np.sort(first)]

    def candidates(self, limits: Restriction, columns: Columns, least: float) -> list[Branch]:
        """The most promising splits whose value is further than `least` from a whole number."""
        used = columns.where(columns.weights > 1e-9)
        column, row, coefficient = self._engine.entries(used.members, used.lines)
        sums = np.bincount(row, used.weights[column] * coefficient, len(limits.low))
        inside = (sums > limits.low) & (sums < limits.high)
        found: list[Branch] = [OnRow(r, sums[r]) for r in _most_fractional(sums * inside, least)]
        totals = self._totals(used)
        for flat in _most_fractional(totals.ravel(), least):
            leader, day, number = (int(i) for i in np.unravel_index(flat, totals.shape))
            found.append(OnPeople(leader, day, number, self._sets[number], totals.flat[flat]))
        return found

    def _totals(self, used: Columns) -> Floats:
        totals = np.zeros(self._engine.masks.shape)
        cells = used.members[:, None], np.arange(used.lines.shape[1]), used.lines
        np.add.at(totals, cells, used.weights[:, None])
        return np.einsum("pdc,sc->pds", totals, self._sets)

    def any_split(self, limits: Restriction, columns: Columns) -> Branch | None:
        """A split even where every total is whole. None only if everyone has one line left."""
        totals = self._totals(columns)
        counts = limits.counts[:, None, None]
        inside = np.einsum("pdc,sc->pds", limits.masks.astype(np.int32), self._sets)
        splits = (inside > 0) & (inside < limits.masks.sum(axis=2, keepdims=True)) & (counts > 0)
        if not splits.any():
            return None
        balance = np.where(splits, np.minimum(totals, counts - totals), -1)
        leader, day, number = (int(i) for i in np.unravel_index(balance.argmax(), totals.shape))
        return OnPeople(leader, day, number, self._sets[number], round(totals[leader, day, number]))


def _most_fractional(values: Floats, least: float) -> list[int]:
    distance = np.abs(values - np.round(values))
    found = np.flatnonzero(distance > least)
    return [int(i) for i in found[np.argsort(-distance[found], kind="stable")][:200]]
