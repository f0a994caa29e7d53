"""Makes a roster of flexible shifts by a penalty that starts low and ends high."""

from dataclasses import dataclass

from rostergen.solve.flexible.adjustment import FlexibleAdjustment
from rostergen.solve.flexible.pace import Pace
from rostergen.solve.search_thread import Steps


@dataclass(frozen=True)
class AnnealingParameters:
    last_penalty: float = 1.0  # as a share of the level, at the progress 1
    stiffening: float = 0.05  # see SweepOptions
    stiffen_after: float = 0.5  # the progress from which hard limits stiffen and the levels stay
    overtime: float = 0.15  # the progress that it may go on for, to settle what is still missed
    least_overtime: int = 60  # the same in sweeps, if that is longer
    overtime_growth: float = 1e3  # the factor on the penalty over all of that
    calm_sweeps: int = 12  # a legal roster is stuck after this many sweeps without a change


PARAMETERS = AnnealingParameters()


def anneal(adjustment: FlexibleAdjustment, first_penalty: float, pace: Pace) -> Steps[None]:
    """Goes on from the adjustment's own lines and multipliers."""
    p, prices = PARAMETERS, adjustment.sweeper.multipliers
    kept, now, calm = None, (0, 0), 0
    while (done := pace.progress) < 1:
        penalty = first_penalty * (p.last_penalty / first_penalty) ** done
        is_late = done > p.stiffen_after
        if is_late and kept is None:
            kept = prices.copy()
        options = adjustment.options(penalty, p.stiffening * is_late)
        now = adjustment.sweep(options)
        if not is_late:
            adjustment.follow_prices(options.sweeps)
        yield
    ended, first_sweep, over = done, adjustment.sweeps, 0.0
    while over < 1 and calm < p.calm_sweeps:
        options = adjustment.options(p.last_penalty * p.overtime_growth**over, p.stiffening)
        before, now = now, adjustment.sweep(options)
        calm = calm + options.sweeps if now == before and not now[0] else 0
        sweeps = adjustment.sweeps - first_sweep
        over = min((pace.progress - ended) / p.overtime, sweeps / p.least_overtime)
        yield
    # The multipliers of a high penalty say little about the prices.
    if kept is not None:
        prices[:] = kept
    adjustment.thread.stats["annealings"] += 1
