"""Checks heuristic pricing against a thorough one, and moves to a stronger level if it is poor."""

from dataclasses import dataclass

import numpy as np

from rostergen.solve.native.master import Columns, Floats
from rostergen.solve.pricing.levels import HEURISTIC, brief
from rostergen.solve.search_thread import SearchThread


@dataclass(frozen=True)
class AuditParameters:
    labels: int = 150_000  # the labels for each person of the sample
    people: int = 4  # the size of the sample
    # Pricing is poor if, over everyone, it misses more than both of these.
    units: float = 3.0  # in units of cost
    share: float = 0.03  # as a share of the relaxation's value


PARAMETERS = AuditParameters()


def audit(thread: SearchThread, columns: Columns, prices: Floats, value: float) -> bool:
    """Prices a sample of those who have columns. Returns whether the level was raised."""
    workspace, members = thread.workspace, np.unique(columns.members).tolist()
    if workspace.heuristic == HEURISTIC[-1] or not members:
        return False
    sample = thread.random.sample(members, min(PARAMETERS.people, len(members)))
    people = np.array(sorted(sample), np.int32)
    own = columns.where(np.isin(columns.members, people))
    master = thread.master(people)
    master.add(own._replace(members=np.searchsorted(people, own.members).astype(np.int32)))
    master.prices = prices
    quick = master.price(workspace.heuristic).estimate
    missed = quick - master.price(brief(min(PARAMETERS.labels, thread.settings.labels))).estimate
    allowed = max(PARAMETERS.units * thread.incumbent.unit, PARAMETERS.share * abs(value))
    if missed * thread.engine.people / len(people) <= allowed:
        return False
    workspace.heuristic = HEURISTIC[HEURISTIC.index(workspace.heuristic) + 1]
    thread.log(
        f"heuristic pricing missed {missed:.2f} on {len(people)} people, and is made stronger"
    )
    return True
