"""What the search threads do on a problem with flexible shifts or activities."""

import itertools
import math
from dataclasses import dataclass, replace

import numpy as np

from rostergen.solve.flexible.adjustment import FlexibleAdjustment
from rostergen.solve.flexible.annealing import anneal, descend
from rostergen.solve.flexible.bounding import Bounding
from rostergen.solve.flexible.pace import Pace
from rostergen.solve.heuristics.construction import fill_in
from rostergen.solve.native.engine import Engine, Solution
from rostergen.solve.native.sweeper import FlexibleEngine
from rostergen.solve.problem import Lines
from rostergen.solve.search_thread import SearchThread, Steps


@dataclass(frozen=True)
class FlexibleParameters:
    opening_sweeps: int = 40  # the length of the first annealing
    opening_penalty: float = 0.2  # its first penalty, as a share of the level
    opening_share: float = 0.25  # the most of a thread's budget that it takes
    first_penalty: float = 0.03  # the first penalty of the later ones
    growth: float = 4.0  # each is this many times as long as the one before
    most_sweeps: int = 20_000
    reserve: float = 0.2  # the share of the time left that the last annealing keeps for overtime
    bounding_share: float = 0.6  # the share of the first thread's work that goes to the bound
    lone_bounding_share: float = 0.3  # the same if it is the only thread


PARAMETERS = FlexibleParameters()


class FlexibleStrategy:
    """Every thread anneals again and again, ever more slowly. The first also proves bounds."""

    def __init__(self, engine: Engine) -> None:
        assert engine.problem.curves
        self._flexible = FlexibleEngine(engine, engine.problem.curves)
        self._bounding: Bounding | None = None

    @property
    def root_bound(self) -> float:
        return self._bounding.bound if self._bounding else -math.inf

    def open(self, thread: SearchThread, start: Lines | None) -> bool:
        """Offers a first solution, which keeps the legal lines of `start`, if there is one."""
        adjustment, days = FlexibleAdjustment(thread, self._flexible), thread.engine.problem.days
        lines = adjustment.sweeper.lines
        if adjustment.take(lines if start is None else start):
            # The usual pricer is slower on so many choices, but it is exact.
            for person in np.flatnonzero(lines[:, 0] < 0).tolist():
                people, mask = np.array([person], np.int32), adjustment.sweeper.mask(person)
                line = np.full((1, days), -1, np.int16)
                if thread.engine.stopped or not fill_in(thread, people, mask[None], line):
                    return False
                lines[person, :days] = line
        thread.incumbent.offer(adjustment.evaluate(lines))
        return not thread.engine.stopped

    def tidied(self, thread: SearchThread, best: Solution, start: Lines | None) -> Solution:
        """The same roster at the same cost, with fewer changes of activity."""
        adjustment = FlexibleAdjustment(thread, self._flexible)
        adjustment.take(best.lines)
        adjustment.sweeper.tidy(start)
        return replace(best, lines=adjustment.sweeper.lines.copy())

    def run(self, thread: SearchThread) -> Steps[None]:
        thread.evaluate = FlexibleAdjustment(thread, self._flexible).evaluate
        return self._anneal_for_ever(thread)

    def _anneal_for_ever(self, thread: SearchThread) -> Steps[None]:
        p, adjustment = PARAMETERS, FlexibleAdjustment(thread, self._flexible)
        if adjustment.take(thread.best.lines):
            # Someone has no line only if the search was stopped, so this waits for the end.
            while True:
                yield
        bounding = Bounding(adjustment)
        if thread.number == 0:
            self._bounding = bounding
            yield from descend(adjustment)
        if thread.number == min(1, thread.settings.threads - 1):
            yield from bounding.try_plain_prices()
        pace = Pace(adjustment, p.opening_sweeps, p.opening_share * thread.budget)
        yield from anneal(adjustment, p.opening_penalty, pace)
        share = p.bounding_share if thread.settings.threads > 1 else p.lone_bounding_share
        share *= thread.number == 0
        for number in itertools.count(1):
            sweeps = min(p.opening_sweeps * p.growth**number, p.most_sweeps)
            sweeps, budget = self._plan(adjustment, sweeps)
            if share:
                yield from bounding.estimate(Pace(adjustment, share * sweeps, share * budget))
            left = min((1 - share) * budget, self._time_left(thread))
            pace = Pace(adjustment, (1 - share) * sweeps, left)
            yield from anneal(adjustment, p.first_penalty, pace)

    def _plan(self, adjustment: FlexibleAdjustment, sweeps: float) -> tuple[float, float]:
        """The sweeps and the budget of the next round. It takes all that is left, unless that
        leaves room for a longer round after it."""
        thread = adjustment.thread
        left, each = self._time_left(thread), adjustment.spent / adjustment.sweeps
        if sweeps < PARAMETERS.most_sweeps and 3 * sweeps * each > left:
            return math.inf, left
        return sweeps, left

    @staticmethod
    def _time_left(thread: SearchThread) -> float:
        left = thread.budget - thread.spent % thread.budget
        return (1 - PARAMETERS.reserve) * left
