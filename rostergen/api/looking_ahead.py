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
from rostergen.planning.coming_days import (
    refitted,
    rules_on_the_line,
    with_plan_locked,
    with_weekly_work,
    with_yielding_days,
    without_rules,
)
from rostergen.reasons.excusing import best_excusing
from rostergen.reoptimisation.changes import kept_close
from rostergen.reoptimisation.excuses import Excuses
from rostergen.report import Report
from rostergen.report.wording import amount, counted, plain_number
from rostergen.score import score, wording
from rostergen.score.priorities import ranked_costs

# The shares of the limit after which a search without a roster gives way to the next one.
_STRICT_SHARE, _YIELDING_SHARE = 0.4, 0.65
_EXCUSING_SHARE = 0.8  # of what is left, for each search that has excuses
_PLAN_SHARE = 0.6  # of the time, if the period has to be solved again afterwards
_KEPT_DAYS = 7  # the most of its last days that then stay close to the plan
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
    whole, days = with_weekly_work(longer), counted(longer.look_ahead, "day")
    notes = [f"planned {days} further, to {wording.date(Calendar(ward), whole.days - 1)}"]
    if whole != longer:
        notes[0] += ", with the period's usual weekly demand where the tables end"
    plan = _plan(compiled, ward, whole, run, start, excuses, notes)
    # A checkpoint holds the coming days too, so it does not fit the period alone.
    run = replace(run, checkpoint=None)
    report = _for_the_period(compiled, ward, plan, run, excuses, notes)
    if report is None and plan.stopped:
        report = Report(ward, None, None, "unknown", stopped=True)
    elif report is None:
        report = alone(_with_time_left(run) if plan.roster else run)
        failed = f"no plan was found for the {days} after the period, so this roster ignores them"
        return _with_stats(report, run, [failed] if report.roster else [], plan)
    # The plan's trace and bounds count the coming days, so they say nothing about this roster.
    notes += [note for note in plan.stats["notes"] if not note.startswith("the start roster")]
    stats: dict[str, Any] = {**plan.stats, "trace": [], "root_bound": None, "notes": []}
    excused = bool(excuses) and report.roster is not None
    return _with_stats(replace(report, stats=stats, excused=excused), run, notes, plan)


def _plan(
    compiled: Compiled,
    ward: Ward,
    whole: Ward,
    run: Run,
    start: Roster | None,
    excuses: Excuses,
    notes: list[str],
) -> Report:
    """The best roster for `whole`, in which the coming days give way if they must."""
    if line_rules := rules_on_the_line(ward.spec):
        whole, run = without_rules(whole, line_rules), _shortened(run, _PLAN_SHARE)
    hint = start and refitted(start, ward, whole)

    def search(each: Ward, share: float) -> Report:
        if excuses:
            return solve_excusing(compiled, each, run, hint, excuses, _EXCUSING_SHARE)
        try:
            return solve_or_give_up(compiled, each, run, hint, share)
        except OutOfMemoryError as error:
            if rescued := rescued_report(error, each):
                error.report = _published(rescued, ward)
            raise

    plan = search(whole, _STRICT_SHARE)
    if plan.roster is not None or plan.stopped:
        return plan
    failed = "have no legal roster" if plan.status == "infeasible" else "got no roster in time"
    days = counted(whole.look_ahead, "day")
    notes.append(f"the {days} after the period {failed}, so their hard demand could be missed")
    return search(with_yielding_days(whole), _YIELDING_SHARE)


def _for_the_period(
    compiled: Compiled, ward: Ward, plan: Report, run: Run, excuses: Excuses, notes: list[str]
) -> Report | None:
    """The plan's part in the period, or None if it gives no legal roster there."""
    if plan.roster is None:
        return None
    report = _published(plan, ward)
    # A rule such as `closed at end` judges the period's end more strictly than the plan did.
    legal = excuses.allow(ward, report.roster or ())
    if not plan.stopped and (rules_on_the_line(ward.spec) or not legal):
        again = _solved_again(compiled, report, plan.roster, _with_time_left(run), excuses)
        return again or (report if legal else None)
    if not legal:
        return None
    return report if excuses else _bounded(compiled, report, run, plan, notes)


def _published(plan: Report, ward: Ward) -> Report:
    roster = refitted(plan.roster or (), plan.ward, ward)
    return Report(ward, roster, score(ward, roster), "feasible", stopped=plan.stopped)


def _bounded(
    compiled: Compiled, report: Report, run: Run, plan: Report, notes: list[str]
) -> Report:
    """With a bound on the period alone, if the plan was proven before the limit."""
    assert report.roster is not None and report.score is not None
    cost, used = report.score.cost, plan.stats.get("work", 0)
    if not cost:
        bounds = ranked_costs(report.ward, report.score) if report.ward.spec.priorities else ()
        return replace(report, status="optimal", bound=cost, priority_bounds=bounds)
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
    proven = best.with_roster(report.roster, report.score)
    return replace(
        report, status=proven.status, bound=proven.bound, priority_bounds=proven.priority_bounds
    )


def _solved_again(
    compiled: Compiled, report: Report, plan: Roster, run: Run, excuses: Excuses
) -> Report | None:
    """The period under its own rules, so that the plan's coming days can still follow it.

    Some rules do not see locks after the period, so its last days also stay close to the plan.
    """
    assert report.roster is not None and report.score is not None
    ward, price = report.ward, Fraction(int(report.score.cost) + 1)
    last = range(ward.days - min(_KEPT_DAYS, ward.days // 3), ward.days)
    close = kept_close(with_plan_locked(ward, plan), report.roster, price, last, first=True)
    found = best_excusing(close, excuses, solver_for(compiled, run), report.roster).roster
    return replace(report, roster=found, score=score(ward, found)) if found else None


def _shortened(run: Run, share: float) -> Run:
    if run.options.seconds is None:
        return run
    return replace(run, options=replace(run.options, time_limit=share * run.options.seconds))


def _with_time_left(run: Run) -> Run:
    """The search for a legal roster gets a fifth of the time limit, even if that is used up."""
    restarted = run.started + run.elapsed - 0.8 * (run.options.seconds or 0)
    return replace(run, started=max(run.started, restarted))


def _with_stats(report: Report, run: Run, notes: list[str], plan: Report) -> Report:
    figures = {
        "days": plan.ward.look_ahead,
        "status": plan.status,
        "cost": plan.score and plain_number(plan.score.cost),
        "bound": None if plan.bound is None else plain_number(plan.bound),
    }
    notes, seconds = [*notes, *report.stats["notes"]], round(run.elapsed, 3)
    stats = {**report.stats, "look_ahead": figures, "notes": notes, "seconds": seconds}
    return replace(report, stats=stats)
