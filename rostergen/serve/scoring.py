"""Scores the rosters of one ward as a planner edits them."""

from functools import lru_cache

from rostergen.data.ward import Roster, Ward
from rostergen.report import Report
from rostergen.score import Score, Scorer


class Rescorer:
    """Gives what `check` gives, but judges only the lines that it has not seen lately."""

    def __init__(self, ward: Ward) -> None:
        self.ward, self._scorer = ward, Scorer(ward)
        self._line = lru_cache(4 * len(ward.staff))(self._scorer.line)

    def report(self, roster: Roster) -> Report:
        own = (each for at, line in enumerate(roster) for each in self._line(at, line).penalties)
        score = Score((*own, *self._scorer.across(roster).penalties))
        return Report(self.ward, roster, score, "feasible" if score.legal else "infeasible")
