"""The size of a problem's costs, from which the first-order master takes its constants."""

from dataclasses import dataclass

import numpy as np

from rostergen.solve.engine import Engine
from rostergen.solve.problem import FORBIDDEN

_HARD = 1  # RG_HARD in limit.h; softer shapes follow it
_SIDE_WORDS, _SHAPE, _WEIGHT = 7, 0, 2


@dataclass(frozen=True)
class Scales:
    typical: float  # a common weight
    hard_penalty: float  # per unit of a hard row, while searching

    @classmethod
    def of(cls, engine: Engine) -> "Scales":
        problem = engine.problem
        weights = {problem.cost_unit, engine.size["dearest_step"]}
        weights.update(np.unique(engine.rows.kinks["weight"]).tolist())
        for worker in problem.workers:
            weights.add(int(worker.costs[worker.costs < FORBIDDEN].max(initial=0)))
            for tally in worker.tallies:
                sides = tally.limit[:_SIDE_WORDS], tally.limit[_SIDE_WORDS:]
                weights.update(side[_WEIGHT] for side in sides if side[_SHAPE] > _HARD)
        dearest = max(weights)
        return cls((problem.cost_unit * dearest) ** 0.5, 10.0 * dearest)
