"""Rosters made one person at a time, each taking their best line against the others' lines."""

import math

import numpy as np

from rostergen.solve.native.engine import Masks, Solution
from rostergen.solve.pricing.levels import BOUNDING, QUICK, exact
from rostergen.solve.problem import FORBIDDEN, Ints, Lines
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
    if not fill_in(thread, thread.everyone, engine.masks, lines):
        return None
    solution = engine.evaluate(lines)
    thread.incumbent.offer(solution)
    return solution


def fill_in(thread: SearchThread, people: Ints, masks: Masks, lines: Lines) -> bool:
    """Finds a legal line for each of the people whose line starts with -1, or tries to prove that
    one of them has none. Says whether all have one."""
    master, thorough = thread.master(people, masks), exact(thread.settings.labels)
    for pricing in QUICK, *_WIDER, BOUNDING, thorough:
        if not master.descend(pricing, 1, lines):
            return True
    lineless = lines[:, 0] < 0
    if thread.master(people[lineless], masks[lineless]).price(thorough).bound == math.inf:
        thread.incumbent.prove(math.inf)
    return False


def descend(thread: SearchThread, lines: Lines, sweeps: int) -> Solution:
    """Improves the lines by local search, for so many sweeps over everyone, and offers them."""
    thread.master().descend(thread.workspace.heuristic, sweeps, lines)
    solution = thread.engine.evaluate(lines)
    thread.incumbent.offer(solution)
    return solution
