"""One thread's priority adjustment, with penalties that follow the size of the prices."""

from dataclasses import dataclass

import numpy as np

from rostergen.solve.native.engine import Solution
from rostergen.solve.native.master import AdjustmentResult
from rostergen.solve.native.options import SweepOptions
from rostergen.solve.native.sweeper import CellPrices, FlexibleEngine, Sweeper
from rostergen.solve.problem import FORBIDDEN, Lines
from rostergen.solve.search_thread import SearchThread


@dataclass(frozen=True)
class AdjustmentParameters:
    """A *level* is about the size of a price that matters. Penalties are shares of it."""

    step: float = 0.4  # see SweepOptions, as for the next four
    noise: float = 0.1  # as a share of the level or the penalty, whichever is less
    free_share: float = 0.2
    window: int = 5
    beam: int = 8
    call_work: float = 0.01  # about the work of one call of the module, if a sweep is less
    most_sweeps: int = 8  # in one call
    negligible: float = 0.1  # a price below this share of the level does not count towards it
    level_step: float = 0.05  # how far a level moves to the prices' in a sweep, on a log scale
    least_level: float = 0.01  # in units of cost
    most_level: float = 1e3  # as a multiple of the greatest weight


PARAMETERS = AdjustmentParameters()


class FlexibleAdjustment:
    def __init__(self, thread: SearchThread, flexible: FlexibleEngine) -> None:
        self.thread, self.sweeper = thread, Sweeper(flexible, thread.workspace)
        self.sweeps, self.spent = 0, 0.0  # its sweeps, and their part of the thread's budget
        self._per_call = 1
        curves = flexible.curves
        weights = [weight for shape in curves.shapes for _, weight in (*shape.under, *shape.over)]
        self._dearest = max([thread.scales.dearest, *weights])
        self._row_level = thread.scales.typical
        self._level = min(filter(None, weights), default=thread.scales.typical)

    def options(self, penalty: float, stiffening: float = 0.0) -> SweepOptions:
        p = PARAMETERS
        return SweepOptions(
            rho=penalty * self._level,
            row_rho=penalty * max(self._row_level, self._level),
            step=p.step,
            noise=p.noise * min(penalty, 1 / penalty) * self._level,
            stiffening=stiffening,
            free_share=p.free_share,
            sweeps=self._per_call,
            window=p.window,
            first_day=0,
            end_day=self.thread.engine.problem.days,
            beam=p.beam,
        )

    def take(self, lines: Lines, penalty: float = 1.0) -> int:
        """Goes on from these lines. Returns how many people it finds no legal line for."""
        self.sweeper.lines[:] = lines
        return self.sweeper.take_lines(self.options(penalty))

    def evaluate(self, lines: Lines) -> Solution:
        """Takes the lines, and returns them with whatever was not legal mended."""
        if self.take(lines):
            return _best_of(AdjustmentResult((FORBIDDEN, 0), (FORBIDDEN, 0), lines))
        return _best_of(self.sweeper.sweep(self.options(1.0)._replace(sweeps=0)))

    def sweep(self, options: SweepOptions) -> tuple[int, int]:
        """Offers the best solution that it meets. Returns the shortfall and cost of the last."""
        thread, before, began = self.thread, self.thread.work, self.thread.spent
        met = self.sweeper.sweep(options)
        thread.incumbent.offer(_best_of(met))
        each = (thread.work - before) / options.sweeps
        self._per_call = int(np.clip(PARAMETERS.call_work / each, 1, PARAMETERS.most_sweeps))
        self.spent += thread.spent - began
        self.sweeps += options.sweeps
        thread.stats["sweeps"] += options.sweeps
        return met.last

    def follow_prices(self, sweeps: int) -> None:
        """Moves the levels towards the multipliers' sizes."""
        scales, prices = self.thread.engine.rows.scale, self.sweeper.multipliers
        self._row_level = self._moved(self._row_level, prices[: len(scales)] * scales, sweeps)
        self._level = self._moved(self._level, prices[len(scales) :], sweeps)
        if len(prices) == len(scales):
            self._level = self._row_level / self.thread.engine.problem.days

    def _moved(self, level: float, prices: CellPrices, sweeps: int) -> float:
        p, sizes = PARAMETERS, np.abs(prices)
        sizes = sizes[sizes > p.negligible * level]
        aim = float(np.median(sizes)) if len(sizes) else p.negligible * level
        level *= (aim / level) ** (1 - (1 - p.level_step) ** sweeps)
        least = p.least_level * self.thread.incumbent.unit
        return float(np.clip(level, least, p.most_level * self._dearest))


def _best_of(met: AdjustmentResult) -> Solution:
    """The sweeper keeps the lines' costs and the cover to itself, so they are left empty."""
    shortfall, cost = met.best
    return Solution(met.best_lines, np.zeros(0, np.int64), np.zeros(0, np.int32), cost, shortfall)
