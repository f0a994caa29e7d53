"""Duties, breaks, activities and tasks in words, by the names that the spec gives them."""

from rostergen.data.calendar import DAY
from rostergen.data.ward import Day, Duty, Spell, Task, Ward
from rostergen.data.written import clock_text, details
from rostergen.data.written import duty_text as duty_text
from rostergen.lang.spec import Shift, Spec


def written_day(ward: Ward, day: Day) -> str:
    """With times, breaks, activities and tasks, as `check` reads it."""
    return " + ".join(duty_text(ward.spec, duty) + details(ward, duty) for duty in day)


def details_in_words(spec: Spec) -> str:
    """What can differ between two days with the same shifts."""
    return "breaks or activities" if spec.activities else "breaks or tasks"


def clock_times(shift: Shift) -> str:
    """Such as "22:00-07:30", "07:00-11:00 next day" or "22:00-07:00 (standby)"."""
    if shift.start is None or shift.end is None:
        return "(standby)" if shift.standby else ""
    if shift.flexible:
        return f"between {clock_text(shift.start)} and {clock_text(shift.end)}" + ending_day(
            shift, DAY
        )
    times = _between(shift.start, shift.end) + ending_day(shift, DAY)
    return f"{times} (standby)" if shift.standby else times


def ending_day(shift: Shift, shortest: int) -> str:
    """Words to follow the time at which a shift ends, if it lasts `shortest` minutes or more."""
    if shift.start is None or shift.end is None or shift.end - shift.start < shortest:
        return ""
    return " next day" if shift.end < 2 * DAY else f" {shift.end // DAY} days later"


def task_times(task: Task) -> str:
    return _between(task.start, task.end) + (" next day" if task.start >= DAY else "")


def break_times(spec: Spec, duty: Duty) -> list[tuple[int, int]]:
    """Start and end of each break taken, on the clock."""
    taken = zip(duty.as_worked(spec).breaks, duty.breaks, strict=False)
    return [(pause.starts[at], pause.starts[at] + pause.length) for pause, at in taken]


def worked_spells(spec: Spec, duty: Duty) -> list[Spell]:
    """The duty's spells on the clock, cut at its breaks. A spec's only activity needs no spells."""
    shift, spells = duty.as_worked(spec), duty.spells
    if not spells and len(spec.activities) == 1 and spec.has_activities(duty.shift):
        spells = (Spell(0, shift.start or 0, shift.end or 0),)
    for opens, closes in break_times(spec, duty):
        parts = (  # what lies before the break, and what lies after it
            (s._replace(end=min(s.end, opens)), s._replace(start=max(s.start, closes)))
            for s in spells
        )
        spells = tuple(part for both in parts for part in both if part.start < part.end)
    return list(spells)


def agenda(ward: Ward, day: int, duty: Duty) -> list[str]:
    """The breaks, activities and tasks of a duty in order of time, such as "09:30-10:00 break"."""
    spec = ward.spec
    entries = [(start, end, "break") for start, end in break_times(spec, duty)]
    entries += [
        (s.start, s.end, spec.activities[s.activity].name) for s in worked_spells(spec, duty)
    ]
    for task in (ward.tasks[position] for position in duty.tasks):
        later = DAY * (task.day - day)
        entries.append((later + task.start, later + task.end, task.name))
    return [f"{_between(start, end)} {name}" for start, end, name in sorted(entries)]


def _between(start: int, end: int) -> str:
    return f"{clock_text(start)}-{clock_text(end)}"
