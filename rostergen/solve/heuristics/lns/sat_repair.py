"""Solves a neighbourhood with CP-SAT, which backtracks where a dive cannot."""

import math
from dataclasses import dataclass

from rostergen.solve.cp_sat.search import NEIGHBOURHOOD_OPTIONS, SatSearch, Strategy
from rostergen.solve.cp_sat.translation import TooLargeError
from rostergen.solve.heuristics.lns.guide import RootGuide
from rostergen.solve.heuristics.lns.neighbourhoods import Free, Result
from rostergen.solve.native.engine import Masks, Solution


@dataclass(frozen=True)
class SatRepairParameters:
    first_cells: int = 100  # the person-days in a neighbourhood, before its size adapts
    work: float = 0.3  # the most work for one neighbourhood


PARAMETERS = SatRepairParameters()


class SatRepair:
    first_cells = PARAMETERS.first_cells
    most_work = math.inf  # CP-SAT keeps to its own limit

    def __init__(self, sat: SatSearch, strategy: Strategy) -> None:
        self._sat, self._options = sat, NEIGHBOURHOOD_OPTIONS[strategy]

    def next_cost(self) -> float:
        return self._sat.thread.cost_of(PARAMETERS.work + self._sat.setup_work)

    def solve(
        self, guide: RootGuide, current: Solution, free: Free, masks: Masks, most_cost: int
    ) -> tuple[Result, Solution | None]:
        penalty = int(self._sat.thread.hard_penalty) if current.shortfall else None
        try:
            translation = self._sat.translate(masks, current, penalty)
        except TooLargeError:
            return "fail", None
        translation.hint(current.lines)
        most_cost += (penalty or 0) * current.shortfall
        result, found = self._sat.run(
            translation, most_cost, self._options, PARAMETERS.work, is_whole=False
        )
        return "easy" if result.is_complete else "fail", found
