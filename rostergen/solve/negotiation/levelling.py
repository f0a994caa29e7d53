"""Finds the rows' prices by a soft negotiation, and with them a bound."""

import math

import numpy as np

from rostergen.solve.lane import Lane, Task
from rostergen.solve.native.effort import BOUNDING, QUICK
from rostergen.solve.native.master import Floats
from rostergen.solve.negotiation.parley import SWEEPS, Parley

_AVERAGED = 0.2  # the weight of the newest prices in their running mean


def level_of(lane: Lane, prices: Floats) -> float:
    """About the size of a row's price, from which stiffnesses are reckoned."""
    return max(float(np.abs(prices).mean()) if len(prices) else 0.0, 0.01 * lane.board.unit)


class Levelling:
    def __init__(self, lane: Lane) -> None:
        assert lane.board.best is not None
        self._lane, self._whole = lane, lane.master()
        self.prices = np.zeros(len(lane.engine.problem.rows))
        self._parley = Parley(
            lane, lane.board.best, slice(0, lane.engine.problem.days), self.prices
        )
        self._level = lane.scales.typical / 4
        self._estimate, self._best = -math.inf, self.prices
        self.bound = -math.inf

    def open(self) -> Task[None]:
        """Roughly, for an annealing to start from."""
        return self.run((0.15, 0.1), 320, 0.1 * self._lane.budget)

    def run(self, stiffness: tuple[float, float], sweeps: int, budget: float) -> Task[None]:
        """Until either runs out. The softer it ends, the nearer the bound is to the root's."""
        lane, parley, (first, last) = self._lane, self._parley, stiffness
        began, calls, done = lane.spent, 0, 0.0
        while done < 1:
            if not lane.engine.has_tasks and calls % 2 == 0:
                parley.keep_days_off(0.75)
            parley.talk(self._level * first * (last / first) ** done, step=1)
            self._level += 0.3 * (level_of(lane, parley.prices) - self._level)
            self.prices = self.prices + _AVERAGED * (parley.prices - self.prices)
            calls += 1
            done = max(calls * SWEEPS / sweeps, (lane.spent - began) / budget)
            if calls % 4 == 0 or done >= 1:
                self._try_prices()
            yield
        assert lane.board.best is not None
        if lane.board.best.shortfall and self._whole.is_infeasible(BOUNDING):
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
        self._lane.board.prove(bound)
