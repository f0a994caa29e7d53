"""Estimates the rows' dual values by priority adjustment at a low penalty, and proves a bound."""

import math
from dataclasses import dataclass

import numpy as np

from rostergen.solve.heuristics.priority_adjustment.adjustment import SWEEPS, PriorityAdjustment
from rostergen.solve.native.master import Floats
from rostergen.solve.pricing.levels import BOUNDING, QUICK
from rostergen.solve.search_thread import SearchThread, Steps


@dataclass(frozen=True)
class EstimationParameters:
    averaged: float = 0.2  # the weight of the newest prices in their running mean
    first_level: float = 0.25  # the prices' first level, as a share of a typical weight
    least_level: float = 0.01  # the lowest level, in units of cost
    level_step: float = 0.3  # the weight of the newest level in its running mean
    kept_days_off: float = 0.75  # the share of the people whose days off are held, on a workload
    calls_per_bound: int = 4  # the mean prices are tried for a bound after this many calls
    opening_penalty: tuple[float, float] = (0.15, 0.1)  # first and last, as shares of the level
    opening_sweeps: int = 320
    opening_share: float = 0.1  # the most of a thread's budget that the opening takes


PARAMETERS = EstimationParameters()


def level_of(thread: SearchThread, prices: Floats) -> float:
    """Returns about the size of a row's price, from which the penalties are reckoned."""
    return max(
        float(np.abs(prices).mean()) if len(prices) else 0.0,
        PARAMETERS.least_level * thread.incumbent.unit,
    )


class PriceEstimation:
    def __init__(self, thread: SearchThread) -> None:
        self._thread, self._whole = thread, thread.master()
        self.prices = np.zeros(len(thread.engine.problem.rows))
        self._adjustment = PriorityAdjustment(
            thread, thread.best, slice(0, thread.engine.problem.days), self.prices
        )
        self._level = PARAMETERS.first_level * thread.scales.typical
        self._estimate, self._best = -math.inf, self.prices
        self.bound = -math.inf

    def open(self) -> Steps[None]:
        """Finds rough prices, for an annealing to start from."""
        p = PARAMETERS
        return self.run(p.opening_penalty, p.opening_sweeps, p.opening_share * self._thread.budget)

    def run(self, penalties: tuple[float, float], sweeps: int, budget: float) -> Steps[None]:
        """Moves from the first penalty to the last, until `sweeps` are done or `budget` is spent.

        The lower the last penalty, the nearer the bound comes to that of the root's relaxation.
        """
        thread, adjustment, (first, last) = self._thread, self._adjustment, penalties
        began, calls, done = thread.spent, 0, 0.0
        while done < 1:
            if not thread.engine.has_tasks and calls % 2 == 0:
                adjustment.keep_days_off(PARAMETERS.kept_days_off)
            adjustment.sweep(self._level * first * (last / first) ** done, step=1)
            self._level += PARAMETERS.level_step * (
                level_of(thread, adjustment.prices) - self._level
            )
            self.prices = self.prices + PARAMETERS.averaged * (adjustment.prices - self.prices)
            calls += 1
            done = max(calls * SWEEPS / sweeps, (thread.spent - began) / budget)
            if calls % PARAMETERS.calls_per_bound == 0 or done >= 1:
                self._try_prices()
            yield
        if thread.best.shortfall and self._whole.is_infeasible(BOUNDING):
            self._prove(math.inf)
        if self.bound < self._estimate:
            self._whole.prices = self._best
            self._prove(self._whole.price(BOUNDING).bound)

    def _try_prices(self) -> None:
        self._whole.clear()
        self._whole.prices = self.prices
        result = self._whole.price(QUICK)
        self._prove(result.bound)
        if result.estimate > self._estimate:
            self._estimate, self._best = result.estimate, self.prices

    def _prove(self, bound: float) -> None:
        self.bound = max(self.bound, bound)
        self._thread.incumbent.prove(bound)
