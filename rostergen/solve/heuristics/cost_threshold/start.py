"""A first roster: every soft rule is held like a hard one, and the lightest give way in turn."""

from dataclasses import dataclass

import numpy as np

from rostergen.solve.heuristics.cost_threshold.generation import ThresholdGeneration
from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.pricing.discrepancy import searching_with
from rostergen.solve.pricing.levels import QUICK
from rostergen.solve.problem import FORBIDDEN, Lines
from rostergen.solve.search_thread import SearchThread


@dataclass(frozen=True)
class StartParameters:
    sweeps: int = 3  # the sweeps of local search at each level of relaxation
    share: float = 0.15  # the most of the search's limit that the start takes


PARAMETERS = StartParameters()


def relaxed_start(thread: SearchThread) -> Lines:
    """Returns the first legal roster that it finds, or else the nearest, as a start for `search`.

    The line of someone for whom none was found starts with -1.
    """
    engine, workspace = thread.engine, thread.workspace
    usual, root = workspace.discrepancy, BranchingDecisions.root(engine)
    lines = np.full((engine.people, engine.places), -1, np.int16)
    relaxed = 0
    while relaxed < FORBIDDEN and thread.share_used < PARAMETERS.share and not engine.stopped:
        with searching_with(workspace, usual._replace(relaxed=relaxed)):
            _seek_roster(thread, root, lines)
            lightest = workspace.lightest_refusal
        thread.stats["start_levels"] += 1
        if thread.incumbent.cost < FORBIDDEN:
            break
        # A rule's charge grows with its miss, so there can be very many different ones.
        relaxed = max(lightest, 2 * relaxed)
    return engine.slots.outward(
        lines if thread.incumbent.best is None else thread.incumbent.best.lines
    )


def _seek_roster(thread: SearchThread, root: BranchingDecisions, lines: Lines) -> None:
    """Tries local search, which changes `lines`, and then column generation and a dive."""
    if thread.master().descend(QUICK, PARAMETERS.sweeps, lines):
        return
    solution = thread.engine.evaluate(lines)
    thread.incumbent.offer(solution)
    if not solution.shortfall:
        return
    generation = ThresholdGeneration(thread, root, solution, np.zeros(len(root.low)))
    for _ in generation.relax(PARAMETERS.share):
        pass
    if generation.meets_hard_rows:
        generation.dive()
