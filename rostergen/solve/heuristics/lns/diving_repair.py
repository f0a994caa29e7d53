"""Solves a neighbourhood by column generation and a dive."""

from dataclasses import dataclass

import numpy as np

from rostergen.solve.heuristics.diving import dive
from rostergen.solve.heuristics.lns.guide import RootGuide
from rostergen.solve.heuristics.lns.neighbourhoods import Free, Result
from rostergen.solve.native.engine import Masks, Solution
from rostergen.solve.native.master import Columns
from rostergen.solve.search_thread import SearchThread


@dataclass(frozen=True)
class DivingRepairParameters:
    first_cells: int = 1500  # the person-days in a neighbourhood, before its size adapts
    step_share: float = 0.004  # a step should take at most this share of the thread's budget,
    least_budget: float = 50.0  # which is taken to be at least this much work
    dive_steps: float = 3.0  # a dive hurries to end within the work of this many steps
    first_rounds: int = 20  # the most rounds of column generation before a dive's first fixing
    dive_share: float = 0.22  # the share of the fractional choices that a dive fixes in a step


PARAMETERS = DivingRepairParameters()


class DivingRepair:
    first_cells = PARAMETERS.first_cells

    def __init__(self, thread: SearchThread) -> None:
        self._thread = thread
        self.most_work = PARAMETERS.step_share * max(thread.budget, PARAMETERS.least_budget)

    def solve(
        self, guide: RootGuide, current: Solution, free: Free, masks: Masks, most_cost: int
    ) -> tuple[Result, Solution | None]:
        thread = self._thread
        people = np.flatnonzero(free.any(axis=1)).astype(np.int32)
        master = thread.master(people, masks[people], current)
        known = guide.columns
        known = known.where(np.asarray(free.all(axis=1))[known.members] & (known.weights > 0))
        start = Columns.joined(Columns.of(current).where(people), known)
        master.add(start._replace(members=np.searchsorted(people, start.members).astype(np.int32)))
        master.prices = guide.prices
        steps, lines = dive(
            thread,
            master,
            PARAMETERS.dive_share,
            PARAMETERS.dive_steps * self.most_work,
            first_rounds=PARAMETERS.first_rounds,
            cutoff=most_cost + thread.hard_penalty * current.shortfall + thread.incumbent.unit / 2,
        )
        found = None if lines is None else thread.engine.with_lines(current, people, lines)
        is_kept = found is not None and found.rank <= (current.shortfall, most_cost)
        return "easy" if not steps else "tie" if is_kept else "fail", found
