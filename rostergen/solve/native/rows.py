"""The rows as arrays: their limits, kinks, and the sums that they can reach."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rostergen.errors import InputError
from rostergen.solve.native.structs import struct_array
from rostergen.solve.problem import FORBIDDEN, Problem, Profile, Row

Longs = NDArray[np.int64]
_NO_LIMIT = 2**31 - 1


class RowRecords:
    """Rows as the module reads them."""

    def __init__(self, ffi: Any, rows: Sequence[Row], least: Longs, most: Longs, scale: Longs):
        self.least, self.most, self.scale = least, most, scale
        self.low = np.array([-_NO_LIMIT if r.low is None else r.low for r in rows], np.int64)
        self.high = np.array([_NO_LIMIT if r.high is None else r.high for r in rows], np.int64)
        kinks = [
            [(point, -1, weight) for point, weight in row.under if weight]
            + [(point, 1, weight) for point, weight in row.over if weight]
            for row in rows
        ]
        counts = np.array([len(of_row) for of_row in kinks], np.int64)
        listed = np.array([kink for of_row in kinks for kink in of_row], np.int64).reshape(-1, 3)
        point, side, weight = listed.T
        self.kinks = struct_array(ffi, "RgKink", point=point, side=side, weight=weight)
        self.row_of_kink = np.repeat(np.arange(len(rows)), counts)
        self.records = struct_array(
            ffi,
            "RgRow",
            low=self.low,
            high=self.high,
            least=self.least,
            most=self.most,
            scale=self.scale,
            first_kink=np.cumsum(counts) - counts,
            kinks=counts,
        )


class RowTable(RowRecords):
    def __init__(self, problem: Problem, day_of_place: NDArray[np.intp]) -> None:
        rows = problem.rows
        super().__init__(problem.module.ffi, rows, *_reach(problem), _scales(problem))
        self._days = problem.days
        if max(-self.least.min(initial=0), self.most.max(initial=0)) >= _NO_LIMIT:
            raise InputError("a sum across people can grow too large: use larger units")
        if sum(self.penalties(sums, 0).sum() for sums in (self.least, self.most)) >= FORBIDDEN / 4:
            raise InputError("the costs of cover can grow too large: use smaller weights")
        self.day = np.zeros(len(rows), np.intp)  # a day on which the row can be changed
        for profile in {employee.profile: None for employee in problem.employees}:
            self.day[profile.rows] = day_of_place[_places_of_entries(problem, profile)]

    def on(self, days: slice) -> NDArray[np.bool_]:
        return np.asarray((self.day >= days.start) & (self.day < days.stop))

    def shortfalls(self, sums: NDArray[Any]) -> NDArray[Any]:
        return np.asarray(np.maximum(self.low - sums, 0) + np.maximum(sums - self.high, 0))

    def penalties(self, sums: NDArray[Any], hard_penalty: float) -> NDArray[np.float64]:
        kinks = self.kinks
        misses = np.maximum(kinks["side"] * (sums[self.row_of_kink] - kinks["point"]), 0.0)
        soft = np.bincount(self.row_of_kink, misses * kinks["weight"], len(sums))
        return np.asarray(soft + hard_penalty * self.shortfalls(sums))

    def regret_by_day(
        self, sums: NDArray[Any], prices: NDArray[np.float64], hard_penalty: float
    ) -> NDArray[np.float64]:
        """Returns what each day's rows would gain, at these prices, from one unit more or less."""
        now = self.penalties(sums, hard_penalty)
        more = now - self.penalties(sums + 1, hard_penalty) + prices
        less = (now - self.penalties(sums - 1, hard_penalty) - prices) * (sums > self.least)
        regret = np.maximum(np.maximum(more, less), 0)
        return np.bincount(self.day, regret, self._days).astype(float)


def _places_of_entries(problem: Problem, profile: Profile) -> NDArray[np.intp]:
    return np.repeat(np.arange(len(profile.starts) - 1) // problem.choices, np.diff(profile.starts))


def _scales(problem: Problem) -> NDArray[np.int64]:
    """Returns the size of each row's coefficients: their mean, rounded down."""
    total, count = np.zeros((2, len(problem.rows)))
    for profile in {employee.profile: None for employee in problem.employees}:
        total += np.bincount(profile.rows, np.abs(profile.coefficients), len(total))
        count += np.bincount(profile.rows, minlength=len(total))
    return np.asarray(np.maximum(total // np.maximum(count, 1), 1), np.int64)


def _reach(problem: Problem) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    least, most = np.zeros((2, len(problem.rows)), np.int64)
    for profile, people in Counter(employee.profile for employee in problem.employees).items():
        least -= people * _largest(problem, profile, -1)
        most += people * _largest(problem, profile, 1)
    return least, most


def _largest(problem: Problem, profile: Profile, sign: int) -> NDArray[np.int64]:
    """Returns the most that one person adds to each row: the best choice of each place, summed."""
    count = len(problem.rows)
    place = _places_of_entries(problem, profile)
    pairs, pair = np.unique(place * count + profile.rows, return_inverse=True)
    best = np.zeros(len(pairs), np.int64)
    np.maximum.at(best, pair, sign * profile.coefficients.astype(np.int64))
    return np.bincount(pairs % max(count, 1), best, count).astype(np.int64)
