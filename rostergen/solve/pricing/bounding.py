"""Proves a bound at given prices, with as many labels as it needs and can afford."""

from dataclasses import dataclass

from rostergen.solve.native.master import PricingRound, RestrictedMaster
from rostergen.solve.pricing.levels import brief
from rostergen.solve.search_thread import SearchThread


@dataclass(frozen=True)
class BoundingParameters:
    growth: int = 5  # the factor by which the labels grow
    share: float = 0.1  # the most of a thread's budget that one pricing is expected to take
    # More labels are tried if the bound lies below the estimate by more than both of these.
    units: float = 1.0  # in units of cost
    gap_share: float = 0.2  # as a share of the gap between the estimate and the best roster


PARAMETERS = BoundingParameters()


def prove_bound(thread: SearchThread, master: RestrictedMaster) -> PricingRound:
    """The workspace remembers how many labels were needed, and the next call starts from there."""
    p, workspace, incumbent = PARAMETERS, thread.workspace, thread.incumbent
    while True:
        labels, before = min(workspace.brief_labels, thread.settings.labels), thread.work
        result = master.price(brief(labels))
        gap = min(incumbent.cost - result.estimate, abs(result.estimate))
        is_weak = result.estimate - result.bound > max(p.units * incumbent.unit, p.gap_share * gap)
        is_cheap = p.growth * (thread.work - before) < p.share * thread.budget
        if not (is_weak and is_cheap and labels < thread.settings.labels) or thread.engine.stopped:
            return result
        workspace.brief_labels *= p.growth
