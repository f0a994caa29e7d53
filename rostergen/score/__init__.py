"""Scores any roster from the meaning of each rule, with no part of the compiler or solver."""

from rostergen.score.penalty import Penalty, Score
from rostergen.score.scorer import Scorer, score, score_line
from rostergen.score.standing import WindowValue, open_runs, total_values

__all__ = [
    "Penalty",
    "Score",
    "Scorer",
    "WindowValue",
    "open_runs",
    "score",
    "score_line",
    "total_values",
]
