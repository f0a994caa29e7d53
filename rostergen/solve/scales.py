"""The size of a problem's costs, from which the first-order master takes its constants."""

from dataclasses import dataclass

from rostergen.solve.limits import HARD, sides_of
from rostergen.solve.native.engine import Engine
from rostergen.solve.problem import FORBIDDEN

_RULES_PER_STEP = 4  # one step of a network can hold several rules' costs, so it counts for less


@dataclass(frozen=True)
class Scales:
    typical: float  # midway between the least weight and the greatest, on a log scale
    dearest: float  # the greatest weight

    @classmethod
    def of(cls, engine: Engine) -> "Scales":
        problem = engine.problem
        weights = set(
            (engine.rows.kinks["weight"] * engine.rows.scale[engine.rows.row_of_kink]).tolist()
        )
        for employee in problem.employees:
            weights.add(int(employee.costs[employee.costs < FORBIDDEN].max(initial=0)))
            weights.add(employee.fee)
            for tally in employee.tallies:
                weights.update(side.weight for side in sides_of(tally) if side.shape > HARD)
        # Costs that are paid pro rata make the unit tiny, and say nothing of the weights.
        unit = max(
            problem.whole_unit or min(filter(None, weights), default=1), problem.cost_unit, 1
        )
        step = engine.size["dearest_step"]
        return cls(
            (unit * max(unit, step / _RULES_PER_STEP, *weights)) ** 0.5, max(unit, step, *weights)
        )
