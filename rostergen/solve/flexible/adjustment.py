"""One thread's priority adjustment, with penalties that suit its ward."""

from dataclasses import dataclass

import numpy as np

from rostergen.solve.curves import Curves
from rostergen.solve.native.engine import Solution
from rostergen.solve.native.master import AdjustmentResult
from rostergen.solve.native.options import SweepOptions
from rostergen.solve.native.sweeper import FlexibleEngine, Sweeper
from rostergen.solve.problem import FORBIDDEN, Lines, Problem
from rostergen.solve.search_thread import SearchThread


@dataclass(frozen=True)
class AdjustmentParameters:
    """The roster *sets* when people stop changing their lines. The *level* is about the penalty at
    which that happens, and other penalties are given as shares of it."""

    step: float = 0.4  # see SweepOptions, as for the next four
    noise: float = 0.02  # as a share of the level or the penalty, whichever is less
    moving_share: float = 0.3
    window: int = 7
    beam: int = 4
    relative: float = 0.8  # a dear cell's own level is this share of its price
    call_work: float = 0.01  # about the work of one call of the module, if a sweep is less
    call_overhead: float = 3e-4  # the work of a call in Python
    most_sweeps: int = 8  # in one call
    least_level: float = 0.001  # in units of cost
    most_level: float = 100.0  # as a multiple of the greatest weight


PARAMETERS = AdjustmentParameters()


class FlexibleAdjustment:
    def __init__(self, thread: SearchThread, flexible: FlexibleEngine) -> None:
        self.thread, self.sweeper = thread, Sweeper(flexible, thread.workspace)
        self.sweeps, self.spent = 0, 0.0  # its sweeps, and their part of the thread's budget
        self._per_call = 1
        curves = flexible.curves
        weights = [weight for shape in curves.shapes for _, weight in (*shape.under, *shape.over)]
        self._row_factor = _row_factor(thread.engine.problem, curves)
        self._levels = (
            PARAMETERS.least_level * thread.incumbent.unit,
            PARAMETERS.most_level * max([thread.scales.dearest, *weights]),
        )
        self.level = min(filter(None, weights), default=thread.scales.typical / self._row_factor)

    def options(self, penalty: float, stiffening: float = 0.0) -> SweepOptions:
        p = PARAMETERS
        return SweepOptions(
            rho=penalty * self.level,
            row_rho=penalty * self.level * self._row_factor,
            relative_rho=p.relative * min(penalty, 1),
            step=p.step,
            noise=p.noise * min(penalty, 1 / penalty) * self.level,
            stiffening=stiffening,
            moving_share=p.moving_share,
            sweeps=self._per_call,
            window=p.window,
            beam=p.beam,
        )

    def take(self, lines: Lines) -> int:
        """Goes on from these lines. Returns how many people it finds no legal line for."""
        self.sweeper.lines[:] = lines
        return self.sweeper.take_lines(self.options(1.0))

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
        thread.workspace.other_work += PARAMETERS.call_overhead
        each = (thread.work - before) / options.sweeps
        self._per_call = int(np.clip(PARAMETERS.call_work / each, 1, PARAMETERS.most_sweeps))
        self.spent += thread.spent - began
        self.sweeps += options.sweeps
        thread.stats["sweeps"] += options.sweeps
        return met.last

    def rescale(self, factor: float) -> None:
        self.level = min(max(self.level * factor, self._levels[0]), self._levels[1])


def _row_factor(problem: Problem, curves: Curves) -> float:
    """How many steps of a shift there are for each row that it adds to."""
    start, end, outline = np.moveaxis(curves.stretches[0], -1, 0)
    steps = ((end - start) * (outline >= 0)).sum() * problem.days
    entries = max((len(each.profile.rows) for each in problem.employees), default=0)
    return max(1.0, float(steps) / max(entries, problem.days * problem.choices))


def _best_of(met: AdjustmentResult) -> Solution:
    """The sweeper keeps the lines' costs and the cover to itself, so they are left empty."""
    shortfall, cost = met.best
    return Solution(met.best_lines, np.zeros(0, np.int64), np.zeros(0, np.int32), cost, shortfall)
