"""Rounds of column generation under a cost threshold, each ended by an integer program.

No new line may cost more than the dearest line of the best roster, so the threshold falls as the
roster improves. That can shut out the optimum, and the search that follows has no threshold.
"""

import math
from dataclasses import dataclass

import numpy as np

from rostergen.solve.heuristics.cost_threshold.generation import ThresholdGeneration
from rostergen.solve.heuristics.lns.guide import RootGuide
from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.native.engine import Solution
from rostergen.solve.native.master import Columns
from rostergen.solve.pricing.discrepancy import searching_with
from rostergen.solve.problem import FORBIDDEN
from rostergen.solve.search_thread import SearchThread, Steps


@dataclass(frozen=True)
class ThresholdParameters:
    columns: int = 2000  # the most columns in one integer program
    patience: int = 2  # the rounds end after this many in a row without a better roster
    share: float = 0.4  # the most of the search's limit that the rounds take
    program_share: float = 0.04  # an integer program gets this share of the thread's budget,
    most_program_work: float = 2.0  # and at most this much work


PARAMETERS = ThresholdParameters()


def tighten(thread: SearchThread, root: BranchingDecisions) -> Steps[None]:
    usual = thread.workspace.discrepancy
    prices, idle = np.zeros(len(root.low)), 0
    while idle < PARAMETERS.patience and thread.share_used < PARAMETERS.share:
        best = thread.best
        # After a round that gained nothing, other lines are searched first.
        options = usual._replace(
            threshold=_threshold_of(best),
            depth=math.ceil(usual.depth / (1 + idle)),
            width=usual.width + idle,
        )
        generation = ThresholdGeneration(thread, root, best, prices)
        with searching_with(thread.workspace, options):
            yield from generation.relax(PARAMETERS.share)
            generation.dive()
        thread.stats["threshold_rounds"] += 1
        yield
        _pick(thread, root, generation)
        prices = generation.relaxed.prices
        idle = idle + 1 if thread.best is best else 0
        yield


def _threshold_of(best: Solution) -> int:
    """There is no threshold while a hard row is missed, since meeting it may take dearer lines."""
    return FORBIDDEN if best.shortfall else int(best.line_costs.max())


def _pick(thread: SearchThread, root: BranchingDecisions, generation: ThresholdGeneration) -> None:
    """Solves an integer program over the best roster's lines and the likeliest of the others."""
    # OR-Tools takes a while to import, and many searches end without it.
    from rostergen.solve.heuristics.cost_threshold.recombination import recombine

    best, met = thread.best, Columns.joined(*generation.met)
    _, distinct = np.unique(np.column_stack([met.members, met.lines]), axis=0, return_index=True)
    dearness = RootGuide(thread.engine, root, generation.relaxed).reduced_costs(met.where(distinct))
    likeliest = met.where(distinct[np.argsort(dearness, kind="stable")[: PARAMETERS.columns]])
    columns = Columns.joined(root.pool(Columns.of(best)), likeliest)
    work = min(PARAMETERS.program_share * thread.budget, PARAMETERS.most_program_work)
    found = recombine(thread, root, columns, best, work)
    thread.stats["integer_programs"] += 1
    if found is not None and thread.incumbent.offer(found):
        thread.stats["integer_program_wins"] += 1
