"""Plans some days beyond the period, so that its end leaves them a roster."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from typing import Any

from rostergen.api.attempts import solver_for
from rostergen.api.excusing import solve_excusing
from rostergen.api.reasoning import solve_or_give_up
from rostergen.api.solving import Compiled, Run, rescued_report
from rostergen.data.calendar import Calendar
from rostergen.data.ward import Roster, Ward
from rostergen.errors import OutOfMemoryError
from rostergen.planning.coming_days import refitted, with_weekly_work, with_yielding_days
from rostergen.reasons.excusing import best_excusing
from rostergen.reoptimisation.changes import differences, kept_close
from rostergen.reoptimisation.excuses import Excuses
from rostergen.report import Report
from rostergen.report.wording import amount, counted, plain_number
from rostergen.score import score, wording
from rostergen.score.priorities import ranked_costs

# The shares of the limit after which a search without a roster gives way to the next one.
_STRICT_SHARE, _YIELDING_SHARE = 0.4, 0.65
_LEAST_BOUNDING = 1.0  # seconds or units of work


def solve_ahead(
    compiled: Compiled,
    ward: Ward,
    longer: Ward,
    run: Run,
    start: Roster | None,
    excuses: Excuses,
    alone: Callable[[Run], Report],
) -> Report:
    """The report and its bound are for `ward`. `alone` solves that without looking ahead."""
    whole = with_weekly_work(longer)
    hint = start and refitted(start, ward, whole)
    days = counted(whole.look_ahead, "day")
    notes = [f"planned {days} further, to {wording.date(Calendar(ward), whole.days - 1)}"]
    if whole != longer:
        notes[0] += ", with the period's usual weekly demand where the tables end"

    def search(each: Ward, share: float) -> Report:
        if excuses:
            return solve_excusing(compiled, each, run, hint, excuses, 0.8)
        try:
            return solve_or_give_up(compiled, each, run, hint, share)
        except OutOfMemoryError as error:
            if rescued := rescued_report(error, each):
                error.report = _published(rescued, ward)
            raise

    plan = search(whole, _STRICT_SHARE)
    if plan.roster is None and not plan.stopped:
        failed = "have no legal roster" if plan.status == "infeasible" else "got no roster in time"
        notes.append(f"the {days} after the period {failed}, so their hard demand could be missed")
        plan = search(with_yielding_days(whole), _YIELDING_SHARE)
    if plan.roster is None:
        # A checkpoint holds the coming days too, so it does not fit the period alone.
        report = alone(replace(run, checkpoint=None))
        failed = f"no plan was found for the {days} after the period, so this roster ignores them"
        notes = [failed] if report.roster else []
        return _with_stats(report, run, notes, look_ahead=_figures(plan))

    report = _published(plan, ward)
    assert report.roster is not None
    if not excuses.allow(ward, report.roster):
        report = _mended(compiled, report, run, excuses, notes, alone)
    elif not excuses:
        report = _bounded(compiled, report, run, plan, notes)
    # The plan's trace and bounds count the coming days, so they say nothing about this roster.
    notes += [note for note in plan.stats["notes"] if not note.startswith("the start roster")]
    stats: dict[str, Any] = {**plan.stats, "trace": [], "root_bound": None, "notes": []}
    report = replace(report, stats=stats, excused=bool(excuses) and report.roster is not None)
    return _with_stats(report, run, notes, look_ahead=_figures(plan))


def _published(plan: Report, ward: Ward) -> Report:
    roster = refitted(plan.roster or (), plan.ward, ward)
    return Report(ward, roster, score(ward, roster), "feasible", stopped=plan.stopped)


def _bounded(
    compiled: Compiled, report: Report, run: Run, plan: Report, notes: list[str]
) -> Report:
    """With a bound on the period alone, if the plan was proven before the limit."""
    assert report.score is not None
    cost, used = report.score.cost, plan.stats.get("work", 0)
    if not cost:
        return replace(report, status="optimal", bound=cost)
    if plan.status != "optimal":
        return report
    most = max(_LEAST_BOUNDING, used if run.options.work else run.elapsed)
    solver = solver_for(compiled, run, margin=plan.stats["load_seconds"])
    solver.meter.work += used
    best = solver.part(1, most).best(report.ward, report.roster)
    if best.score is None:
        return report
    if best.score.cost < cost and not report.ward.spec.priorities:
        notes.append(
            f"looking ahead adds {amount(cost - best.score.cost)} to the period's own cost"
        )
    costs = {ranked_costs(report.ward, scored) for scored in (best.score, report.score)}
    proven = best.status == "optimal" and len(costs) == 1
    return replace(
        report,
        status="optimal" if proven else "feasible",
        bound=best.bound,
        priority_bounds=best.priority_bounds,
    )


def _mended(
    compiled: Compiled,
    report: Report,
    run: Run,
    excuses: Excuses,
    notes: list[str],
    alone: Callable[[Run], Report],
) -> Report:
    """A rule such as `closed at end` judges the period's end more strictly than the plan did."""
    assert report.roster is not None
    ward, planned = report.ward, report.roster
    rules = ", ".join(dict.fromkeys(f"`{p.rule}`" for p in report.penalties if p.hard))
    # This is the only way to a legal roster, so it gets a little time even past the limit.
    late = replace(run, started=max(run.started, _restarted(run)), checkpoint=None)
    close = kept_close(ward, planned, Fraction(int(score(ward, planned).cost) + 1))
    found = best_excusing(close, excuses, solver_for(compiled, late), planned).roster
    if found is None:
        notes.append(f"the plan broke {rules} at the period's end, so this roster ignores it")
        return alone(late)
    changed = counted(len(differences(planned, found)), "day")
    notes.append(f"the plan was changed on {changed} to keep {rules} at the period's end")
    return replace(report, roster=found, score=score(ward, found))


def _restarted(run: Run) -> float:
    """The start from which a fifth of the time limit is still left."""
    return run.started + run.elapsed - 0.8 * (run.options.seconds or 0)


def _figures(plan: Report) -> dict[str, Any]:
    return {
        "days": plan.ward.look_ahead,
        "status": plan.status,
        "cost": plan.score and plain_number(plan.score.cost),
        "bound": None if plan.bound is None else plain_number(plan.bound),
    }


def _with_stats(report: Report, run: Run, notes: list[str], **more: object) -> Report:
    notes = [*notes, *report.stats["notes"]]
    stats = {**report.stats, **more, "notes": notes, "seconds": round(run.elapsed, 3)}
    return replace(report, stats=stats)
