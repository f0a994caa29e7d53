"""Names a small set of hard conditions that no roster keeps."""

import contextlib
from collections.abc import Sequence
from dataclasses import replace

from rostergen.data.ward import Ward
from rostergen.errors import InputError
from rostergen.reasons import wording
from rostergen.reasons.causes import causes
from rostergen.reasons.conditions import Condition, hard_conditions
from rostergen.reasons.counting import Count, count
from rostergen.reasons.feasibility import examine
from rostergen.reasons.reach import out_of_reach
from rostergen.reasons.shrinking import Shrinking
from rostergen.reasons.solver import Solver
from rostergen.report.period import Period
from rostergen.report.reasons import Cause, Conflict

# Someone is waiting, and a conflict that is nearly minimal serves them almost as well.
_SECONDS, _LEAST_SECONDS, _PERSON_DAYS = 9.0, 4.0, 1500


def counted_conflict(ward: Ward) -> Conflict | None:
    """For any ward. None says nothing about whether it has a roster."""
    found = count(ward, hard_conditions(ward))
    return found and _counted(ward, found)


def is_ruled_out(ward: Ward, solver: Solver) -> bool:
    """Whether a search that ignores every cost proves that there is no roster."""
    return examine(ward, hard_conditions(ward), solver).conflicting


def find_conflict(ward: Ward, solver: Solver) -> Conflict:
    """For a ward that is proven to have no roster."""
    return counted_conflict(ward) or searched_conflict(ward, solver)


def searched_conflict(ward: Ward, solver: Solver, waited: float = 0.0) -> Conflict:
    """As `find_conflict`, where counting has failed and the proof took `waited` seconds."""
    size = max(1, len(ward.staff) * ward.days / _PERSON_DAYS)
    solver = solver.part(1, max(size * _SECONDS - waited, size * _LEAST_SECONDS))
    every = hard_conditions(ward)
    shrinking = Shrinking(ward, every, solver.part(0.9))
    shrinking.run()
    conditions, past = shrinking.conflict, tuple[Cause, ...]()
    with contextlib.suppress(InputError):  # as in shrinking, an attribute may overflow
        past = _past(ward, conditions, solver.part(0.5))
        if conditions and (found := out_of_reach(ward, conditions, every, solver)):
            conflict = _counted(ward, found)
            minimal = shrinking.minimal and len(found.conditions) == len(conditions)
            return replace(conflict, causes=conflict.causes + past, minimal=minimal)
    listed = causes(ward, conditions) + past
    return Conflict(
        message=_heading(ward, conditions, listed),
        causes=listed,
        counted=False,
        minimal=shrinking.minimal,
    )


def _counted(ward: Ward, found: Count) -> Conflict:
    listed = causes(ward, found.conditions, found.remarks)
    return Conflict(message=found.message, causes=listed, counted=True, minimal=False)


def _past(ward: Ward, conditions: Sequence[Condition], solver: Solver) -> tuple[Cause, ...]:
    """History cannot be lifted, but the user should hear of it where it may play a part."""
    tables = [table for table in ("history", "carry") if any(getattr(p, table) for p in ward.staff)]
    if not tables or not any(condition.whole for condition in conditions):
        return ()
    afresh = replace(ward, staff=tuple(replace(p, history=(), carry={}) for p in ward.staff))
    if examine(afresh, conditions, solver).conflicting:
        return ()
    place, message = " and ".join(tables), "what was worked before the period"
    return (Cause(rule="history", place=place, employees=(), days=(), message=message),)


def _heading(ward: Ward, conditions: Sequence[Condition], listed: Sequence[Cause]) -> str:
    people = {condition.person for condition in conditions}
    days = {day for condition in conditions if (day := condition.day(ward)) is not None}
    what = "this cannot be kept" if len(listed) == 1 else "these cannot all be kept"
    if len(people) == 1 and (person := people.pop()) is not None:
        return f"{ward.staff[person].name}: {what}."
    what += f" with a staff of {len(ward.staff)}."
    if 0 < len(days) <= 7:
        when = wording.days(Period(ward), days)
        return f"{when[0].upper()}{when[1:]}: {what}"
    return what.capitalize()
