"""Conflicts that plain counting proves, with no search."""

from collections.abc import Sequence

from rostergen.data.ward import Ward
from rostergen.reasons.conditions import Condition
from rostergen.reasons.counting.days import count_days
from rostergen.reasons.counting.supply import Count, Supply
from rostergen.reasons.counting.totals import count_totals

__all__ = ["Count", "count"]


def count(ward: Ward, conditions: Sequence[Condition]) -> Count | None:
    supply = Supply.of(ward, conditions)
    return (count_days(supply) or count_totals(supply)) if supply else None
