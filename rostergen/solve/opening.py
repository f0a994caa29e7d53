"""The opening of a search, on all threads together: the root's relaxation and a first dive."""

import math
from dataclasses import dataclass

import numpy as np

from rostergen.solve.heuristics import priority_adjustment
from rostergen.solve.heuristics.blocks import solve_in_blocks
from rostergen.solve.heuristics.construction import descend
from rostergen.solve.heuristics.diving import dive, master_for_dive
from rostergen.solve.heuristics.priority_adjustment.price_estimation import PriceEstimation
from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.master.root import RootRelaxation
from rostergen.solve.native.master import Relaxation
from rostergen.solve.search_thread import SearchThread, Steps


@dataclass(frozen=True)
class OpeningParameters:
    share: float = 0.15  # the share of the limit for the root, and again for the first dive
    precision: float = 1.0  # the root is solved to within this many units of cost,
    relative_precision: float = 0.003  # or to within this share of its value
    glop_work: float = 0.3  # the most work for GLOP at the root, before the first dive
    first_rounding: int = 12  # the root is rounded to a roster after so many rounds, then doubling
    rounding_sweeps: int = 2  # the sweeps of local search after each rounding
    dive_share: float = 0.05  # the share of the fractional choices that the dive fixes in a step
    dive_sweeps: int = 3  # the sweeps of local search after the dive
    # The rest is for periods beyond RG_LONG_HORIZON.
    long_share: float = 0.5  # the share of the limit for the root
    long_dive_share: float = 0.2  # the share of the limit for the dive
    first_rho: float = 1.0  # the master's penalty starts at this multiple of the usual one,
    rho_decay: float = 0.98  # falls by this factor in each round,
    last_rho: float = 0.5  # and ends at this multiple
    bound_sweeps: int = 3  # the tables filled for each person, for the root's bound
    block_days: int = 28  # the length of the blocks that follow


PARAMETERS = OpeningParameters()


def open_short(
    thread: SearchThread, root: BranchingDecisions, relaxation: RootRelaxation
) -> Steps[None]:
    work = PARAMETERS.share * thread.settings.threads * thread.budget
    yield from _relax(thread, root, relaxation, work)
    yield from relaxation.finish_by_glop(PARAMETERS.glop_work)
    _dive(thread, root, relaxation.relaxed, work)


def open_long(
    thread: SearchThread, root: BranchingDecisions, relaxation: RootRelaxation
) -> Steps[None]:
    """Only the root can share out a year's hours and weekends, so it gets much of the limit."""
    usual, p = thread.first_order, PARAMETERS
    for rounds, _ in enumerate(_relax(thread, root, relaxation, math.inf)):
        # A high penalty finds the level of the prices sooner, and a low one finds their detail.
        factor = max(p.last_rho, p.first_rho * p.rho_decay**rounds)
        thread.first_order = usual._replace(rho=usual.rho * factor)
        yield
        if thread.share_used > p.long_share:
            break
    thread.first_order = usual
    work = p.long_dive_share * thread.work / max(thread.share_used, 1e-9)
    _dive(thread, root, relaxation.relaxed, work)
    yield
    if relaxation.is_nearly_solved:
        relaxation.prove(p.bound_sweeps)
    if thread.settings.block_days is None:
        yield from solve_in_blocks(thread, p.block_days, relaxation.relaxed.prices)


def open_in_blocks(thread: SearchThread, length: int) -> Steps[None]:
    prices = np.zeros(len(thread.engine.problem.rows))
    if priority_adjustment.suits(thread.engine):
        estimation = PriceEstimation(thread)
        yield from estimation.open()
        prices = estimation.prices
    yield from solve_in_blocks(thread, length, prices)


def _relax(
    thread: SearchThread, root: BranchingDecisions, relaxation: RootRelaxation, work: float
) -> Steps[None]:
    """Solves the root, and now and then rounds it, so that a large ward has a roster early."""
    due = PARAMETERS.first_rounding

    def round_if_due(rounds: int) -> None:
        nonlocal due
        if rounds == due:
            due *= 2
            descend(thread, root.round_off(relaxation.relaxed.columns), PARAMETERS.rounding_sweeps)

    return relaxation.run(work, PARAMETERS.precision, PARAMETERS.relative_precision, round_if_due)


def _dive(thread: SearchThread, root: BranchingDecisions, relaxed: Relaxation, work: float) -> None:
    _, lines = dive(thread, master_for_dive(thread, root, relaxed), PARAMETERS.dive_share, work)
    thread.stats["dives"] += 1
    if lines is not None:
        thread.incumbent.offer(thread.engine.evaluate(lines))
        descend(thread, lines, PARAMETERS.dive_sweeps)
