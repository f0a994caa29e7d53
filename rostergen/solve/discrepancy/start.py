"""A first roster: every soft rule is held like a hard one, and the lightest give way in turn."""

import numpy as np

from rostergen.solve.discrepancy.harvest import Harvest
from rostergen.solve.discrepancy.steering import Steering, lightest_refusal
from rostergen.solve.lane import Lane
from rostergen.solve.native.effort import QUICK
from rostergen.solve.problem import FORBIDDEN, Lines
from rostergen.solve.restriction import Restriction

_SWEEPS = 3
_MOST_SHARE = 0.15  # of the search's limit


def relaxed_start(lane: Lane) -> Lines:
    """The first legal roster that this finds, or else the nearest, as `search` takes a start.

    The line of someone for whom none was found starts with -1.
    """
    engine, workspace = lane.engine, lane.workspace
    usual, root = Steering.of(lane.settings, engine.problem.days), Restriction.root(engine)
    lines = np.full((engine.people, engine.places), -1, np.int16)
    relaxed = 0
    while relaxed < FORBIDDEN and lane.share_used < _MOST_SHARE and not engine.stopped:
        with usual._replace(relaxed=relaxed).applied(workspace, usual):
            _seek_roster(lane, root, lines)
            lightest = lightest_refusal(workspace)
        lane.tallies["start_levels"] += 1
        if lane.board.cost < FORBIDDEN:
            break
        # A rule's charge grows with its miss, so there can be very many different ones.
        relaxed = max(lightest, 2 * relaxed)
    return engine.slots.outward(lines if lane.board.best is None else lane.board.best.lines)


def _seek_roster(lane: Lane, root: Restriction, lines: Lines) -> None:
    """One person at a time, which moves `lines` on, and then everyone together."""
    if lane.master().descend(QUICK, _SWEEPS, lines):
        return
    draft = lane.engine.draft(lines)
    lane.board.offer(draft)
    if not draft.shortfall:
        return
    harvest = Harvest(lane, root, draft, np.zeros(len(root.low)))
    for _ in harvest.relax(_MOST_SHARE):
        pass
    if harvest.meets_hard_rows:
        harvest.dive()
