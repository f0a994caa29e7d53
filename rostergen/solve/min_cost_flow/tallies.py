"""The tallies as a tree over everyone's days.

A tally that acts on each day by itself, as a wage or a ban does, is folded into the days. Any other
must count days of work, each with the same amount, whichever shift is worked.
"""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rostergen.solve.limits import DEAREST, penalties
from rostergen.solve.min_cost_flow.curves import ConvexCost, curve_through
from rostergen.solve.min_cost_flow.days import Longs, PricedDays
from rostergen.solve.min_cost_flow.nesting import Nesting, nest
from rostergen.solve.min_cost_flow.refusal import NotAFlowError
from rostergen.solve.problem import FORBIDDEN, Ints, Problem

Limit = tuple[int, ...]

_MOST_SUMS = 100_000  # of one tally, all of which are priced


class _Batch(NamedTuple):
    """Tallies of different people on the same amounts, so that arrays can serve them all."""

    people: Longs
    limits: list[Limit]
    window: slice
    amounts: Longs  # [day of the window, choice]


class _Effect(NamedTuple):
    """All that a tally does, when that can be said day by day."""

    cost: int = 0  # when every day adds its least
    rate: int = 0  # for each unit beyond that
    only_least: bool = False  # each day must add the least that it can
    only_most: bool = False
    impossible: bool = False


def nested_tallies(problem: Problem, days: PricedDays) -> Nesting:
    """Changes `days`. The leaves are indexed [person, day]."""
    prices = _Prices(problem.tables)
    # Folding closes choices, so all of it comes first.
    batches = [_fold(batch, days, prices) for batch in _batches(problem, days)]
    pairs, curves = [np.zeros((2, 0), dtype=np.int64)], list[ConvexCost]()
    for batch in (batch for batch in batches if batch.limits):
        idle, units, counted = _as_days_worked(batch, days)
        tally, day = np.nonzero(counted)
        element = batch.people[tally] * problem.days + batch.window.start + day
        pairs.append(np.stack([element, len(curves) + tally]))
        sizes = counted.sum(axis=1).tolist()
        curves += map(prices.curve, batch.limits, idle.tolist(), units.tolist(), sizes)
    elements, sets = np.concatenate(pairs, axis=1)
    leaves, parents = nest(elements, sets, len(problem.employees) * problem.days, len(curves))
    return Nesting(leaves.reshape(-1, problem.days), parents, curves)


def _batches(problem: Problem, days: PricedDays) -> Iterator[_Batch]:
    for effects in days.effects:
        alike: dict[tuple[int, int, int], dict[int, Limit]] = {}
        for person in effects.people:
            for tally in problem.employees[person].tallies:
                alike.setdefault((tally.counter, tally.first, tally.last), {})[person] = tally.limit
        for (counter, first, last), limits in alike.items():
            window = slice(first, last + 1)
            amounts = effects.adds[window, :, counter]
            yield _Batch(np.array(list(limits)), list(limits.values()), window, amounts)


def _fold(batch: _Batch, days: PricedDays, prices: "_Prices") -> _Batch:
    """Gives the tallies that are left."""
    people, limits, window, amounts = batch
    if len(amounts) == 1:
        by_limit = {limit: prices.at(limit, amounts) for limit in set(limits)}
        costs = np.array([by_limit[limit] for limit in limits])
        days.open[people, window] &= costs < FORBIDDEN
        days.costs[people, window] += costs * (costs < FORBIDDEN)
        return batch._replace(people=people[:0], limits=[])

    least, most = _extremes(amounts, days.open[people, window])
    unit = int(np.gcd.reduce(amounts - amounts[:, :1], axis=None)) or 1
    sums = least.sum(axis=1).tolist(), most.sum(axis=1).tolist()
    effects = [prices.effect(*each, unit) for each in zip(limits, *sums, strict=True)]
    if any(effects):
        table = np.array([effect or _Effect() for effect in effects], dtype=np.int64)
        cost, rate, only_least, only_most, impossible = table.T[:, :, None, None]
        beyond, short = amounts - least[:, :, None], most[:, :, None] - amounts
        days.open[people, window] &= beyond * only_least + short * only_most + impossible == 0
        days.costs[people, window] += rate * (beyond // unit)
        days.constant += sum(cost.ravel().tolist())
    left = [position for position, effect in enumerate(effects) if effect is None]
    return batch._replace(people=people[left], limits=[limits[position] for position in left])


def _as_days_worked(batch: _Batch, days: PricedDays) -> tuple[Longs, Longs, NDArray[np.bool_]]:
    """By tally: its sum with every possible day off, what a day of work adds, and on which days."""
    allowed = days.open[batch.people, batch.window]
    works = allowed & (np.arange(allowed.shape[2]) > 0)
    least, most = _extremes(batch.amounts, works)
    idle = np.where(allowed[:, :, 0], batch.amounts[:, 0], least)
    gains = (least - idle) * works.any(axis=2)
    units = np.take_along_axis(gains, np.abs(gains).argmax(axis=1)[:, None], axis=1)
    if (least != most).any() or ((gains != 0) & (gains != units)).any():
        raise NotAFlowError("a total counts one shift differently from another")
    return idle.sum(axis=1), units[:, 0], gains != 0


def _extremes(amounts: Longs, allowed: NDArray[np.bool_]) -> tuple[Longs, Longs]:
    """The least and the most that each day can add. A day without a choice adds nothing."""
    some = allowed.any(axis=2)
    least = np.where(allowed, amounts, amounts.max()).min(axis=2)
    return least * some, np.where(allowed, amounts, amounts.min()).max(axis=2) * some


class _Prices:
    """Prices each limit once, since most people share theirs."""

    def __init__(self, tables: Ints) -> None:
        self._tables = tables
        self.effect, self.curve = cache(self._effect), cache(self._curve)

    def at(self, limit: Limit, sums: Longs) -> Longs:
        costs = penalties(limit, sums, self._tables)
        if ((costs >= DEAREST) & (costs < FORBIDDEN)).any():
            raise NotAFlowError("a penalty overflows")
        return costs

    def _effect(self, limit: Limit, least: int, most: int, unit: int) -> _Effect | None:
        if (most - least) // unit > _MOST_SUMS:
            raise NotAFlowError("a total can take too many values")
        costs = self.at(limit, np.arange(least, most + 1, unit))
        legal, rates = np.flatnonzero(costs < FORBIDDEN).tolist(), set(np.diff(costs).tolist())
        if not legal:
            return _Effect(impossible=True)
        if len(legal) == len(costs) and len(rates) <= 1:
            return _Effect(int(costs[0]), sum(rates))
        if legal in ([0], [len(costs) - 1]):
            return _Effect(int(costs[legal[0]]), 0, legal == [0], legal != [0])
        return None

    def _curve(self, limit: Limit, idle: int, unit: int, days: int) -> ConvexCost:
        costs = self.at(limit, idle + unit * np.arange(days + 1)).tolist()
        return curve_through([each for each in enumerate(costs) if each[1] < FORBIDDEN], days)
