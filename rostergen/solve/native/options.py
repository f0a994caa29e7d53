"""The options of the native calls. Each is handed to the struct of its name in runtime/api.h."""

from typing import NamedTuple

from rostergen.solve.problem import FORBIDDEN


class PricingOptions(NamedTuple):
    """How hard the pricer looks for one person's best line."""

    thorough: bool = False  # the table takes every tally that fits, and not only those that bind
    bands: bool = True  # the table may be narrowed to a band of sums, and then gives no bound
    table_budget: int = 48  # the table's size, in vector operations for each arc
    sweeps: int = 1  # the tables filled in one call, each with better multipliers
    beam: int = 8  # the labels kept for each day
    most_labels: int = 0  # the beam widens until the answer is exact or holds this many labels
    tolerance: float = 0.0  # a label that costs this much more may still dominate
    most_skips: int = 0  # the rounds for which a member who gains nothing may go unpriced
    slack: float = 0.0  # a line that beats its member's columns by less than this is not sought
    brief: bool = False  # no discrepancy search follows labels that reach `most_labels`
    any_gain: bool = False  # an exact search ends at the first line that beats them


class DiscrepancyOptions(NamedTuple):
    """How a workspace prices by discrepancy search. The last two count only with `always`."""

    always: bool  # it replaces the labels; otherwise it runs once they exceed their budget
    depth: int  # the days by which each pass lets discrepancies lie deeper
    width: int = 1  # the discrepancies allowed on one line, to begin with
    most_nodes: int = 2_000_000  # the nodes that one exact answer may take
    threshold: int = FORBIDDEN  # the most that a line may cost, prices aside
    relaxed: int = FORBIDDEN  # a soft rule that charges more at once is held like a hard one


class FirstOrderOptions(NamedTuple):
    """The step sizes of the first-order master."""

    rho: float  # the augmented Lagrangian's penalty, in cost for each squared unit of a row
    passes: int = 24  # the passes over all members between two rounds of pricing
    patience: int = 3  # the rounds for which an unused column is kept
    moves: int = 4  # the moves of weight for each person in one pass
    passes_per_drift: int = 4  # the passes between two updates of the multipliers
    overshoot: float = 1.5  # the over-relaxation of a move; 1 is the exact line search
    drift: float = 0.3  # the share of the way to its price that a multiplier moves in an update
    momentum: float = 0.05  # how much faster it moves with each update in the same direction
    most_momentum: float = 10.0  # the limit of that gain, as a multiple of `drift`
    doubt: float = 0.05  # how strongly what pricing still finds slows the multipliers
    least_trust: float = 0.05  # they never slow to less than this share of their speed


class DiveOptions(NamedTuple):
    """How a dive fixes choices."""

    first_rounds: int  # the most rounds of column generation before the first fixing
    rounds: int  # the most rounds after each fixing
    share: float  # the share of the fractional choices that each step fixes
    noise: float  # the largest random weight added to a choice, to vary the order of fixing
    cutoff: float  # the dive gives up when its estimate of the cost passes this
    precision: float  # pricing stops once value and estimate are this close, in cost
    work: int  # the dive hurries so as to end within about this much of the module's work


class AdjustmentOptions(NamedTuple):
    """One call of priority adjustment."""

    rho: float  # as in FirstOrderOptions
    step: float  # the share of the way to its price that a multiplier moves after each sweep
    sweeps: int  # in each sweep, every member takes their best line once


class SweepOptions(NamedTuple):
    """One call of priority adjustment on flexible shifts."""

    rho: float  # as in FirstOrderOptions, for the steps of the curves
    row_rho: float  # the same for the rows
    relative_rho: float  # a cell's rho is at least this share of its multiplier
    step: float  # as in AdjustmentOptions
    noise: float  # the mean of a random amount on each step's price, which also ends needless work
    stiffening: float  # the share by which a cell's rho rises in a sweep that breaks its hard limit
    moving_share: float  # the share of the turns in which the days off may move
    sweeps: int
    window: int  # the days within which they may move in such a turn
    beam: int  # the labels kept for each day, where the table's best line is not legal
