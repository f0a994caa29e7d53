"""The levels of pricing, from quick and heuristic to exact."""

from rostergen.solve.native.options import PricingOptions

QUICK = PricingOptions()
# This always gives a bound, though perhaps a weak one.
BOUNDING = PricingOptions(thorough=True, table_budget=600, sweeps=3, beam=32)
# The labels that reduced-cost fixing may use for one person.
FIXING_LABELS = 20_000


def diving(unit: int) -> PricingOptions:
    """Returns quick pricing that also passes over small gains. `unit` divides every cost."""
    return QUICK._replace(tolerance=0.02 * unit, most_skips=3)


def exact(labels: int) -> PricingOptions:
    return BOUNDING._replace(sweeps=6, most_labels=labels)
