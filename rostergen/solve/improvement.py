"""Neighbourhood search: free a part of the roster, generate columns for it, and dive again."""

import math

import numpy as np

from rostergen.solve.effort import QUICK, Dive
from rostergen.solve.engine import Draft
from rostergen.solve.generation import Relaxed
from rostergen.solve.lane import Lane, Task
from rostergen.solve.neighbourhoods import Neighbourhood
from rostergen.solve.restriction import Restriction
from rostergen.solve.workspace import WORK_UNIT


def dive_from_root(lane: Lane, root: Restriction, relaxed: Relaxed, work: float) -> Draft | None:
    master = lane.master()
    master.add(*root.share_out(relaxed.columns, root.alone()))
    master.prices = relaxed.prices
    dive = Dive(1, 3, 0.03, 0.1, math.inf, 0.1 * lane.board.unit, int(work * WORK_UNIT))
    lines = master.dive(lane.pace, QUICK, dive)
    if lines is None:
        return None
    lane.master().descend(QUICK, 3, lines)
    lane.tallies["dives"] += 1
    return lane.engine.draft(lines)


class Improver:
    def __init__(self, lane: Lane, root: Restriction, relaxed: Relaxed) -> None:
        self.lane, self.root, self.relaxed = lane, root, relaxed
        people, days = lane.engine.people, lane.engine.problem.days
        self.kinds = [Neighbourhood(min(people, p), days) for p in (6, 12)]
        self.kinds += [Neighbourhood(people, min(days, d)) for d in (9, 16)]

    def run(self) -> Task[None]:
        lane = self.lane
        assert lane.board.best is not None
        current = lane.board.best
        while True:
            if lane.board.best.rank < current.rank:
                current = lane.board.best
            kind = min(self.kinds, key=lambda kind: kind.work)
            before = lane.work
            found = self.step(kind, current)
            kind.work += lane.work - before + 2e-4
            kind.tries += 1
            lane.tallies[f"try {kind.people}x{kind.days}"] += 1
            if found is not None and found.rank <= current.rank:
                lane.tallies[
                    f"{'win' if found.rank < current.rank else 'tie'} {kind.people}x{kind.days}"
                ] += 1
                current = found
                lane.board.offer(found)
            yield

    def step(self, kind: Neighbourhood, current: Draft) -> Draft | None:
        lane = self.lane
        people, masks = kind.free(lane.engine, current, lane.random)
        master = lane.master(people, masks, current)
        master.add(np.arange(len(people)), current.lines[people], 1.0)
        master.prices = self.relaxed.prices
        unit = lane.board.unit
        cutoff = current.cost + lane.scales.hard_penalty * current.shortfall + 0.5 * unit
        dive = Dive(30, 3, 0.1, 0.1, cutoff, 0.1 * unit, int(2 * WORK_UNIT))
        lines = master.dive(lane.pace, QUICK, dive)
        return None if lines is None else lane.engine.redraft(current, people, lines)
