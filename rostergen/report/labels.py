"""Duties, breaks and tasks in words, by the names that the spec gives them."""

from rostergen.data.calendar import DAY
from rostergen.data.ward import Day, Duty, Task, Ward
from rostergen.data.written import clock_text, details
from rostergen.lang.spec import Shift, Spec


def duty_text(spec: Spec, duty: Duty) -> str:
    name = spec.shifts[duty.shift].name
    return name if duty.role is None else f"{name} {spec.posts.phrase(duty.role)}"


def written_day(ward: Ward, day: Day) -> str:
    """With breaks and tasks, as `check` reads it."""
    return " + ".join(duty_text(ward.spec, duty) + details(ward, duty) for duty in day)


def clock_times(shift: Shift) -> str:
    """Such as "22:00-07:30", "07:00-11:00 next day" or "22:00-07:00 (standby)"."""
    if shift.start is None or shift.end is None:
        return "(standby)" if shift.standby else ""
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
    taken = zip(spec.shifts[duty.shift].breaks, duty.breaks, strict=False)
    return [(pause.starts[at], pause.starts[at] + pause.length) for pause, at in taken]


def agenda(ward: Ward, day: int, duty: Duty) -> list[str]:
    """The breaks and tasks of a duty in order of time, such as "09:30-10:00 break"."""
    entries = [(start, end, "break") for start, end in break_times(ward.spec, duty)]
    for task in (ward.tasks[position] for position in duty.tasks):
        later = DAY * (task.day - day)
        entries.append((later + task.start, later + task.end, task.name))
    return [f"{_between(start, end)} {name}" for start, end, name in sorted(entries)]


def _between(start: int, end: int) -> str:
    return f"{clock_text(start)}-{clock_text(end)}"
