"""Estimates the cells' dual values at a falling penalty, and proves bounds from them."""

import math
from dataclasses import dataclass

import numpy as np

from rostergen.solve.flexible.adjustment import FlexibleAdjustment
from rostergen.solve.flexible.pace import Pace
from rostergen.solve.native.sweeper import CellPrices
from rostergen.solve.search_thread import Steps


@dataclass(frozen=True)
class BoundingParameters:
    first_penalty: float = 0.1  # as a share of the level
    last_penalty: float = 0.3  # the same at the end, divided by the sweeps to the power below
    power: float = 0.75
    step: float = 1.0  # see SweepOptions
    averaged: float = 0.15  # the last share of the sweeps, over which the prices are averaged
    rounds: int = 12  # the most tables for one person, to find the multipliers of their tallies
    # A proof of infeasibility drops the prices below each of these shares of the largest.
    thresholds: tuple[float, ...] = (0.02, 0.3)
    # The cost-free bound must pass this, with the largest price scaled to 1.
    least_excess: float = 1e-6


PARAMETERS = BoundingParameters()


class Bounding:
    def __init__(self, adjustment: FlexibleAdjustment) -> None:
        self._adjustment, self._sweeper = adjustment, adjustment.sweeper
        self._thread = adjustment.thread
        self.bound = -math.inf

    def try_plain_prices(self) -> Steps[None]:
        """Tries three sets of prices that need no search.

        The first charges for the hours that must be worked beyond the workload, and the second for
        the workload beyond the hours that may be worked. With the third, all prices are zero.
        """
        curves, rows = self._sweeper.flexible.curves, len(self._thread.engine.problem.rows)
        shapes = curves.shapes
        surplus = [min(shape.over)[1] if shape.over else 0 for shape in shapes]
        lightest = min((max(shape.under)[1] for shape in shapes if shape.under), default=0)
        shortage = [-lightest if shape.low or shape.under else 0 for shape in shapes]
        for of_shape in dict.fromkeys(map(tuple, (surplus, shortage, [0] * len(shapes)))):
            prices = np.zeros_like(self._sweeper.multipliers)
            prices[rows:] = np.array(of_shape)[curves.shape_of].ravel()
            self._try(prices)
            yield

    def estimate(self, pace: Pace) -> Steps[None]:
        p, adjustment, prices = PARAMETERS, self._adjustment, self._sweeper.multipliers
        first_sweep, mean, count = adjustment.sweeps, prices.copy(), 0
        opening = prices.copy()
        while (done := pace.progress) < 1:
            sweeps = max(adjustment.sweeps - first_sweep, 1) / max(done, 0.01)
            last = min(p.last_penalty / sweeps**p.power, p.first_penalty)
            penalty = p.first_penalty * (last / p.first_penalty) ** done
            adjustment.sweep(adjustment.options(penalty)._replace(step=p.step))
            count = count + 1 if done > 1 - p.averaged else 1
            mean += (prices - mean) / count
            yield
        self._try(mean)
        yield
        if self._thread.incumbent.cost == math.inf:
            # Where there is no roster, the multipliers drift for ever along a Farkas ray.
            for ray in mean - opening, mean:
                yield from self._try_ray(ray)

    def _try(self, prices: CellPrices) -> None:
        self._prove(self._sweeper.bound(prices, PARAMETERS.rounds))

    def _try_ray(self, ray: CellPrices) -> Steps[None]:
        if not ray.any():
            return
        ray = ray / np.abs(ray).max()
        cut = [np.where(np.abs(ray) > share, ray, 0) for share in PARAMETERS.thresholds]
        for prices in *cut, np.sign(cut[-1]), np.sign(cut[0]):
            excess = self._sweeper.bound(prices.astype(np.float32), PARAMETERS.rounds, costs=False)
            if excess > PARAMETERS.least_excess:
                self._prove(math.inf)
            yield

    def _prove(self, bound: float) -> None:
        self.bound = max(self.bound, bound)
        self._thread.incumbent.prove(bound)
