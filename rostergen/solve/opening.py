"""The start of a search: a quick first roster, the root's relaxation, and a first dive."""

import math

import numpy as np

from rostergen.solve import negotiation
from rostergen.solve.blocks import solve_in_blocks
from rostergen.solve.lane import Lane, Task
from rostergen.solve.native.effort import BOUNDING, QUICK, exact
from rostergen.solve.native.engine import Draft
from rostergen.solve.native.master import Relaxed
from rostergen.solve.negotiation.levelling import Levelling
from rostergen.solve.problem import FORBIDDEN, Lines
from rostergen.solve.restriction import Restriction
from rostergen.solve.root import RootRelaxation, polish

_BLOCK_DAYS = 28


def first_draft(lane: Lane, start: Lines | None) -> Draft | None:
    """Gives each person in turn the best line against those before. Keeps legal start lines."""
    engine = lane.engine
    lines = np.full((engine.people, engine.places), -1, np.int16)
    for person, line in enumerate([] if start is None else engine.slots.inward(start)):
        if line.min() >= 0 and engine.line_cost(person, line) < FORBIDDEN:
            lines[person] = line
    master, thorough = lane.master(), exact(lane.settings.labels)
    wider = [QUICK._replace(sweeps=4, beam=beam) for beam in (16, 128, 1024)]
    for effort in QUICK, *wider, BOUNDING, thorough:
        if not master.descend(effort, 1, lines):
            draft = engine.draft(lines)
            lane.board.offer(draft)
            return draft
    lineless = lane.master(np.flatnonzero(lines[:, 0] < 0).astype(np.int32))
    if lineless.price(thorough).bound == math.inf:
        lane.board.prove(math.inf)
    return None


def open_short(lane: Lane, root: Restriction, relaxation: RootRelaxation) -> Task[None]:
    work = 0.15 * lane.settings.threads * lane.budget
    yield from relaxation.run(work, precision=1, share=0.003)
    _dive(lane, root, relaxation.relaxed, work)


def open_long(lane: Lane, root: Restriction, relaxation: RootRelaxation) -> Task[None]:
    """Only the root can share out a year's hours and weekends, so it gets half of the limit."""
    usual = lane.pace
    for rounds, _ in enumerate(relaxation.run(math.inf, precision=1, share=0.003)):
        # A stiff master finds the level of the prices sooner, and a soft one their detail.
        lane.pace = usual._replace(rho=usual.rho * max(0.6, 3 * 0.98**rounds))
        yield
        if lane.share_used > 0.5:
            break
    lane.pace = usual
    _dive(lane, root, relaxation.relaxed, 0.2 * lane.work / max(lane.share_used, 1e-9))
    yield
    if relaxation.is_nearly_solved:
        relaxation.prove(sweeps=3)
    if lane.settings.block_days is None:
        yield from solve_in_blocks(lane, _BLOCK_DAYS, relaxation.relaxed.prices)


def open_in_blocks(lane: Lane, length: int) -> Task[None]:
    prices = np.zeros(len(lane.engine.problem.rows))
    if negotiation.suits(lane.engine):
        levelling = Levelling(lane)
        yield from levelling.open()
        prices = levelling.prices
    yield from solve_in_blocks(lane, length, prices)


def _dive(lane: Lane, root: Restriction, relaxed: Relaxed, work: float) -> None:
    master = lane.master()
    master.add(root.share_out(relaxed.columns, root.alone()))
    master.prices = relaxed.prices
    lines = lane.dive(master, 0.05, work)
    lane.tallies["dives"] += 1
    if lines is not None:
        lane.board.offer(lane.engine.draft(lines))
        polish(lane, lines, 3)
