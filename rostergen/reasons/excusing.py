"""The best roster among those that break only what the past has left no way to keep."""

import math
from dataclasses import replace
from fractions import Fraction

from rostergen.data.ward import Roster, Ward
from rostergen.reasons.solver import Solver
from rostergen.reoptimisation.excuses import Excuses
from rostergen.report import Report
from rostergen.score import score


def best_excusing(ward: Ward, excuses: Excuses, solver: Solver, start: Roster) -> Report:
    """Scored against `ward` as it is. The status and the bound are those of such rosters."""
    if not excuses:
        return solver.best(ward, start)
    if not excuses.allow(ward, start):
        least = solver.part(0.6).best(excuses.only_breaches(ward), start)
        if least.roster is None or not excuses.allow(ward, least.roster):
            proven = least.status == "infeasible" or (least.bound or 0) > excuses.allowed
            return Report(ward, None, None, "infeasible" if proven else "unknown")
        start = least.roster
    # No cost is negative, so a price above all that `start` pays can never be earned back.
    scored = score(ward, start)
    price = Fraction(math.floor(scored.cost) + 1)
    found = solver.best(excuses.ahead_of_costs(ward, price), start)
    if found.roster is None:
        return Report(ward, start, scored, "feasible")
    bound = None if found.bound is None else max(0, found.bound - price * excuses.allowed)
    bounds = found.priority_bounds[1:]  # the first priority is that of the breaches
    report = replace(
        found, ward=ward, score=score(ward, found.roster), bound=bound, priority_bounds=bounds
    )
    if bounds and found.priority_bounds[0] != price * excuses.allowed:
        # The soft side of an excused rule was paid there too, so the order was not the ward's.
        return replace(report, status="feasible", bound=None, priority_bounds=())
    return report
