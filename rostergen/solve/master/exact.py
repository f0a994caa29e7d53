"""Decides when GLOP finishes a relaxation that the first-order master has begun, and runs it."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from rostergen.solve.native.master import Relaxation, RestrictedMaster
from rostergen.solve.search_thread import SearchThread, Steps


@dataclass(frozen=True)
class ExactParameters:
    """Under `--master auto`, GLOP has an allowance of work for relaxations that do not need it."""

    small: int = 160  # with at most this many rows and people it is the quicker master anyway
    allowance: float = 0.3  # otherwise it may use this much work,
    share: float = 0.1  # and this share of the thread's work
    work_at_small: float = 0.2  # about the work for one relaxation of the size `small`,
    growth: float = 3.0  # which grows with this power of the size


PARAMETERS = ExactParameters()


def _size(thread: SearchThread) -> float:
    return (len(thread.engine.problem.rows) + thread.engine.people) / PARAMETERS.small


def glop_leads(thread: SearchThread) -> bool:
    """Tests whether GLOP solves every node, with at most a few first-order rounds to warm it."""
    master = thread.settings.master
    return master == "glop" or (master == "auto" and _size(thread) <= 1)


def glop_allowance(thread: SearchThread) -> float:
    """Returns the work that GLOP may spend on a relaxation now, or 0 if that would not solve it."""
    if glop_leads(thread):
        return math.inf
    p = PARAMETERS
    left = p.allowance + p.share * thread.work - thread.workspace.simplex_work
    is_enough = left >= p.work_at_small * _size(thread) ** p.growth
    return left if thread.settings.master == "auto" and is_enough else 0.0


def solve_exactly(
    thread: SearchThread,
    master: RestrictedMaster,
    rough: Relaxation,
    work: float = math.inf,
    on_bound: Callable[[float], None] | None = None,
) -> Steps[Relaxation]:
    """Runs column generation with GLOP, until the rounded bound is known or `work` is done.

    If the work was not enough, it returns the rough relaxation with a better bound.
    """
    # OR-Tools takes a while to import, and many searches end without it.
    from rostergen.solve.master.column_generation import ColumnGeneration

    generation, end = ColumnGeneration(master, rough, box=thread.incumbent.unit), thread.work + work
    for _ in generation.run(thread.incumbent, thread.settings.labels):
        if on_bound:
            on_bound(generation.bound)
        yield
        if thread.work > end:
            break
    if on_bound:
        on_bound(generation.bound)
    return replace(rough, bound=generation.bound) if thread.work > end else generation.relaxed
