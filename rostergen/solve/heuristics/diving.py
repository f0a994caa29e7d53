"""Dives, which fix the most nearly whole choices step by step and price again in between."""

import math
from dataclasses import dataclass

from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.native.master import Relaxation, RestrictedMaster
from rostergen.solve.native.options import DiveOptions
from rostergen.solve.native.workspace import WORK_UNIT
from rostergen.solve.pricing.levels import diving
from rostergen.solve.problem import Lines
from rostergen.solve.search_thread import SearchThread


@dataclass(frozen=True)
class DiveParameters:
    rounds: int = 2  # the rounds of column generation after each fixing
    noise: float = 0.1  # the largest random weight added to a choice, to vary the order of fixing
    precision: float = 0.1  # pricing stops once it can gain less than this many units of cost


PARAMETERS = DiveParameters()


def dive(
    thread: SearchThread,
    master: RestrictedMaster,
    share: float,
    work: float,
    *,
    first_rounds: int = 1,
    cutoff: float = math.inf,
) -> tuple[int, Lines | None]:
    """Fixes that share of the fractional choices in each step, and hurries to end within `work`.

    Returns the number of steps, and the members' lines unless the cost passed the cutoff.
    """
    unit = thread.incumbent.unit
    options = DiveOptions(
        first_rounds=first_rounds,
        rounds=PARAMETERS.rounds,
        share=share,
        noise=PARAMETERS.noise,
        cutoff=cutoff,
        precision=PARAMETERS.precision * unit,
        work=int(work * WORK_UNIT),
    )
    return master.dive(thread.first_order, diving(thread.workspace.heuristic, unit), options)


def master_for_dive(
    thread: SearchThread, decisions: BranchingDecisions, relaxed: Relaxation
) -> RestrictedMaster:
    """Returns a master that starts from the relaxation, with each person as a member."""
    master = thread.master()
    master.add(decisions.share_out(relaxed.columns, decisions.alone()))
    master.prices = relaxed.prices
    return master
