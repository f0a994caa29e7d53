"""The best roster when hard demand, tasks and workload may be missed: fewest people, then cost."""

import math
from dataclasses import replace
from fractions import Fraction

from rostergen.data.terms.workload import STEP
from rostergen.data.ward import Roster, Ward
from rostergen.reasons.conditions import hard_conditions, has_priced_rules, keeping
from rostergen.reasons.shortfalls import is_hard, shortfalls
from rostergen.reasons.solver import Solver
from rostergen.reoptimisation.timed_work import hard_workload_rules, softened
from rostergen.report import Report
from rostergen.report.reasons import Uncovered
from rostergen.report.wording import plain_number
from rostergen.score import score

_DEAREST = 10**7  # the solver's weights are 32-bit, and decimals scale them up
_STEPS_IN_A_ROW = 300  # of workload, each of which adds its weight


def best_uncovered(ward: Ward, solver: Solver, unit: Fraction) -> Report:
    """Scored against `ward` as it is. `unit` divides the cost of every roster.

    The status is that of the ward, so "infeasible" only if missing nobody is ruled out.
    """
    hard = keeping(ward, hard_conditions(ward))
    fewest = solver.part(0.4).best(_priced(hard, Fraction(1)))
    if fewest.roster is None:
        return Report(ward, None, None, fewest.status)
    if not _missing(ward, fewest.roster):
        legal = solver.best(ward, fewest.roster)
        if legal.roster is None:
            return Report(ward, fewest.roster, score(ward, fewest.roster), "feasible")
        return legal

    # No saving makes up for one more missing person if that costs more than a whole roster.
    timed = bool(hard_workload_rules(ward))
    grain = Fraction(STEP, 60) if timed else Fraction(1)  # the least that can be missing
    dearest = unit * max(1, _DEAREST // (_STEPS_IN_A_ROW if timed else 1) // unit.numerator)
    weight = min(score(ward, fewest.roster).cost + unit, dearest) / grain
    cheapest = solver.best(_priced(ward, weight), fewest.roster)
    scored = [(each, score(ward, each)) for each in (cheapest.roster, fewest.roster) if each]
    roster, best = min(scored, key=lambda pair: (_missing(ward, pair[0]), pair[1].cost))
    proven = cheapest.status == "optimal" and roster is cheapest.roster
    if best.legal:
        bound = cheapest.bound if proven else None
        return Report(ward, roster, best, "optimal" if proven else "feasible", bound)
    least = 0 if has_priced_rules(hard) else grain * max(0, math.ceil((fewest.bound or 0) / grain))
    uncovered = Uncovered(
        shortfalls=tuple(shortfall for _, shortfall in shortfalls(ward, roster)),
        missing=plain_number(_missing(ward, roster)),
        missing_bound=plain_number(least),
        cost_proven=proven,
    )
    return Report(ward, roster, best, "infeasible" if least else "unknown", uncovered=uncovered)


def _priced(ward: Ward, weight: Fraction) -> Ward:
    rows = (replace(each, under=weight) if is_hard(each) else each for each in ward.demand)
    return softened(replace(ward, demand=tuple(rows)), weight, weight)


def _missing(ward: Ward, roster: Roster) -> Fraction:
    return sum((missing for missing, _ in shortfalls(ward, roster)), Fraction(0))
