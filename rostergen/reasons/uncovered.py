"""The best roster when hard demand, tasks and workload may be missed: fewest people, then cost."""

import math
from dataclasses import replace
from fractions import Fraction

from rostergen.data.terms.workload import STEP
from rostergen.data.ward import Demand, Roster, Ward
from rostergen.lang.rules import CoverTasks
from rostergen.reasons.conditions import hard_conditions, has_priced_rules, keeping
from rostergen.reasons.shortfalls import is_hard, shortfalls
from rostergen.reasons.solver import Solver
from rostergen.reoptimisation.priorities import FIRST, with_first_aim
from rostergen.reoptimisation.timed_work import hard_workload_rules, softened, task_prices
from rostergen.report import Report
from rostergen.report.reasons import Uncovered
from rostergen.report.wording import plain_number
from rostergen.score import score
from rostergen.score.priorities import ranked_costs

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
    lengths = [end - start for row in ward.demand if row.hours for start, end in [row.hours]]
    grain = Fraction(math.gcd(STEP if timed else 60, *lengths), 60)  # the least that can be missing
    dearest = unit * max(1, _DEAREST // (_STEPS_IN_A_ROW if timed else 1) // unit.numerator)
    weight = min(score(ward, fewest.roster).cost + unit, dearest) / grain
    cheapest = solver.best(_priced(_missing_first(ward), weight), fewest.roster)
    scored = [(each, score(ward, each)) for each in (cheapest.roster, fewest.roster) if each]
    roster, best = min(scored, key=lambda x: (_missing(ward, x[0]), ranked_costs(ward, x[1])))
    proven = cheapest.status == "optimal" and roster is cheapest.roster
    if ward.spec.priorities and None in (prices := task_prices(ward)) and any(prices):
        proven = False  # the soft tasks went before every priority, along with the hard ones
    if best.legal and proven:
        bounds = ranked_costs(ward, best)
        return Report(ward, roster, best, "optimal", best.cost, priority_bounds=bounds)
    if best.legal:
        return Report(ward, roster, best, "feasible")
    least = 0 if has_priced_rules(hard) else grain * max(0, math.ceil((fewest.bound or 0) / grain))
    uncovered = Uncovered(
        shortfalls=tuple(shortfall for _, shortfall in shortfalls(ward, roster)),
        missing=plain_number(_missing(ward, roster)),
        missing_bound=plain_number(least),
        cost_proven=proven,
    )
    return Report(ward, roster, best, "infeasible" if least else "unknown", uncovered=uncovered)


def _missing_first(ward: Ward) -> Ward:
    """With priorities, the ward in which whatever is missing counts before them all."""
    if not ward.spec.priorities:
        return ward
    rows: list[Demand] = []
    for row in ward.demand:
        if is_hard(row):  # its maximum, if that is soft, keeps its own priority
            rows.append(replace(row, high=None, over=None, priority=FIRST))
            row = replace(row, low=None)
        if row.low is not None or row.high is not None:
            rows.append(row)
    tasks = ward.spec.rules_of(CoverTasks) if None in task_prices(ward) else []
    rules = [rule.name for rule in (*hard_workload_rules(ward), *tasks)]
    return with_first_aim(replace(ward, demand=tuple(rows)), rules)


def _priced(ward: Ward, weight: Fraction) -> Ward:
    rows = (replace(each, under=weight) if is_hard(each) else each for each in ward.demand)
    return softened(replace(ward, demand=tuple(rows)), weight, weight)


def _missing(ward: Ward, roster: Roster) -> Fraction:
    return sum((missing for missing, _ in shortfalls(ward, roster)), Fraction(0))
