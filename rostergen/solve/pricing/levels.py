"""The levels of pricing, from quick and heuristic to exact."""

from rostergen.solve.native.options import PricingOptions

QUICK = PricingOptions()
# A search starts with the first of these, and moves on while an audit shows it to miss good lines.
HEURISTIC = (
    QUICK,
    QUICK._replace(bands=False, table_budget=96, beam=32),
    QUICK._replace(bands=False, table_budget=192, beam=128),
    QUICK._replace(bands=False, table_budget=192, beam=512),
)
# This always gives a bound, though perhaps a weak one.
BOUNDING = PricingOptions(thorough=True, bands=False, table_budget=600, sweeps=3, beam=32)
# The labels for one person, where an exact answer is welcome but not needed.
BRIEF_LABELS = 20_000

_DIVING_TOLERANCE = 0.02  # in a dive, a label may dominate one that is cheaper by this many units
_DIVING_SKIPS = 3  # and a person who gains nothing may go unpriced for this many rounds
_EXACT_SWEEPS = 6
_USED_ROOM = 0.9  # the share of the room below a relaxation's value that pricing may leave unproven


def diving(heuristic: PricingOptions, unit: int) -> PricingOptions:
    """Returns the level made to pass over small gains. `unit` divides every cost."""
    return heuristic._replace(tolerance=_DIVING_TOLERANCE * unit, most_skips=_DIVING_SKIPS)


def exact(labels: int) -> PricingOptions:
    return BOUNDING._replace(sweeps=_EXACT_SWEEPS, most_labels=labels)


def brief(labels: int) -> PricingOptions:
    """Returns pricing that is exact wherever so many labels are enough."""
    return exact(labels)._replace(brief=True)


def rising(labels: int, room: float, people: int) -> list[PricingOptions]:
    """Returns ever dearer levels, to try in turn until one finds a column or proves enough.

    Together the people may leave a part of `room` unproven, which spares the labels all the lines
    that tie with the best one but for noise in the prices.
    """
    slack = _USED_ROOM * room / max(people, 1)
    levels = brief(min(labels, BRIEF_LABELS)), exact(labels)
    return [level._replace(slack=slack, any_gain=True) for level in levels]
