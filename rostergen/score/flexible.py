"""The part of the built-in rule `shifts` on a flexible shift's times, and on activities."""

from collections.abc import Iterator
from itertools import pairwise

from rostergen.data.calendar import Calendar
from rostergen.data.terms.workload import STEP
from rostergen.data.ward import Duty, Person, Spell
from rostergen.lang.spec import Flexibility, Shift, united
from rostergen.score import wording
from rostergen.score.breach import Breach
from rostergen.score.penalty import Penalty
from rostergen.score.timeline import Timeline
from rostergen.score.workload import clock_time

_Fault = tuple[int, str]  # the miss and the message


def judge_times_and_spells(line: Timeline) -> Iterator[Penalty]:
    spec = line.calendar.ward.spec
    for day, duty, *_ in line.worked:
        if day < 0:
            continue
        shift = spec.shifts[duty.shift]
        faults = list(_wrong_times(shift, duty))
        if not spec.has_activities(duty.shift):
            faults += [(1, f"{shift.name} takes no activities")] if duty.spells else []
        elif duty.times or not shift.flexible:
            faults += _wrong_spells(line.calendar, line.person, day, duty)
        for miss, message in faults:
            yield Breach(miss, None).penalty("shifts", line.position, [day], message)


def _wrong_times(shift: Shift, duty: Duty) -> Iterator[_Fault]:
    flexible = shift.flexible
    if flexible is None:
        if duty.times and duty.times != (shift.start, shift.end):
            yield 1, f"{shift.name} has fixed times, and cannot be {wording.span(*duty.times)}"
    elif duty.times is None:
        yield 1, f"{shift.name} has no start and end"
    elif not flexible.allows(*duty.times):
        yield 1, f"{shift.name} {wording.span(*duty.times)} {_why_not(flexible, *duty.times)}"


def _why_not(flexible: Flexibility, start: int, end: int) -> str:
    lengths, lasts = flexible.lengths, f"lasts {wording.time(end - start)}"
    if end - start < lengths[0]:
        return f"{lasts}, at least {wording.time(lengths[0])}"
    if end - start > lengths[-1]:
        return f"{lasts}, at most {wording.time(lengths[-1])}"
    if end > flexible.latest_end:
        return f"ends after {wording.clock(flexible.latest_end)}"
    if start not in flexible.starts:
        nearest = min(flexible.starts, key=lambda other: abs(other - start))
        return f"starts at a time that is not offered; the nearest is {wording.clock(nearest)}"
    nearest = min(lengths, key=lambda other: abs(other - end + start))
    return f"{lasts}, which is not offered; the nearest is {wording.time(nearest)}"


def _wrong_spells(calendar: Calendar, person: Person, day: int, duty: Duty) -> Iterator[_Fault]:
    """A spell may be written across a break, which then cuts it in two."""
    spec = calendar.ward.spec
    name, (opens, closes) = spec.shifts[duty.shift].name, duty.clock(spec)

    def between(start: int, end: int) -> str:
        return f"from {clock_time(calendar, day, start)} to {clock_time(calendar, day, end)}"

    for activity, start, end in duty.spells:
        listed = f"{spec.activities[activity].name} {wording.span(start, end)}"
        if not (opens or 0) <= start < end <= (closes or 0):
            yield 1, f"{listed} does not lie within {name}"
        elif start % STEP or end % STEP:
            yield 1, f"{listed} does not keep to steps of {STEP} minutes"
    spells = _joined(calendar.spells(day, duty))
    for start, end in _gaps(calendar.working(day, duty), spells):
        yield end - start, f"{name} has no activity {between(start, end)}"
    for number, one in enumerate(spells):
        for other in spells[number + 1 :]:
            if other.start < (end := min(one.end, other.end)):
                both = " and ".join(spec.activities[s.activity].name for s in (one, other))
                yield end - other.start, f"{both} overlap {between(other.start, end)}"
    for number, start, end in spells:
        declared = spec.activities[number]
        if (short := declared.least - (end - start)) > 0:
            lasts = f"lasts {wording.time(end - start)}, at least {wording.time(declared.least)}"
            yield short, f"{declared.name} {between(start, end)} {lasts}"
    for number in sorted({spell.activity for spell in spells}):
        declared = spec.activities[number]
        if not person.holds(declared.skill, declared.level):
            level = f" at level {declared.level}" if declared.level > 1 else ""
            yield 1, f"on {declared.name} without the skill {declared.skill}{level}"


def _joined(spells: list[Spell]) -> list[Spell]:
    """In order of start, with the spells of one activity that touch as one."""
    found = [
        Spell(activity, *span)
        for activity in {spell.activity for spell in spells}
        for span in united((s.start, s.end) for s in spells if s.activity == activity)
    ]
    return sorted(found, key=lambda spell: (spell.start, spell.activity))


def _gaps(working: list[tuple[int, int]], spells: list[Spell]) -> Iterator[tuple[int, int]]:
    """The working time that no spell holds. Each spell lies within one stretch of it."""
    for opens, closes in working:
        held = united((s.start, s.end) for s in spells if opens <= s.start < closes)
        for (_, start), (end, _) in pairwise([(opens, opens), *held, (closes, closes)]):
            if start < end:
                yield start, end
