"""Scores any roster from the meaning of each rule, with no part of the compiler or solver."""

from rostergen.score.curves import WorkloadSeries, workload_curves
from rostergen.score.penalty import Penalty, Score
from rostergen.score.scorer import Scorer, score, score_line
from rostergen.score.standing import (
    WindowValue,
    cycle_groups,
    open_runs,
    total_values,
    unused_people,
)
from rostergen.score.tasks import task_holders, unplaced_tasks

__all__ = [
    "Penalty",
    "Score",
    "Scorer",
    "WindowValue",
    "WorkloadSeries",
    "cycle_groups",
    "open_runs",
    "score",
    "score_line",
    "task_holders",
    "total_values",
    "unplaced_tasks",
    "unused_people",
    "workload_curves",
]
