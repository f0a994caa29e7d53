"""Collects the master's rows, and what each person's choices add to them."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from rostergen.codegen.facts.grid import Array, Grid
from rostergen.codegen.facts.prices import Prices, fitted, is_plain
from rostergen.data.terms import Side, Terms
from rostergen.data.terms.workload import Curve
from rostergen.errors import InputError
from rostergen.lang.rules import Shape
from rostergen.solve.problem import Profile, Row

MOST_KINKS = 10_000


class RowSource(NamedTuple):
    """What a row stands for."""

    rule: str  # a rule across people, or "cover"
    day: int
    demand: tuple[int, ...] = ()  # positions in Ward.demand
    shift: int | None = None  # for `on each shift`
    people: tuple[int, ...] = ()  # the pair, the group, or the one in need of company
    group: int | None = None  # of a cycle, from 0
    task: int | None = None  # its position in Ward.tasks
    curve: Curve | None = None  # of the workload; all rules on it share the row
    steps: tuple[range, ...] = ()  # of that curve; the first lies in `day`


class Term(NamedTuple):
    """Each person adds their coefficient by making one of the choices on one day."""

    choices: int  # from Rows.choices
    coefficients: int  # from Rows.coefficients
    day: int | None = None  # None is the row's own


class _Pool:
    """Numbers arrays by their content."""

    def __init__(self) -> None:
        self.arrays: list[Array] = []
        self._numbers: dict[bytes, int] = {}

    def __call__(self, values: Array) -> int:
        array = np.asarray(values, dtype=np.int32)
        number = self._numbers.setdefault(array.tobytes(), len(self.arrays))
        if number == len(self.arrays):
            self.arrays.append(array)
        return number


class Rows:
    def __init__(self, grid: Grid, auxiliaries: int = 0) -> None:
        self.grid, self.employees = grid, len(grid.ward.staff) + auxiliaries
        self.rows: list[Row] = []
        self.sources: list[RowSource] = []
        self.coefficients = _Pool()  # by employee; those after the end of an array have 0
        self._choices = _Pool()
        self._entries: list[tuple[int, int, int, int]] = []

    def choices(self, mask: Array) -> int:
        return self._choices(np.flatnonzero(mask[: self.grid.legal]))

    def add(self, row: Row, source: RowSource, terms: Iterable[Term]) -> None:
        """No two terms may count the same choice of the same person."""
        if row.low is None and row.high is None and not row.under and not row.over:
            return
        parts = [row]
        if row.low is not None and row.high is not None and row.low > row.high:
            # Nothing meets both, and the master expects each row's own limits to be in order.
            parts = [Row(row.low, None, row.under), Row(None, row.high, (), row.over)]
        placed = [(source.day if t.day is None else t.day, *t[:2]) for t in terms]
        for part in parts:
            self._entries += [(len(self.rows), *term) for term in placed]
            self.rows.append(part)
            self.sources.append(source)

    def profiles(self) -> list[Profile]:
        """One for each employee. Those who count alike share the object."""
        grid = self.grid
        row, day, choices, vector = np.array(self._entries, dtype=np.int64).reshape(-1, 4).T
        listed = [self._choices.arrays[number] for number in choices.tolist()]
        entry = np.repeat(np.arange(len(listed)), np.array([len(x) for x in listed], dtype=np.intp))
        cell = day[entry] * grid.legal + np.concatenate([np.zeros(0, np.int32), *listed])
        order = np.argsort(cell, kind="stable")
        cell, row, vector = cell[order], row[entry[order]].astype(np.int32), vector[entry[order]]
        by_person = np.zeros((self.employees, len(self.coefficients.arrays)), dtype=np.int32)
        for number, array in enumerate(self.coefficients.arrays):
            by_person[: len(array), number] = array
        by_person[:, np.setdiff1d(np.arange(by_person.shape[1]), vector)] = 0

        shared: dict[bytes, Profile] = {}
        cells = np.arange(grid.ward.days * grid.legal + 1)
        for own in by_person:
            if own.tobytes() not in shared:
                coefficients = own[vector]
                kept = coefficients != 0
                starts = np.searchsorted(cell[kept], cells).astype(np.int32)
                shared[own.tobytes()] = Profile(starts, row[kept], coefficients[kept])
        return [shared[own.tobytes()] for own in by_person]


def limited_row(terms: Terms, least: int, most: int, prices: Prices, place: str) -> Row:
    """For convex terms on a sum that lies between `least` and `most`."""
    low, under = _side(terms.under, -1, least, prices, place)
    high, over = _side(terms.over, 1, most, prices, place)
    return Row(low, high, under, over)


def _side(
    side: Side | None, outwards: int, furthest: int, prices: Prices, place: str
) -> tuple[int | None, tuple[tuple[int, int], ...]]:
    """A hard limit, or the points at which the cost gets steeper."""
    if side is None or (largest := (furthest - side.bound) * outwards) <= 0:
        return None, ()
    bound, price = fitted(side.bound, place, "a limit"), side.price
    if price is None:
        return bound, ()
    if is_plain(price, Shape.LINEAR):
        largest = 1
    elif largest > MOST_KINKS:
        raise InputError(f"{place} can be missed by {largest:,}; give it a cost with `each`")
    kinks = []
    for miss in range(largest):
        steeper = price.cost(miss + 1) - 2 * price.cost(miss) + price.cost(miss - 1)
        if steeper:
            kinks.append((bound + miss * outwards, prices.whole(steeper, place)))
    return None, tuple(sorted(kinks))
