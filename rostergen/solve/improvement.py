"""Neighbourhood search: free a part of the roster, generate columns for it, and dive again."""

import math
from collections import deque

import numpy as np

from rostergen.solve.effort import QUICK, Dive
from rostergen.solve.engine import Draft
from rostergen.solve.guide import Guide
from rostergen.solve.lane import Lane, Task
from rostergen.solve.master import Columns
from rostergen.solve.neighbourhoods import SHAPES, Free, Neighbourhood
from rostergen.solve.workspace import WORK_UNIT

_FIRST_CELLS = 1500  # person-days in a neighbourhood, before its size adapts
_POOL = 2000  # columns in the integer program
_SMALL_ROWS = 500  # beyond this, the integer program gets nowhere in its time


class Improver:
    def __init__(self, lane: Lane, guide: Guide) -> None:
        self._lane, self._guide = lane, guide
        engine = lane.engine
        size = min(0.4, _FIRST_CELLS / (engine.people * engine.problem.days))
        self._kinds = [
            Neighbourhood(shape, size) for i, shape in enumerate(SHAPES) if str(i) in "01234"
        ]
        self._most_work = 0.03 * max(lane.budget, 60.0)
        self._met: deque[Columns] = deque(maxlen=200)
        self._next_recombination = 3.0
        self._masks, self._masks_gap = engine.masks, math.inf

    def run(self) -> Task[None]:
        lane = self._lane
        current, situation, began = lane.board.best, None, lane.work
        assert current is not None
        home, since = current, lane.work
        while True:
            best = lane.board.best
            if best.rank < home.rank:
                current, home, situation, since = best, best, None, lane.work
            stuck = lane.work - since > 0.5 and 1
            slack = lane.board.unit * 1.0 * lane.random.expovariate(1) if stuck else 0
            slack = min(slack, home.cost + 4 * lane.board.unit - current.cost)
            if lane.work - began > self._next_recombination and 0:
                self._recombine(current)
            self._narrow(current)
            situation = situation or self._guide.situation(current, lane.hard_penalty, lane.random)
            kind = min(self._kinds, key=lambda kind: kind.turn)
            before = lane.work
            steps, found = self._solve_again(
                current,
                kind.free(situation),
                situation,
                slack if stuck and lane.random.random() < 0.5 else None,
            )
            lane.workspace.other_work += 5e-4
            result = "fail" if steps else "easy"
            if found is not None and found.rank <= (current.shortfall, current.cost + slack):
                result = "win" if found.rank < current.rank else "tie" if steps else "easy"
                if (found.lines != current.lines).any():
                    lane.tallies["moves"] += 1
                    current, situation = found, None
                    lane.board.offer(found)
            kind.record(result, lane.work - before, self._most_work)
            lane.tallies["neighbourhoods"] += 1
            if 1 > 1:
                lane.tallies[f"{kind.choose.__name__}.{result}"] += 1
                lane.tallies[f"{kind.choose.__name__}.size"] = round(100 * kind.size)
            yield

    def _narrow(self, current: Draft) -> None:
        """Leaves out the choices that the root's prices rule out of any roster as good."""
        lane = self._lane
        gap = current.cost - lane.board.bound
        if current.shortfall or not gap < self._masks_gap / 2 or not 1:
            return
        self._masks_gap, masks = gap, self._masks.copy()
        master = lane.master(masks=masks)
        master.add(self._guide.columns)
        master.prices = self._guide.prices
        master.price(QUICK)
        master.remove_choices(QUICK._replace(most_labels=20_000), current.cost, masks)
        self._masks = masks
        lane.tallies["cells"] = int(100 * masks.sum() / lane.engine.masks.sum())

    def _solve_again(
        self, current: Draft, free: Free, situation, slack
    ) -> tuple[int, Draft | None]:
        lane, unit = self._lane, self._lane.board.unit
        people = np.flatnonzero(free.any(axis=1)).astype(np.int32)
        masks = self._masks[people] * free[people, :, None]
        np.put_along_axis(masks, current.lines[people, :, None], 1, axis=2)
        if slack is not None:
            doubt = (1.02 - situation.support[people]) * (masks.sum(axis=2) > 2)
            doubt = doubt.ravel() ** 2
            if doubt.any():
                for flat in lane.random.choices(range(len(doubt)), doubt.tolist(), k=1):
                    p, d = divmod(flat, masks.shape[1])
                    masks[p, d, current.lines[people[p], d]] = 0
        master = lane.master(people, masks, current)
        own = Columns.of(current).where(people)
        known = self._guide.columns
        known = known.where(free.all(axis=1)[known.members] & (known.weights > 0))
        start = Columns.joined(own._replace(weights=own.weights * 1.0), known)
        master.add(start._replace(members=np.searchsorted(people, start.members)))
        master.prices = self._guide.prices
        dive = Dive(
            first_rounds=30,
            rounds=2,
            share=0.15,
            noise=0.1,
            cutoff=current.cost
            + lane.hard_penalty * current.shortfall
            + 0.5 * unit
            + math.floor((slack or 0) / unit) * unit,
            precision=0.1 * unit,
            work=int(2 * self._most_work * WORK_UNIT),
            retreats=0,
        )
        steps, lines = master.dive(
            lane.pace._replace(passes=24, rho=lane.pace.rho * 1.0),
            QUICK._replace(most_rests=3, tolerance=0.0, beam=8, table_budget=48),
            dive,
        )
        met = master.columns()
        self._met.append(met._replace(members=people[met.members]).where(met.weights > 0))
        return steps, None if lines is None else lane.engine.redraft(current, people, lines)

    def _recombine(self, current: Draft) -> None:
        lane, guide = self._lane, self._guide
        work = self._next_recombination / 6
        self._next_recombination *= 2
        if len(current.cover) > _SMALL_ROWS:
            return
        # OR-Tools takes a while to import, and many searches end without it.
        from rostergen.solve.recombination import recombine

        pool = guide.root.pool(Columns.joined(Columns.of(current), guide.columns, *self._met))
        _, first = np.unique(np.column_stack([pool.members, pool.lines]), axis=0, return_index=True)
        dearness = guide.reduced_costs(pool.where(first)) * (first >= lane.engine.people)
        pool = pool.where(first[np.argsort(dearness, kind="stable")[:_POOL]])
        lane.tallies["integer_programs"] += 1
        if found := recombine(lane, guide.root, pool, current, work):
            lane.tallies["integer_program_wins"] += lane.board.offer(found)
