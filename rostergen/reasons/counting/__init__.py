"""Conflicts that plain counting proves, with no search."""

from collections.abc import Sequence

from rostergen.data.ward import Ward
from rostergen.reasons.conditions import Condition
from rostergen.reasons.counting.days import count_days
from rostergen.reasons.counting.supply import CountedProof, Supply
from rostergen.reasons.counting.tasks import count_tasks
from rostergen.reasons.counting.totals import count_totals
from rostergen.reasons.counting.workload import count_workload

__all__ = ["CountedProof", "count"]


def count(ward: Ward, conditions: Sequence[Condition]) -> CountedProof | None:
    supply = Supply.of(ward, conditions)
    if supply is None:
        return None
    counts = (each(supply) for each in (count_tasks, count_days, count_workload, count_totals))
    return next(filter(None, counts), None)
