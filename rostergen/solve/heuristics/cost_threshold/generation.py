"""Column generation from an empty pool, under the threshold that the thread's workspace has."""

import math
from dataclasses import dataclass

from rostergen.solve.heuristics.diving import dive, master_for_dive
from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.native.engine import Solution
from rostergen.solve.native.master import MET, Columns, Floats, Relaxation
from rostergen.solve.pricing.levels import QUICK
from rostergen.solve.search_thread import SearchThread, Steps


@dataclass(frozen=True)
class GenerationParameters:
    rounds: int = 50  # the most rounds of pricing before a dive
    dive_share: float = 0.1  # the share of the fractional choices that the dive fixes in a step
    dive_work: float = 0.03  # the work of the dive, as a share of the thread's budget
    sweeps: int = 2  # the sweeps of local search after the dive


PARAMETERS = GenerationParameters()


class ThresholdGeneration:
    """`met` holds the solution's lines and then every column found, each by its class's leader."""

    def __init__(
        self, thread: SearchThread, root: BranchingDecisions, solution: Solution, prices: Floats
    ) -> None:
        self._thread, self._root = thread, root
        self.met = [root.pool(Columns.of(solution))]
        self.relaxed = Relaxation(-math.inf, math.inf, self.met[0], prices)
        self.meets_hard_rows = False

    def relax(self, most_share: float) -> Steps[None]:
        """Runs until the relaxation is solved, or that share of the search's limit is used."""
        thread, master = self._thread, self._thread.master()
        self._root.impose(master)
        master.add(self.relaxed.columns)
        master.prices = self.relaxed.prices
        for _ in range(PARAMETERS.rounds):
            result = master.relax(thread.first_order, QUICK)
            thread.incumbent.prove(result.bound)
            self.met.append(master.new_columns())
            self.meets_hard_rows = result.residual < MET
            yield
            is_solved = (
                self.meets_hard_rows and result.value - result.estimate < thread.incumbent.unit
            )
            if is_solved or thread.share_used > most_share or thread.engine.stopped:
                break
        self.relaxed = Relaxation(result.bound, result.value, master.columns(), master.prices)

    def dive(self) -> None:
        """Offers a roster. The relaxation's own columns seldom fit together without the dive's."""
        thread, root = self._thread, self._root
        master = master_for_dive(thread, root, self.relaxed)
        _, lines = dive(thread, master, PARAMETERS.dive_share, PARAMETERS.dive_work * thread.budget)
        if lines is not None:
            master.descend(QUICK, PARAMETERS.sweeps, lines)
            solution = thread.engine.evaluate(lines)
            thread.incumbent.offer(solution)
            self.met.append(root.pool(Columns.of(solution)))
        self.met.append(root.pool(master.columns()))
