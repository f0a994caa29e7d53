"""Makes a roster of flexible shifts by a penalty that rises until the roster sets."""

from dataclasses import dataclass

from rostergen.solve.flexible.adjustment import FlexibleAdjustment
from rostergen.solve.flexible.pace import Pace
from rostergen.solve.search_thread import Steps


@dataclass(frozen=True)
class AnnealingParameters:
    """The penalty reaches the level at the progress 1. If need be, it rises on in *overtime*."""

    stiffening: float = 0.05  # see SweepOptions
    stiffen_after: float = 0.5  # the progress from which hard limits stiffen
    overtime: float = 0.15  # the most progress beyond 1
    least_overtime: int = 60  # the same in sweeps, if that is longer
    overtime_growth: float = 300.0  # the factor on the penalty over all of that
    fluid: float = 0.0004  # the roster has not set while its residual is above this
    calm_sweeps: int = 15  # an annealing ends after this many sweeps with no change or residual
    descent_penalty: float = 30.0  # as a share of the level
    descent_stiffening: float = 1.0
    descent_sweeps: int = 16
    most_rise: float = 4.0  # the greatest factor by which one annealing raises the level


PARAMETERS = AnnealingParameters()


def anneal(adjustment: FlexibleAdjustment, first_penalty: float, pace: Pace) -> Steps[None]:
    """Goes on from the adjustment's own lines and multipliers, and corrects its level."""
    p, sweeper = PARAMETERS, adjustment.sweeper
    kept, now, calm, over, setting = None, (0, 0), 0, 0.0, first_penalty
    ended: tuple[float, int] | None = None  # the progress and the sweeps when overtime began
    while over < 1 and calm < p.calm_sweeps:
        done = pace.progress
        if done >= 1:
            ended = ended or (done, adjustment.sweeps)
            sweeps = adjustment.sweeps - ended[1]
            over = min((done - ended[0]) / p.overtime, sweeps / p.least_overtime)
        penalty = first_penalty ** max(1 - done, 0) * p.overtime_growth**over
        if done > p.stiffen_after and kept is None:
            kept = sweeper.multipliers.copy()
        options = adjustment.options(penalty, p.stiffening * (done > p.stiffen_after))
        before, now = now, adjustment.sweep(options)
        is_fluid = sweeper.residual > p.fluid
        setting = penalty if is_fluid else setting
        calm = calm + options.sweeps if now == before and not now[0] and not is_fluid else 0
        yield
    adjustment.rescale(min(setting, p.most_rise))
    # The multipliers of a high penalty say little about the prices.
    if kept is not None:
        sweeper.multipliers[:] = kept
    adjustment.thread.stats["annealings"] += 1


def descend(adjustment: FlexibleAdjustment) -> Steps[None]:
    """Improves the lines at nearly their true costs. This mends a given roster with few changes."""
    p, now = PARAMETERS, (0, 0)
    options = adjustment.options(p.descent_penalty, p.descent_stiffening)
    for sweep in range(p.descent_sweeps):
        before, now = now, adjustment.sweep(options._replace(sweeps=1, moving_share=sweep % 2))
        yield
        if now == before and not now[0] and sweep % 2:
            break
    adjustment.sweeper.multipliers[:] = 0
