"""Names a small set of hard conditions that no roster keeps."""

import contextlib
from collections.abc import Sequence
from dataclasses import replace

from rostergen.data.ward import Ward
from rostergen.errors import InputError
from rostergen.lang.rules import PaidTime, Total
from rostergen.reasons import wording
from rostergen.reasons.causes import causes
from rostergen.reasons.conditions import Condition, hard_conditions
from rostergen.reasons.counting import CountedProof, count
from rostergen.reasons.feasibility import examine
from rostergen.reasons.givens import (
    coming_causes,
    history_cause,
    paid_days,
    whose,
    with_paid_leave,
    without_coming,
    without_paid_leave,
)
from rostergen.reasons.reach import out_of_reach
from rostergen.reasons.shrinking import Shrinking
from rostergen.reasons.solver import Solver
from rostergen.reoptimisation.excuses import has_history, without_history
from rostergen.report.period import Period
from rostergen.report.reasons import Cause, Conflict

# Shrinking is cut short, since a nearly minimal conflict serves a waiting user almost as well.
_SECONDS, _LEAST_SECONDS, _PERSON_DAYS = 9.0, 4.0, 1500


def counted_conflict(ward: Ward) -> Conflict | None:
    """A conflict that counting proves. None says nothing about whether the ward has a roster."""
    found = count(ward, hard_conditions(ward))
    if found is None:
        return None
    needed = found.conditions
    by_history = _reads_history(ward, needed) and not count(without_history(ward), needed)
    return _counted(ward, found, [history_cause(ward, whose(needed))] if by_history else [])


def is_ruled_out(ward: Ward, solver: Solver) -> bool:
    """Whether a search that ignores every cost proves that there is no roster."""
    return examine(ward, hard_conditions(ward), solver).conflicting


def find_conflict(ward: Ward, solver: Solver) -> Conflict:
    """The conflict of a ward that is proven to have no roster."""
    return counted_conflict(ward) or searched_conflict(ward, solver)


def conflict_if_any(ward: Ward, solver: Solver) -> Conflict | None:
    """A conflict, if one can be proven. None says nothing about whether the ward has a roster."""
    counted = counted_conflict(ward)
    if counted is None and is_ruled_out(ward, solver.part(0.3)):
        return searched_conflict(ward, solver)
    return counted


def searched_conflict(ward: Ward, solver: Solver, waited: float = 0.0) -> Conflict:
    """As `find_conflict`, where counting has failed and the proof took `waited` seconds."""
    size = max(1, len(ward.staff) * ward.days / _PERSON_DAYS)
    solver = solver.part(1, max(size * _SECONDS - waited, size * _LEAST_SECONDS))
    every = hard_conditions(ward)
    shrinking = Shrinking(ward, every, solver.part(0.9))
    shrinking.run()
    conditions = shrinking.conflict
    listed, around = list(causes(ward, conditions)), list[Cause]()

    def needs(given: Ward) -> bool:
        """Whether the conflict may go away in this ward, which lacks something that is given."""
        return not examine(given, conditions, solver.part(0.4)).conflicting

    with contextlib.suppress(InputError):  # as in shrinking, an attribute may overflow
        if _reads_history(ward, conditions) and needs(without_history(ward)):
            around = [history_cause(ward, whose(conditions))]
        if (coming := coming_causes(ward, conditions)) and needs(without_coming(ward)):
            around += coming
        paid = paid_days(ward, _under_paid_time(ward, conditions))
        if paid and needs(without_paid_leave(ward)):
            listed = with_paid_leave(ward, listed, paid)
        if conditions and (found := out_of_reach(ward, conditions, every, solver)):
            minimal = shrinking.minimal and len(found.conditions) == len(conditions)
            return replace(_counted(ward, found, around), minimal=minimal)
    listed += around
    return Conflict(
        message=_heading(ward, conditions, listed),
        causes=tuple(listed),
        counted=False,
        minimal=shrinking.minimal,
    )


def _counted(ward: Ward, found: CountedProof, around: Sequence[Cause]) -> Conflict:
    listed = with_paid_leave(ward, causes(ward, found.conditions, found.remarks), found.paid)
    return Conflict(message=found.message, causes=(*listed, *around), counted=True, minimal=False)


def _reads_history(ward: Ward, conditions: Sequence[Condition]) -> bool:
    return has_history(ward) and any(condition.whole for condition in conditions)


def _under_paid_time(ward: Ward, conditions: Sequence[Condition]) -> list[int]:
    """The people whose paid leave counts towards a total among the conditions."""
    totals = (
        r for r in ward.spec.rules if isinstance(r.body, Total) and r.body.measure == PaidTime()
    )
    names = {rule.name for rule in totals}
    return sorted({c.person for c in conditions if c.rule in names and c.person is not None})


def _heading(ward: Ward, conditions: Sequence[Condition], listed: Sequence[Cause]) -> str:
    days = {day for condition in conditions if (day := condition.day(ward)) is not None}
    what = "this cannot be kept" if len(listed) == 1 else "these cannot all be kept"
    if (person := whose(conditions)) is not None:
        if any(cause.rule == "history" for cause in listed):
            what = "what was worked before the period leaves no way to keep "
            what += "this" if len(listed) == 2 else "all of these"
        return f"{ward.staff[person].name}: {what}."
    what += f" with a staff of {len(ward.staff)}."
    if 0 < len(days) <= 7:
        when = wording.days(Period(ward), days)
        return f"{when[0].upper()}{when[1:]}: {what}"
    return what.capitalize()
