"""How a roster writes a duty's breaks and tasks, so that `read_roster` reads them back."""

from rostergen.data.calendar import DAY
from rostergen.data.ward import Duty, Ward
from rostergen.lang.spec import Spec

BETWEEN_BREAKS = ", "  # in one cell of the long form
BETWEEN_TASKS = "; "


def clock_text(clock: int) -> str:
    return f"{clock % DAY // 60:02}:{clock % 60:02}"


def break_starts(spec: Spec, duty: Duty) -> list[str]:
    taken = zip(spec.shifts[duty.shift].breaks, duty.breaks, strict=False)
    return [clock_text(pause.starts[start]) for pause, start in taken]


def task_names(ward: Ward, duty: Duty) -> list[str]:
    return [ward.tasks[task].name for task in duty.tasks]


def details(ward: Ward, duty: Duty) -> str:
    """What follows the shift and its role in a cell of a grid: ` @09:30 [Rounds; Stock]`."""
    breaks = "".join(f" @{start}" for start in break_starts(ward.spec, duty))
    return f"{breaks} [{BETWEEN_TASKS.join(task_names(ward, duty))}]" if duty.tasks else breaks


def duration_text(minutes: int) -> str:
    """Such as `8h` or `7h30`, as a table reads it."""
    return f"{minutes // 60}h" + (f"{minutes % 60:02}" if minutes % 60 else "")
