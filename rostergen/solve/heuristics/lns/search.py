"""Frees a part of the roster and solves it again, by a dive or by CP-SAT."""

import math
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from rostergen.solve.heuristics.lns.guide import RootGuide
from rostergen.solve.heuristics.lns.neighbourhoods import (
    SHAPES,
    Free,
    Neighbourhood,
    Result,
    Situation,
)
from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.master.reduced_cost_fixing import useful_choices
from rostergen.solve.native.engine import Masks, Solution
from rostergen.solve.native.master import Columns, Relaxation
from rostergen.solve.search_thread import SearchThread, Steps


@dataclass(frozen=True)
class LnsParameters:
    first_size: float = 0.4  # a neighbourhood starts with at most this share of all person-days
    patience: int = 8  # the steps without a better roster, before the search begins to wander
    shaking: float = 0.5  # the chance that a step then forces a change
    temperature: float = 0.06  # it then accepts a loss of about this share of the gap, or one unit
    stray: int = 4  # the roster may be worse than the best by this many units of cost,
    stray_share: float = 0.6  # or by this share of the gap
    penalty_steps: int = 32  # the steps without progress, before a missed hard row grows dearer
    step_work: float = 5e-4  # the work that Python does in a step,
    cell_work: float = 1e-7  # and for each person and day


PARAMETERS = LnsParameters()


class Repair(Protocol):
    """A way to solve a neighbourhood."""

    first_cells: int  # the person-days in a neighbourhood, before its size adapts
    most_work: float  # a neighbourhood shrinks after a step that takes more

    def solve(
        self, guide: RootGuide, current: Solution, free: Free, masks: Masks, most_cost: int
    ) -> tuple[Result, Solution | None]:
        """Looks for a roster that the masks allow, and that costs at most `most_cost`."""


class LargeNeighbourhoodSearch:
    def __init__(self, thread: SearchThread, root: BranchingDecisions, repair: Repair) -> None:
        self._thread, self._root, self._repair = thread, root, repair
        engine = thread.engine
        size = min(
            PARAMETERS.first_size, repair.first_cells / (engine.people * engine.problem.days)
        )
        # These stand for no person, and only follow what the others do.
        self._auxiliary = np.array([employee.auxiliary for employee in engine.problem.employees])
        self._kinds = [Neighbourhood(shape, size) for shape in SHAPES]
        self._masks, self._masks_gap = engine.masks, math.inf

    def run(self) -> Steps[None]:
        thread = self._thread
        best = current = thread.best
        idle, guide = 0, None
        # This stands in for the root's relaxation until there is one.
        prices = np.zeros(len(self._root.low))
        unsolved = Relaxation(-math.inf, math.inf, self._root.pool(Columns.of(best)), prices)
        while True:
            relaxed = thread.incumbent.root or unsolved
            if guide is None or guide.relaxed is not relaxed:
                guide = RootGuide(thread.engine, self._root, relaxed)
                self._masks_gap = math.inf
            if thread.best.rank < best.rank:
                best = current = thread.best
                idle = 0
            self._narrow(guide, best)
            idle += 1
            if best.shortfall and idle % PARAMETERS.penalty_steps == 0:
                thread.raise_hard_penalty()
            slack = None
            if idle > PARAMETERS.patience and thread.random.random() < PARAMETERS.shaking:
                slack = self._slack(guide, best, current)
            current = self._step(guide, current, slack)
            thread.incumbent.offer(current)
            yield

    def _slack(self, guide: RootGuide, best: Solution, current: Solution) -> int:
        """Draws how much worse the next roster may be, as simulated annealing does."""
        p, incumbent = PARAMETERS, self._thread.incumbent
        floor = max(guide.relaxed.value, incumbent.bound, 0)
        gap, unit = 0 if best.shortfall else max(best.cost - floor, 0), incumbent.unit
        room = best.cost + int(max(p.stray * unit, p.stray_share * gap)) - current.cost
        units = self._thread.random.expovariate(1 / max(p.temperature * gap / unit, 1))
        return min(int(units) * unit, room)

    def _step(self, guide: RootGuide, current: Solution, slack: int | None) -> Solution:
        """With a slack, one choice must change, and the roster may get that much worse."""
        thread, before = self._thread, self._thread.work
        kind = min(self._kinds, key=lambda kind: kind.turn)
        situation = guide.situation(current, thread.hard_penalty, thread.random)
        free = kind.free(situation)
        free[self._auxiliary] = free.any(axis=0)
        masks = self._masks_for(current, free, None if slack is None else situation)
        most_cost = current.cost + (slack or 0)
        result, found = self._repair.solve(guide, current, free, masks, most_cost)
        if found is not None and found.rank <= (current.shortfall, most_cost):
            result = "win" if found.rank < current.rank else result
            current = found
        thread.workspace.other_work += (
            PARAMETERS.step_work + PARAMETERS.cell_work * current.lines.size
        )
        thread.stats["neighbourhoods"] += 1
        kind.record(result, thread.work - before, self._repair.most_work)
        return current

    def _masks_for(self, current: Solution, free: Free, shake: Situation | None) -> Masks:
        engine = self._thread.engine
        masks = current.masks(self._masks, free[:, engine.day_of_place])
        if shake and (cell := shake.doubtful_cell(masks[:, : engine.problem.days].sum(axis=2) > 1)):
            masks[*cell, current.lines[cell]] = 0
        return masks

    def _narrow(self, guide: RootGuide, best: Solution) -> None:
        """Leaves out the choices that lie in no roster nearly as good, whenever the gap halves."""
        gap = best.cost - guide.relaxed.bound
        if not best.shortfall and gap < self._masks_gap / 2:
            most_cost = best.cost + self._thread.incumbent.unit
            self._masks = useful_choices(self._thread, self._root, guide.relaxed, most_cost)
            self._masks_gap = gap
