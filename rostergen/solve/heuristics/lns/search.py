"""Frees a part of the roster, generates columns for it, and dives again."""

import math
from dataclasses import dataclass

import numpy as np

from rostergen.solve.heuristics.diving import dive
from rostergen.solve.heuristics.lns.guide import RootGuide
from rostergen.solve.heuristics.lns.neighbourhoods import (
    SHAPES,
    Free,
    Neighbourhood,
    Result,
    Situation,
)
from rostergen.solve.heuristics.lns.pool import ColumnPool
from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.native.engine import Masks, Solution
from rostergen.solve.native.master import Columns, Relaxation
from rostergen.solve.pricing.levels import FIXING_LABELS, QUICK
from rostergen.solve.search_thread import SearchThread, Steps


@dataclass(frozen=True)
class LnsParameters:
    first_cells: int = 1500  # the person-days in a neighbourhood, before its size adapts,
    first_size: float = 0.4  # and at most this share of them all
    step_share: float = 0.01  # a step should take at most this share of the thread's budget,
    least_budget: float = 20.0  # which is taken to be at least this much work
    dive_steps: float = 3.0  # a dive hurries to end within the work of this many steps
    first_rounds: int = 20  # the most rounds of column generation before a dive's first fixing
    dive_share: float = 0.22  # the share of the fractional choices that a dive fixes in a step
    patience: int = 8  # the steps without a better roster, before the search begins to wander
    shaking: float = 0.5  # the chance that a step then forces a change
    stray: int = 4  # the units of cost by which the roster may then be worse than the best
    penalty_steps: int = 32  # the steps without progress, before a missed hard row grows dearer
    step_work: float = 5e-4  # the work that Python does in a step,
    cell_work: float = 1e-7  # and for each person and day


PARAMETERS = LnsParameters()


class LargeNeighbourhoodSearch:
    def __init__(self, thread: SearchThread, root: BranchingDecisions) -> None:
        self._thread, self._root = thread, root
        engine = thread.engine
        size = min(
            PARAMETERS.first_size, PARAMETERS.first_cells / (engine.people * engine.problem.days)
        )
        self._kinds = [Neighbourhood(shape, size) for shape in SHAPES]
        self._most_work = PARAMETERS.step_share * max(thread.budget, PARAMETERS.least_budget)
        self._pool = ColumnPool(thread, root)
        self._guide = RootGuide(engine, root, self._relaxed())
        self._masks, self._masks_gap = engine.masks, math.inf

    def _relaxed(self) -> Relaxation:
        assert self._thread.incumbent.root is not None
        return self._thread.incumbent.root

    def run(self) -> Steps[None]:
        thread, unit = self._thread, self._thread.incumbent.unit
        best = current = thread.best
        idle = 0
        while True:
            if self._relaxed() is not self._guide.relaxed:
                self._guide, self._masks_gap = (
                    RootGuide(thread.engine, self._root, self._relaxed()),
                    math.inf,
                )
            self._pool.recombine_if_due(self._guide, best)
            if thread.best.rank < best.rank:
                best = current = thread.best
                idle = 0
            self._narrow(best)
            idle += 1
            if best.shortfall and idle % PARAMETERS.penalty_steps == 0:
                thread.raise_hard_penalty()
            slack = None
            if idle > PARAMETERS.patience and thread.random.random() < PARAMETERS.shaking:
                room = best.cost + PARAMETERS.stray * unit - current.cost
                slack = min(int(thread.random.expovariate(1)) * unit, room)
            current = self._step(current, slack)
            thread.incumbent.offer(current)
            yield

    def _step(self, current: Solution, slack: int | None) -> Solution:
        """With a slack, one choice must change, and the roster may get that much worse."""
        thread, before = self._thread, self._thread.work
        kind = min(self._kinds, key=lambda kind: kind.turn)
        situation = self._guide.situation(current, thread.hard_penalty, thread.random)
        free = kind.free(situation)
        masks = self._masks_for(current, free, None if slack is None else situation)
        limit = current.cost + (slack or 0)
        steps, found = self._solve_again(current, free, masks, limit)
        result: Result = "fail" if steps else "easy"
        if found is not None and found.rank <= (current.shortfall, limit):
            result = "win" if found.rank < current.rank else "tie" if steps else "easy"
            current = found
        thread.workspace.other_work += (
            PARAMETERS.step_work + PARAMETERS.cell_work * current.lines.size
        )
        thread.stats["neighbourhoods"] += 1
        kind.record(result, thread.work - before, self._most_work)
        return current

    def _masks_for(self, current: Solution, free: Free, shake: Situation | None) -> Masks:
        engine = self._thread.engine
        masks = current.masks(self._masks, free[:, engine.day_of_place])
        if shake and (cell := shake.doubtful_cell(masks[:, : engine.problem.days].sum(axis=2) > 1)):
            masks[*cell, current.lines[cell]] = 0
        return masks

    def _solve_again(
        self, current: Solution, free: Free, masks: Masks, limit: int
    ) -> tuple[int, Solution | None]:
        thread, unit = self._thread, self._thread.incumbent.unit
        people = np.flatnonzero(free.any(axis=1)).astype(np.int32)
        master = thread.master(people, masks[people], current)
        known = self._guide.columns
        known = known.where(np.asarray(free.all(axis=1))[known.members] & (known.weights > 0))
        start = Columns.joined(Columns.of(current).where(people), known)
        master.add(start._replace(members=np.searchsorted(people, start.members).astype(np.int32)))
        master.prices = self._guide.prices
        steps, lines = dive(
            thread,
            master,
            PARAMETERS.dive_share,
            PARAMETERS.dive_steps * self._most_work,
            first_rounds=PARAMETERS.first_rounds,
            cutoff=limit + thread.hard_penalty * current.shortfall + unit / 2,
        )
        met = master.columns()
        self._pool.add(met._replace(members=people[met.members]).where(met.weights > 0))
        return steps, None if lines is None else thread.engine.with_lines(current, people, lines)

    def _narrow(self, best: Solution) -> None:
        """Leaves out the choices that the root's prices rule out of any roster nearly as good."""
        thread = self._thread
        gap = best.cost - self._guide.relaxed.bound
        if best.shortfall or not gap < self._masks_gap / 2:
            return
        self._masks_gap, self._masks = gap, thread.engine.masks.copy()
        master = thread.master()
        master.add(self._guide.columns)
        master.prices = self._guide.prices
        master.price(QUICK)
        master.remove_choices(
            QUICK._replace(most_labels=FIXING_LABELS),
            best.cost + thread.incumbent.unit,
            self._masks,
        )
