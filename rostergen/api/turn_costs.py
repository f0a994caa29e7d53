"""Adds the totals of a new rota's turn to the cost of a period that follows it.

They are the same for every roster that follows the rota, so the searches leave them out.
"""

from dataclasses import replace
from fractions import Fraction

from rostergen.report import Report
from rostergen.report.priorities import total_bound
from rostergen.score import Score, Scorer
from rostergen.score.priorities import ranked_costs


def with_turn_costs(report: Report) -> Report:
    ward = report.ward
    if report.score is None or not ward.rotas:
        return report
    added = Scorer(ward).turn_costs()
    scored = Score((*report.score.penalties, *added.penalties))
    pairs = zip(report.priority_bounds, ranked_costs(ward, added), strict=False)
    bounds = tuple(Fraction(least) + cost for least, cost in pairs)
    bound = report.bound
    if bound is not None:
        bound = total_bound(ranked_costs(ward, scored), bounds) if bounds else bound + added.cost
    return replace(report, score=scored, bound=bound, priority_bounds=bounds)
