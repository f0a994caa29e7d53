"""A run that says why, when it has no legal roster to show."""

from dataclasses import replace
from functools import cached_property

from rostergen.api.attempts import Halt, cost_unit, solver_for
from rostergen.api.result import Progress
from rostergen.api.solving import Compiled, Run, solve_ward
from rostergen.data.ward import Roster, Ward
from rostergen.errors import InternalError
from rostergen.report import Report
from rostergen.report.reasons import Conflict

_COUNT_AFTER = 0.5  # seconds of search; most wards have a roster by then, and need no counting
_LEGAL_SHARE = 0.4  # of the limit, before a search that may leave shifts uncovered takes over


def solve_with_reasons(
    compiled: Compiled,
    ward: Ward,
    run: Run,
    start: Roster | None = None,
    allow_uncovered: bool = False,
) -> Report:
    """As `solve_ward`, with the conflict if there is one, and within the same limits."""
    watch = _Watch(ward, run, _LEGAL_SHARE if allow_uncovered else None)
    report = watch.solve(compiled, start)
    if report.roster is not None:
        return report
    stats, notes, stopped = report.stats, report.stats["notes"], report.stopped

    # These are imported here, so that a ward with a roster does not wait for them.
    from rostergen.reasons.conflict import searched_conflict
    from rostergen.reasons.uncovered import best_uncovered

    conflict = watch.conflict
    # Under a work limit the first search may have used it all, so what follows has its own.
    solver = solver_for(compiled, run, margin=report.stats["load_seconds"])
    if stopped:
        solver.stop.set()
    if allow_uncovered and not solver.spent:
        share = 1 if conflict else 0.75
        relaxed = best_uncovered(ward, solver.part(share), cost_unit(compiled, ward))
        if relaxed.score is not None and relaxed.score.legal:
            return _legal_after_all(report, relaxed, {**stats, "seconds": round(run.elapsed, 3)})
        status = "infeasible" if "infeasible" in (report.status, relaxed.status) else "unknown"
        report = replace(relaxed, status=status)
        if relaxed.roster is None:
            notes.append("no roster was found, even with shifts left uncovered")
    elif report.status == "unknown" and run.options.seconds and not stopped:
        searched = report.stats["seconds"] - report.stats["load_seconds"]
        if searched < run.options.seconds / 2 and run.options.work is None:
            notes.append(
                f"the search had only {searched:.1f} s, since the time limit also covers"
                " reading the data and writing a roster; give a longer one"
            )
    if report.status == "infeasible" and not conflict:
        conflict = searched_conflict(ward, solver, 0 if run.options.work else run.elapsed)
    return replace(report, conflict=conflict, stats={**stats, "seconds": round(run.elapsed, 3)})


def solve_or_give_up(
    compiled: Compiled, ward: Ward, run: Run, start: Roster | None, share: float
) -> Report:
    """As `solve_ward`, but a search that has no roster after `share` of the time limit ends."""
    return _Watch(ward, run, share).solve(compiled, start)


def _legal_after_all(first: Report, found: Report, stats: dict[str, object]) -> Report:
    if first.status == "infeasible":
        raise InternalError("a legal roster was ruled out; please report it with the spec and data")
    return replace(found, stats=stats)


class _Watch:
    """Ends a search without a roster once counting rules one out, or after `share` of the time."""

    def __init__(self, ward: Ward, run: Run, share: float | None) -> None:
        self.halt, self.halted = Halt(run.stop), False
        self._ward, self._run = ward, run
        self._began: float | None = None
        self._patience = share and run.options.seconds and share * run.options.seconds

    def solve(self, compiled: Compiled, start: Roster | None) -> Report:
        watched = replace(self._run, on_progress=self.tick, stop=self.halt)
        report = solve_ward(compiled, self._ward, watched, start)
        stopped = report.stopped and not self.halted
        notes = [*report.stats["notes"], *["the search was stopped before its limit"] * stopped]
        report = replace(report, stats={**report.stats, "notes": notes}, stopped=stopped)
        ruled_out = report.roster is None and self.conflict
        return replace(report, status="infeasible", bound=None) if ruled_out else report

    @cached_property
    def conflict(self) -> Conflict | None:
        from rostergen.reasons.conflict import counted_conflict

        return counted_conflict(self._ward)

    def tick(self, now: Progress) -> None:
        if self._run.on_progress:
            self._run.on_progress(now)
        self._began = self._began or now.seconds
        if now.cost is None and now.seconds - self._began > _COUNT_AFTER and not self.halt.is_set():
            late = self._patience is not None and now.seconds > self._patience
            if self.conflict or late:
                self.halted = True
                self.halt.set()
