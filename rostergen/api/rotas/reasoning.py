"""Says why a design has no rota, and what would give it one."""

import math
from collections.abc import Sequence
from dataclasses import replace

from rostergen.api.attempts import cost_unit, solver_for
from rostergen.api.options import DEFAULT_SECONDS
from rostergen.api.rotas.enlarging import enlarged
from rostergen.api.solving import Compiled, Run
from rostergen.data.rotas.crews import Crew, crews_to_design
from rostergen.data.rotas.designing import with_lengths
from rostergen.data.terms import Rulebook
from rostergen.data.ward import Ward
from rostergen.reasons.rotas.conflict import counted_rota_conflict, searched_rota_conflict
from rostergen.report import Report
from rostergen.report.reasons import Conflict

_QUICK_ANSWER = 1.5  # after a quick proof, the conflict shrinks until so many seconds into the run
_LEAST_SHRINKING = 0.4  # the conflict gets at least so many seconds or units of work
_LONGEST_REASONS = 9.0  # the most for the conflict of a slow proof, and for trying more people


def with_reasons(
    compiled: Compiled, ward: Ward, run: Run, report: Report, waited: float, allow_uncovered: bool
) -> Report:
    """Adds the conflict, and the best roster with shifts left uncovered if that is wanted."""
    from rostergen.reasons.uncovered import best_uncovered

    solver, conflict = solver_for(compiled, run), report.conflict
    if report.stopped:
        solver.stop.set()
    if allow_uncovered and not solver.spent:
        relaxed = best_uncovered(ward, solver.part(0.75), cost_unit(compiled, ward))
        if relaxed.score is not None and relaxed.score.legal:  # a shorter one is not ruled out
            return replace(relaxed, status="feasible", bound=None, stats=report.stats)
        report = replace(relaxed, status=report.status, stats=report.stats)
    if report.status == "infeasible" and not conflict:
        shrinker = solver.part(1, _shrinking_limit(run, waited))
        conflict = counted_rota_conflict(ward) or searched_rota_conflict(ward, shrinker)
        if conflict and not (conflict.minimal or conflict.counted or _is_patient(run)):
            limit = "work limit" if run.options.work else "time limit"
            advice = (
                "the conflict was narrowed down only briefly, so it may not be minimal;"
                f" a {limit} above {DEFAULT_SECONDS:g} lets that go on"
            )
            report = replace(
                report, stats={**report.stats, "notes": [*report.stats["notes"], advice]}
            )
    return replace(report, conflict=conflict)


def for_all_lengths(
    compiled: Compiled, ward: Ward, crews: Sequence[Crew], run: Run, conflict: Conflict
) -> Conflict:
    """Adds to the conflict of the longest rotas what is known of shorter and longer ones."""
    words = [conflict.message]
    if any(len(crew.possible_lengths) > 1 for crew in crews):
        words.append("No shorter rota exists either.")
    if len(crews) == 1:
        words.append(_would_do(compiled, ward, crews[0], run))
    return replace(conflict, message=" ".join(filter(None, words)))


def _would_do(compiled: Compiled, ward: Ward, crew: Crew, run: Run) -> str:
    """Says how long a rota would be enough, if one is soon found with more people."""
    if (larger := enlarged(ward, crew)) is None:
        return ""
    solver = solver_for(compiled, run).part(1, _LONGEST_REASONS)
    for weeks in crews_to_design(Rulebook(larger))[0].possible_lengths:
        fixed = with_lengths(larger, {crew.rule.name: weeks})
        if solver.spent:
            break
        if not counted_rota_conflict(fixed) and solver.part(0.5).any(fixed).roster is not None:
            people = len(crew.people) + (weeks - len(crew.teams)) * len(crew.teams[-1])
            return f"With {people} people on it, a rota of {weeks} weeks exists."
    return ""


def _is_patient(run: Run) -> bool:
    return max(run.options.time_limit or 0, run.options.work_limit or 0) > DEFAULT_SECONDS


def _shrinking_limit(run: Run, waited: float) -> float:
    """In seconds or units of work. A quick proof is not kept back for long by its conflict."""
    if _is_patient(run):
        return math.inf
    if run.options.work:
        return _LEAST_SHRINKING
    brief = max(_QUICK_ANSWER - run.elapsed, _LEAST_SHRINKING)
    return brief if waited < _QUICK_ANSWER / 2 else min(2 * waited, _LONGEST_REASONS)
