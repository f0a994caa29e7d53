"""Strong branching: tries the likeliest splits for a few rounds each, and takes the best.

These relaxations have very many optimal solutions, so most splits do not raise the bound at all.
"""

import math
from dataclasses import dataclass

from rostergen.solve.branch_and_price.branching import Branch, Brancher
from rostergen.solve.branch_and_price.node import NodeSolver
from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.native.master import Relaxation
from rostergen.solve.search_thread import Steps


@dataclass(frozen=True)
class StrongParameters:
    """A child's *gain* is the share of its parent's gap that it closes."""

    candidates: int = 8  # the splits that are tried at a node
    rounds: int = 12  # the rounds of column generation for each child
    least_gain: float = 0.01  # a smaller gain counts as this much
    most_ratio: float = 10.0  # the second child is taken to gain at most this multiple of the first


PARAMETERS = StrongParameters()


def strongest(
    solver: NodeSolver,
    brancher: Brancher,
    decisions: BranchingDecisions,
    relaxed: Relaxation,
    ranked: list[Branch],
    gap: float,
) -> Steps[Branch]:
    """Returns the split with the greatest product of gains. A rise of `gap` closes a child."""
    p, best, best_score = PARAMETERS, ranked[0], 0.0
    if not 0 < gap < math.inf:
        return best

    def gain_of(branch: Branch, child: BranchingDecisions) -> float:
        columns = decisions.share_out(relaxed.columns, child)
        gain = (solver.probe(child, columns, relaxed, p.rounds) - relaxed.bound) / gap
        brancher.record(branch, gain)
        return min(max(gain, p.least_gain), 1)

    for branch in ranked[: p.candidates]:
        below, above = branch.children(decisions)
        nearer, further = (below, above) if branch.value % 1 < 0.5 else (above, below)
        first = gain_of(branch, nearer)
        if first * min(p.most_ratio * first, 1) > best_score:
            score = first * gain_of(branch, further)
            best, best_score = (branch, score) if score > best_score else (best, best_score)
        yield
        if best_score == 1:
            break
    return best
