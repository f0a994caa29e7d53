"""Reads a published roster against data that have changed since."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from rostergen.data.calendar import DAY
from rostergen.data.faults import Faults
from rostergen.data.names import fold, split_list
from rostergen.data.notices import Notice
from rostergen.data.roster import open_roster, roster_in, strangers
from rostergen.data.schema import roster_schema
from rostergen.data.table import Table
from rostergen.data.ward import Duty, Line, Person, Roster, Skill, Task, Ward
from rostergen.errors import InputError
from rostergen.lang.rules import CoverTasks


@dataclass(frozen=True)
class Published:
    roster: Roster  # someone who has joined since has no shifts
    departed: dict[str, Line]  # those who have shifts, but are no longer among the staff
    cancelled: tuple[str, ...] = ()  # tasks that it gives on days for which the table has none


def read_published(ward: Ward, path: Path, warnings: list[Notice] | None = None) -> Published:
    sheet = open_roster(ward, path)
    table, gone = Table("roster", roster_schema(ward.spec), sheet, Faults()), strangers(ward, sheet)
    # The skills of those who left are unknown. With one role, a shift without a role can be read.
    skills = dict.fromkeys(ward.spec.roles[:1], Skill())
    extra = [Person(name, ((0, {}),), skills) for name in gone]
    unknown = [Task(name, 0, 0, 0) for name in _unknown_tasks(ward, table)]
    wider = replace(ward, staff=(*ward.staff, *extra), tasks=(*ward.tasks, *unknown))
    lines, cancelled = _without_cancelled(wider, roster_in(wider, sheet, warnings), len(ward.tasks))
    count = len(ward.staff)
    if gone and not any(map(any, lines[:count])):
        raise InputError(f"{path}: nobody who works in this roster is in the staff table")
    return Published(lines[:count], dict(zip(gone, lines[count:], strict=True)), cancelled)


def _unknown_tasks(ward: Ward, table: Table) -> Iterator[str]:
    known = {fold(task.name) for task in ward.tasks}
    for row in table.rows() if ward.spec.rules_of(CoverTasks) else ():
        lists = [row.text("tasks"), *re.findall(r"\[([^\[\]]*)\]", " ".join(row.cells))]
        for name in map(str.strip, re.split(r"[;\n]", ";".join(lists))):
            parts = split_list(name, lambda part: fold(part) in known)
            if fold(name) not in known and not known.issuperset(map(fold, parts)):
                known.add(fold(name))
                yield name


def _without_cancelled(ward: Ward, roster: Roster, real: int) -> tuple[Roster, tuple[str, ...]]:
    """Drops the cancelled tasks. One cancelled for a single day was read as another day's task."""
    cancelled: dict[str, None] = {}

    def current(day: int, duty: Duty) -> Duty:
        shift, kept = duty.as_worked(ward.spec), []
        for position in duty.tasks:
            task = ward.tasks[position]
            start = (task.day - day) * DAY + task.start
            inside = (shift.start or 0) <= start < (shift.end or 0)
            if position < real and (inside or task.day == day):
                kept.append(position)
            else:
                cancelled[task.name] = None
        return duty._replace(tasks=tuple(kept))

    lines = tuple(
        tuple(tuple(current(day, duty) for duty in duties) for day, duties in enumerate(line))
        for line in roster
    )
    return lines, tuple(cancelled)
