"""Workload, need and cover over time, for those who draw them or add them up."""

from typing import TYPE_CHECKING, NamedTuple

from rostergen.data.terms.workload import curves, workload
from rostergen.data.ward import Roster
from rostergen.score.scorer import Scorer

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


class WorkloadSeries(NamedTuple):
    """The work of one skill, role or activity. Each array has an entry for each step."""

    skill: str | None
    role: int | None
    level: int
    activity: int | None
    workload: "NDArray[np.float64]"
    cover: "NDArray[np.int64]"
    needs: "dict[str, NDArray[np.int64]]"  # by rule, without those that are off


def workload_curves(scorer: Scorer, roster: Roster) -> list[WorkloadSeries]:
    if not scorer.ward.workload:
        return []
    import numpy as np  # slow to load, and no other part of scoring needs it

    lines = scorer.timelines(roster)
    return [
        WorkloadSeries(
            *curve,
            np.array(workload(scorer.book.calendar, curve), dtype=float),
            np.array(scorer.workload.cover(curve, lines)),
            {rule: np.array(n.people) for rule, n in scorer.workload.needs if n.curve == curve},
        )
        for curve in curves(scorer.ward)
    ]
