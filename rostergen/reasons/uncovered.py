"""The best roster when hard minima of the demand may be missed: fewest people, then least cost."""

import math
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from rostergen.data.ward import Demand, Roster, Ward
from rostergen.reasons import wording
from rostergen.reasons.conditions import hard_conditions, has_priced_rules, keeping
from rostergen.reasons.solver import Solver
from rostergen.report import Report
from rostergen.report.period import Period
from rostergen.report.reasons import Shortfall, Uncovered
from rostergen.score import score
from rostergen.score.cover import cover

_DEAREST = 10**7  # the solver's weights are 32-bit, and decimals scale them up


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
    weight = min(score(ward, fewest.roster).cost + unit, unit * max(1, _DEAREST // unit.numerator))
    cheapest = solver.best(_priced(ward, weight), fewest.roster)
    scored = [(each, score(ward, each)) for each in (cheapest.roster, fewest.roster) if each]
    roster, best = min(scored, key=lambda pair: (_missing(ward, pair[0]), pair[1].cost))
    proven = cheapest.status == "optimal" and roster is cheapest.roster
    if best.legal:
        bound = cheapest.bound if proven else None
        return Report(ward, roster, best, "optimal" if proven else "feasible", bound)
    least = 0 if has_priced_rules(hard) else max(0, math.ceil(fewest.bound or 0))
    uncovered = Uncovered(
        shortfalls=tuple(_shortfalls(ward, roster)),
        missing=_missing(ward, roster),
        missing_bound=least,
        cost_proven=proven,
    )
    return Report(ward, roster, best, "infeasible" if least else "unknown", uncovered=uncovered)


def _is_hard(demand: Demand) -> bool:
    return bool(demand.low) and demand.under is None


def _priced(ward: Ward, weight: Fraction) -> Ward:
    rows = (replace(each, under=weight) if _is_hard(each) else each for each in ward.demand)
    return replace(ward, demand=tuple(rows))


def _missing(ward: Ward, roster: Roster) -> int:
    return sum(shortfall.missing for shortfall in _shortfalls(ward, roster))


def _shortfalls(ward: Ward, roster: Roster) -> Iterator[Shortfall]:
    spec, days = ward.spec, Period(ward).days
    for demand, on_duty in zip(ward.demand, cover(ward, roster), strict=True):
        if _is_hard(demand) and on_duty < (needed := demand.low or 0):
            yield Shortfall(
                day=demand.day,
                date=days[demand.day].date,
                shifts=tuple(spec.shifts[shift].name for shift in sorted(demand.shifts)),
                skill=demand.skill,
                role=None if demand.role is None else spec.roles[demand.role],
                level=demand.level,
                needed=needed,
                missing=needed - on_duty,
                place=demand.place,
                message=f"{days[demand.day].label}, {wording.needs(ward, demand)}"
                f" and has {on_duty}",
            )
