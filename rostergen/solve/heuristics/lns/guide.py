"""What the root's relaxation says about a roster: where it is dear, and where it is unusual."""

import random

import numpy as np

from rostergen.solve.heuristics.lns.neighbourhoods import Situation
from rostergen.solve.heuristics.lns.ties import ties_of
from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.native.engine import Engine, Solution
from rostergen.solve.native.master import Columns, Floats, Relaxation


class RootGuide:
    def __init__(self, engine: Engine, root: BranchingDecisions, relaxed: Relaxation) -> None:
        self._engine, self.relaxed, self.prices = engine, relaxed, relaxed.prices
        self.columns = root.share_out(relaxed.columns, root.alone())  # each person's own
        self._ties = ties_of(engine.problem)
        members, lines, _, weights = self.columns
        self._support = np.zeros(engine.masks.shape, np.float32)
        shares = weights / root.counts[root.leaders[members]]
        np.add.at(
            self._support, (members[:, None], np.arange(lines.shape[1]), lines), shares[:, None]
        )
        self._cheapest = np.full(engine.people, np.inf)
        np.minimum.at(self._cheapest, members, self._values(self.columns))

    def _values(self, columns: Columns) -> Floats:
        line, row, coefficient = self._engine.entries(columns.members, columns.lines)
        priced = np.bincount(line, self.prices[row] * coefficient, len(columns.costs))
        return np.asarray(columns.costs + priced, float)

    def reduced_costs(self, columns: Columns) -> Floats:
        return np.asarray(np.maximum(self._values(columns) - self._cheapest[columns.members], 0))

    def situation(self, solution: Solution, hard_penalty: float, rng: random.Random) -> Situation:
        people, days = self._engine.people, self._engine.problem.days
        support = np.take_along_axis(self._support, solution.lines[:, :, None], axis=2)[:, :days, 0]
        by_day = self._engine.rows.regret_by_day(solution.cover, self.prices, hard_penalty)
        by_person = self.reduced_costs(Columns.of(solution))
        return Situation(
            rng, by_day / people + by_person[:, None] / days, support.astype(float), self._ties
        )
