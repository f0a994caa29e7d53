"""Checks the activities between which people move within a shift."""

from rostergen.lang import capacity
from rostergen.lang.check import literals
from rostergen.lang.check.scope import Scope
from rostergen.lang.mistakes import Mistake
from rostergen.lang.names import quote
from rostergen.lang.spec import Activity, Shift
from rostergen.lang.syntax import Node


def declare_activities(node: Node, scope: Scope) -> None:
    """The least time and the skill hold for every activity that the statement names."""
    for kind in ("least_spell", "needs"):
        if len(stated := [part for part in node.parts if part.kind == kind]) > 1:
            advice = "activities that differ in this need a line each"
            raise Mistake(stated[1], "this line already says that", advice)
    spell, needs = node.find("least_spell"), node.find("needs")
    least = literals.on_step(spell.parts[0]) if spell else 0
    lengths = [shift.longest for shift in scope.shifts if shift.is_timed_work]
    if spell and lengths and least > max(lengths):
        raise Mistake(spell, "no shift is long enough for so much time on one activity")
    skill, level = needs.parts[0].text if needs else None, 1
    if needs and (written := needs.find("NUMBER")):
        level = literals.whole(written, "a level", 1, capacity.LARGEST)
    is_first = not scope.activities
    for name in (part for part in node.parts if part.kind in ("NAME", "STRING")):
        scope.count("activities", capacity.ACTIVITIES, name)
        declared = scope.declare("an activity", name, any_case=True)
        scope.activities.append(Activity(declared, least, skill, level))
        if set(declared) & set(";[]"):
            advice = "a roster needs these signs to list a shift's activities"
            raise Mistake(name, "the name of an activity cannot hold `;`, `[` or `]`", advice)
    if is_first:
        _check_shifts(node, scope)


def named_activities(node: Node, scope: Scope) -> frozenset[int]:
    names = [activity.name for activity in scope.activities]
    for name in node.parts:
        if name.text not in names:
            advice = f"declare it: `activity {quote(name.text)}`"
            raise scope.unknown(name, "activity", names, advice)
    return frozenset(names.index(name.text) for name in node.parts)


def _check_shifts(node: Node, scope: Scope) -> None:
    timed = [shift for shift in scope.shifts if shift.is_timed_work]
    if not timed and not scope.unread:
        advice = "give the shifts their times, as in `shift Early 07:00 to 15:00`"
        raise Mistake(node, "activities need a shift with clock times, and none has", advice)
    step = capacity.WORKLOAD_STEP
    for shift in timed:
        if any(time % step for time in _times(shift)):
            message = f"activities change every {step} minutes, and `{shift.name}` has other times"
            raise Mistake(node, message, f"round its times and breaks to {step} minutes")


def _times(shift: Shift) -> list[int]:
    breaks = (time for pause in shift.breaks for time in (pause.length, *pause.starts))
    return [shift.start or 0, shift.end or 0, *breaks]
