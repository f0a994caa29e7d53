"""Neighbourhood search: free a part of the roster, generate columns for it, and dive again."""

import math

import numpy as np

from rostergen.solve.improvement.guide import Guide
from rostergen.solve.improvement.neighbourhoods import (
    SHAPES,
    Free,
    Neighbourhood,
    Result,
    Situation,
)
from rostergen.solve.improvement.pool import Pool
from rostergen.solve.lane import Lane, Task
from rostergen.solve.native.effort import QUICK, Dive, diving
from rostergen.solve.native.engine import Draft, Masks
from rostergen.solve.native.master import Columns, Relaxed
from rostergen.solve.native.workspace import WORK_UNIT
from rostergen.solve.restriction import Restriction

_FIRST_CELLS = 1500  # person-days in a neighbourhood, before its size adapts
_PATIENCE = 8  # neighbourhoods without a better roster, before the search begins to wander
_STRAY = 4  # units of cost by which it may then be worse than the best
_STEP_WORK = 5e-4  # done in Python


class Improver:
    def __init__(self, lane: Lane, root: Restriction) -> None:
        self._lane, self._root = lane, root
        engine = lane.engine
        size = min(0.4, _FIRST_CELLS / (engine.people * engine.problem.days))
        self._kinds = [Neighbourhood(shape, size) for shape in SHAPES]
        self._most_work = 0.01 * max(lane.budget, 20)
        self._pool = Pool(lane, root)
        self._guide = Guide(engine, root, self._relaxed())
        self._masks, self._masks_gap = engine.masks, math.inf

    def _relaxed(self) -> Relaxed:
        assert self._lane.board.root is not None
        return self._lane.board.root

    def run(self) -> Task[None]:
        lane, unit = self._lane, self._lane.board.unit
        assert lane.board.best is not None
        best = current = lane.board.best
        idle = 0
        while True:
            if self._relaxed() is not self._guide.relaxed:
                self._guide, self._masks_gap = (
                    Guide(lane.engine, self._root, self._relaxed()),
                    math.inf,
                )
            self._pool.recombine_if_due(self._guide, best)
            if lane.board.best.rank < best.rank:
                best = current = lane.board.best
                idle = 0
            self._narrow(best)
            idle += 1
            if best.shortfall and idle % (4 * _PATIENCE) == 0:
                lane.press_harder()
            slack = None
            if idle > _PATIENCE and lane.random.random() < 0.5:
                room = best.cost + _STRAY * unit - current.cost
                slack = min(int(lane.random.expovariate(1)) * unit, room)
            current = self._step(current, slack)
            lane.board.offer(current)
            yield

    def _step(self, current: Draft, slack: int | None) -> Draft:
        """With a slack, one choice must change, and the roster may get that much worse."""
        lane, before = self._lane, self._lane.work
        kind = min(self._kinds, key=lambda kind: kind.turn)
        situation = self._guide.situation(current, lane.hard_penalty, lane.random)
        free = kind.free(situation)
        masks = self._masks_for(current, free, None if slack is None else situation)
        limit = current.cost + (slack or 0)
        steps, found = self._solve_again(current, free, masks, limit)
        result: Result = "fail" if steps else "easy"
        if found is not None and found.rank <= (current.shortfall, limit):
            result = "win" if found.rank < current.rank else "tie" if steps else "easy"
            current = found
        lane.workspace.other_work += _STEP_WORK + 1e-7 * current.lines.size
        lane.tallies["neighbourhoods"] += 1
        kind.record(result, lane.work - before, self._most_work)
        return current

    def _masks_for(self, current: Draft, free: Free, shake: Situation | None) -> Masks:
        engine = self._lane.engine
        masks = current.masks(self._masks, free[:, engine.day_of_place])
        if shake and (cell := shake.doubtful_cell(masks[:, : engine.problem.days].sum(axis=2) > 1)):
            masks[*cell, current.lines[cell]] = 0
        return masks

    def _solve_again(
        self, current: Draft, free: Free, masks: Masks, limit: int
    ) -> tuple[int, Draft | None]:
        lane, unit = self._lane, self._lane.board.unit
        people = np.flatnonzero(free.any(axis=1)).astype(np.int32)
        master = lane.master(people, masks[people], current)
        known = self._guide.columns
        known = known.where(np.asarray(free.all(axis=1))[known.members] & (known.weights > 0))
        start = Columns.joined(Columns.of(current).where(people), known)
        master.add(start._replace(members=np.searchsorted(people, start.members).astype(np.int32)))
        master.prices = self._guide.prices
        dive = Dive(
            first_rounds=20,
            rounds=2,
            share=0.22,
            noise=0.1,
            cutoff=limit + lane.hard_penalty * current.shortfall + 0.5 * unit,
            precision=0.1 * unit,
            work=int(3 * self._most_work * WORK_UNIT),
        )
        steps, lines = master.dive(lane.pace, diving(unit), dive)
        met = master.columns()
        self._pool.add(met._replace(members=people[met.members]).where(met.weights > 0))
        return steps, None if lines is None else lane.engine.redraft(current, people, lines)

    def _narrow(self, best: Draft) -> None:
        """Leaves out the choices that the root's prices rule out of any roster nearly as good."""
        lane = self._lane
        gap = best.cost - self._guide.relaxed.bound
        if best.shortfall or not gap < self._masks_gap / 2:
            return
        self._masks_gap, self._masks = gap, lane.engine.masks.copy()
        master = lane.master()
        master.add(self._guide.columns)
        master.prices = self._guide.prices
        master.price(QUICK)
        master.remove_choices(
            QUICK._replace(most_labels=20_000), best.cost + lane.board.unit, self._masks
        )
