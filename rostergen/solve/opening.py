"""The start of a search: a quick first roster, then the root's prices and bound."""

import math

import numpy as np

from rostergen.solve.effort import BOUNDING, QUICK, exact
from rostergen.solve.engine import Draft
from rostergen.solve.generation import Relaxed
from rostergen.solve.lane import Lane, Task
from rostergen.solve.master import Master
from rostergen.solve.problem import FORBIDDEN, Lines
from rostergen.solve.restriction import Restriction


def first_draft(lane: Lane, start: Lines | None) -> Draft | None:
    """Gives each person in turn the best line against those before. Keeps legal start lines."""
    engine = lane.engine
    lines = np.full((engine.people, engine.problem.days), -1, np.int16)
    for person, line in enumerate([] if start is None else np.array(start, np.int16)):
        if line.min() >= 0 and engine.line_cost(person, line) < FORBIDDEN:
            lines[person] = line
    master = lane.master()
    thorough = exact(lane.settings.labels)
    for effort in QUICK, QUICK._replace(sweeps=4, beam=64), BOUNDING, thorough:
        if not master.descend(effort, 1, lines):
            draft = engine.draft(lines)
            lane.board.offer(draft)
            return draft
    lineless = lane.master(np.flatnonzero(lines[:, 0] < 0).astype(np.int32))
    if lineless.price(thorough).bound == math.inf:
        lane.board.prove(math.inf)
    return None


def relax_root(
    lane: Lane, master: Master, root: Restriction, draft: Draft, work: float
) -> Task[Relaxed]:
    """Runs the first-order master until its value meets its bound, or the work is spent."""
    root.impose(master, root)
    master.add(root.leaders, draft.lines, 1.0)
    end, unit = lane.work + work, lane.board.unit
    bound, best, rounds, last_gain = -math.inf, -math.inf, 0, 0
    while True:
        result = master.relax(lane.pace, QUICK)
        bound = max(bound, result.bound)
        lane.board.prove(bound)
        rounds += 1
        if result.estimate > best + 0.01 * unit:
            best, last_gain = result.estimate, rounds
        yield
        close = result.residual < 0.05 and result.value - best < 0.2 * unit
        if close or lane.work > end or rounds > 2 * last_gain + 50:
            break
    lane.tallies["root_rounds"] += rounds
    if result.bound < result.estimate:
        bound = max(bound, master.price(BOUNDING).bound)
        lane.board.prove(bound)
    return Relaxed(bound, result.value, master.columns(), master.prices)
