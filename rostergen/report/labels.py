"""What stands in a cell: the full text that reads back, or a short code for narrow grids."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from rostergen.data.calendar import DAY
from rostergen.data.ward import Day, Duty, Task, Ward
from rostergen.data.written import clock_text, details
from rostergen.lang.spec import Shift, Spec
from rostergen.report.wording import printable


def duty_text(spec: Spec, duty: Duty) -> str:
    name = spec.shifts[duty.shift].name
    return name if duty.role is None else f"{name} as {spec.roles[duty.role]}"


def written_day(ward: Ward, day: Day) -> str:
    """With breaks and tasks, as `check` reads it."""
    return " + ".join(duty_text(ward.spec, duty) + details(ward, duty) for duty in day)


def clock_times(shift: Shift) -> str:
    return "" if shift.start is None or shift.end is None else _between(shift.start, shift.end)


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


def short_codes(names: Sequence[str]) -> list[str]:
    """A distinct code for each name: its initial where no other name shares that."""
    words = [re.findall(r"[^\W\d_]+|\d+", name) or ["X"] for name in names]
    initials = Counter(each[0][0].upper() for each in words)
    kept = {name for name in names if len(name) <= 2 and name.isalnum()}
    taken = set(kept)
    codes = []
    for name, each in zip(names, words, strict=True):
        shared = initials[each[0][0].upper()] > 1
        code = name if name in kept else next(c for c in _codes(each, shared) if c not in taken)
        taken.add(code)
        codes.append(printable(code))
    return codes


def _codes(words: list[str], shared: bool) -> Iterator[str]:
    initial = words[0][0].upper()
    if not shared:
        yield initial
    if len(words) > 1:
        last = words[-1]
        yield initial + (last if last.isdigit() and len(last) < 3 else last[0].upper())
    for letter in "".join(words)[1:]:
        yield initial + letter
    count = 1
    while True:
        count += 1
        yield f"{initial}{count}"
