"""Scores any roster from the meaning of each rule, with no part of the compiler or solver."""

from rostergen.score.penalty import Penalty, Score

__all__ = ["Penalty", "Score"]
