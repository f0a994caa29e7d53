"""A run that excuses the breaches that the history forces, and lists them."""

from dataclasses import replace
from fractions import Fraction

from rostergen.api.attempts import solver_for
from rostergen.api.reasoning import solve_with_reasons
from rostergen.api.solving import Compiled, Run
from rostergen.data.ward import Roster, Ward
from rostergen.reasons.excusing import best_excusing
from rostergen.reoptimisation.excuses import Excuses, find_excuses, has_history
from rostergen.report import Report
from rostergen.report.period import Period
from rostergen.report.wording import who
from rostergen.score import score

_DEAR = Fraction(10_000)  # the price of an excused breach, once the least breach leaves no roster


def history_excuses(compiled: Compiled, ward: Ward, run: Run) -> Excuses:
    """Empty unless it is proven that the history leaves someone no legal line."""
    if not has_history(ward):
        return Excuses()
    solver = solver_for(compiled, run).part(0.4)
    return find_excuses(ward, _all_off(ward), ward, solver.best).excuses


def solve_excusing(
    compiled: Compiled, ward: Ward, run: Run, start: Roster | None, excuses: Excuses, share: float
) -> Report:
    """Within `share` of what is left of the limit. A roster that is not legal has no bound."""
    solver = solver_for(compiled, run).part(share)
    found = best_excusing(ward, excuses, solver, start or _all_off(ward))
    stats = {"load_seconds": 0, **found.stats, "notes": [], "seconds": round(run.elapsed, 3)}
    stats |= {"trace": [], "root_bound": None}
    status = found.status if found.roster is None else "feasible"
    excused = found.roster is not None
    return Report(ward, found.roster, found.score, status, None, stats, excused=excused)


def solve_excusing_with_reasons(
    compiled: Compiled,
    ward: Ward,
    run: Run,
    start: Roster | None,
    excuses: Excuses,
    allow_uncovered: bool,
) -> Report:
    report = solve_excusing(compiled, ward, run, start, excuses, 0.6 if allow_uncovered else 1)
    if report.roster is not None or not (allow_uncovered or report.status == "infeasible"):
        return report
    # With the excused rules soft, the conflict that is found is another one.
    priced = Excuses(excuses.example).ahead_of_costs(ward, _DEAR)
    other = solve_with_reasons(
        compiled, priced, replace(run, checkpoint=None), start, allow_uncovered
    )
    if other.uncovered and other.roster:
        return replace(other, ward=ward, score=score(ward, other.roster), bound=None)
    if other.roster and report.status == "infeasible":
        note = "the demand cannot be met without worsening a breach that the history forces"
        return replace(report, stats={**report.stats, "notes": [note]})
    return (
        replace(report, status="infeasible", conflict=other.conflict) if other.conflict else report
    )


def with_breaches_listed(report: Report) -> Report:
    period = Period(report.ward)
    notes = [
        f"excused, since the history forces it: `{each.rule}` for {who(report.ward, each)},"
        f" {period.when(each.days)}: {each.message}"
        for each in report.penalties
        if each.hard and each.person is not None
    ]
    return replace(report, stats={**report.stats, "notes": [*report.stats["notes"], *notes]})


def _all_off(ward: Ward) -> Roster:
    return (((),) * ward.days,) * len(ward.staff)
