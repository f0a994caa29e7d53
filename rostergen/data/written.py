"""How a roster writes a duty's times, breaks, activities and tasks, for `read_roster` to read."""

from rostergen.data.calendar import DAY
from rostergen.data.ward import Duty, Ward
from rostergen.lang.spec import Spec

BETWEEN_BREAKS = ", "  # in one cell of the long form
BETWEEN_TASKS = "; "  # and between activities


def clock_text(clock: int) -> str:
    return running_clock(clock % DAY)


def running_clock(clock: int) -> str:
    """The time from the midnight that opens a day, so `26:15` is on the next day."""
    return f"{clock // 60:02}:{clock % 60:02}"


def times_text(start: int, end: int) -> str:
    """Such as `22:00-06:00`. Where that could be misread, the clock runs on: `24:30-31:00`."""
    spelt = running_clock if start >= DAY or end - start >= DAY else clock_text
    return f"{spelt(start)}-{spelt(end)}"


def break_starts(spec: Spec, duty: Duty) -> list[str]:
    taken = zip(duty.as_worked(spec).breaks, duty.breaks, strict=False) if duty.breaks else ()
    return [clock_text(pause.starts[start]) for pause, start in taken]


def task_names(ward: Ward, duty: Duty) -> list[str]:
    return [ward.tasks[task].name for task in duty.tasks]


def spell_texts(spec: Spec, duty: Duty) -> list[str]:
    """Such as `Till 07:15-10:00`. Only in a shift of a day or more does the clock run on."""
    spells = duty.spells
    is_long = bool(spells) and spells[-1].end - spells[0].start >= DAY
    spelt = running_clock if is_long else clock_text
    return [f"{spec.activities[s.activity].name} {spelt(s.start)}-{spelt(s.end)}" for s in spells]


def details(ward: Ward, duty: Duty) -> str:
    """What follows the shift, its role and its times in a cell of a grid.

    Examples are ` @09:30 [Rounds; Stock]` and ` @10:00 [Till 07:15-10:00; Phone 10:30-13:45]`.
    """
    breaks = "".join(f" @{start}" for start in break_starts(ward.spec, duty))
    inside = [*spell_texts(ward.spec, duty), *task_names(ward, duty)]
    return f"{breaks} [{BETWEEN_TASKS.join(inside)}]" if inside else breaks


def duty_text(spec: Spec, duty: Duty, name: str | None = None) -> str:
    """The shift or another `name` for it, its role, and the times of a flexible shift."""
    words = [spec.shifts[duty.shift].name if name is None else name]
    words += [] if duty.role is None else [spec.posts.phrase(duty.role)]
    words += [times_text(*duty.times)] if duty.times else []
    return " ".join(words)


def duration_text(minutes: int) -> str:
    """Such as `8h` or `7h30`, as a table reads it."""
    return f"{minutes // 60}h" + (f"{minutes % 60:02}" if minutes % 60 else "")
