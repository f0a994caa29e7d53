"""Rosters made one person at a time, each taking their best line against the others' lines."""

import math

import numpy as np

from rostergen.solve.native.engine import Solution
from rostergen.solve.pricing.levels import BOUNDING, QUICK, exact
from rostergen.solve.problem import FORBIDDEN, Lines
from rostergen.solve.search_thread import SearchThread

# Quick pricing is widened in these steps for the people who still have no legal line.
_WIDER = tuple(QUICK._replace(sweeps=4, beam=beam) for beam in (16, 128, 1024))


def construct(thread: SearchThread, start: Lines | None) -> Solution | None:
    """Returns a first solution, which keeps the legal lines of `start`.

    Returns None if no legal line was found for someone.
    """
    engine = thread.engine
    lines = np.full((engine.people, engine.places), -1, np.int16)
    for person, line in enumerate([] if start is None else engine.slots.inward(start)):
        if line.min() >= 0 and engine.line_cost(person, line) < FORBIDDEN:
            lines[person] = line
    master, thorough = thread.master(), exact(thread.settings.labels)
    for pricing in QUICK, *_WIDER, BOUNDING, thorough:
        if not master.descend(pricing, 1, lines):
            solution = engine.evaluate(lines)
            thread.incumbent.offer(solution)
            return solution
    lineless = thread.master(np.flatnonzero(lines[:, 0] < 0).astype(np.int32))
    if lineless.price(thorough).bound == math.inf:
        thread.incumbent.prove(math.inf)
    return None


def descend(thread: SearchThread, lines: Lines, sweeps: int) -> Solution:
    """Improves the lines by local search, for so many sweeps over everyone, and offers them."""
    thread.master().descend(thread.workspace.heuristic, sweeps, lines)
    solution = thread.engine.evaluate(lines)
    thread.incumbent.offer(solution)
    return solution
