"""The `tasks` table."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from rostergen.data.calendar import DAY
from rostergen.data.faults import CellError, quote
from rostergen.data.names import fold
from rostergen.data.sizes import MAX_PERSON_TASKS, MAX_STAFF, MAX_TASK_NAME, MAX_TASKS
from rostergen.data.table import Row, Table
from rostergen.data.tables.context import Context
from rostergen.data.tables.hours import RowTimes
from rostergen.data.tables.skills import Skills, read_level
from rostergen.data.tables.when import Kind, When
from rostergen.data.ward import Task
from rostergen.data.written import clock_text

_Placed = tuple[Task, Row]


def read_tasks(context: Context, table: Table, skills: Skills) -> list[Task]:
    """One Task for each day of each row, in order of start, less those that are replaced."""
    when, hours = When(context, table, needed=False), RowTimes(table)
    rows = [(row, when.days(row), _task(context, row, hours, skills)) for row in table.rows()]
    strongest: dict[tuple[str, int], Kind] = {}
    for _, days, task in rows:
        name = fold(task.name) if task else ""
        for day, reason in days.items():
            strongest[name, day] = max(reason.kind, strongest.get((name, day), reason.kind))
    people = len(context.people.exact) if context.people else 1
    by_name: dict[str, list[_Placed]] = defaultdict(list)
    for count, placed in enumerate(
        (replace(task, day=day), row)
        for row, days, task in rows
        if task and task.people and (name := fold(task.name))
        for day, reason in days.items()
        if reason.kind == strongest[name, day]
    ):
        if count == MAX_TASKS:
            raise table.sheet.too_large(f"{MAX_TASKS:,} tasks")
        if (count + 1) * people > MAX_PERSON_TASKS:
            raise table.sheet.too_large(f"{MAX_PERSON_TASKS:,} tasks times people")
        by_name[fold(placed[0].name)].append(placed)
    named = [placed for namesakes in by_name.values() for placed in _told_apart(namesakes)]
    return _checked(named)


def _task(context: Context, row: Row, hours: RowTimes, skills: Skills) -> Task | None:
    numbers = row.table.numbers
    name, people = row.need("task", _name), row.get("people", numbers.count)
    skill, level = row.get("skill", skills.demanded), read_level(row)
    employees, weight = row.get("employees", context.several), row.get("weight", numbers.weight)
    if fold(row.text("weight")) == "hard":
        row.fault("weight", "a task is hard when `cover tasks` has no cost and this is blank")
    if people and people > MAX_STAFF:
        row.fault("people", f"a task can need at most {MAX_STAFF:,} people")
    cancels = people == 0 and not row.given("start") and not row.given("end")
    span = (0, 1) if cancels else hours.span(row)
    if span and span[1] - span[0] == DAY and row.text("start") == row.text("end"):
        row.fault("end", "this task ends as it starts")
    if not (name and span and row.sound):
        return None
    who = None if employees is None else frozenset(employees)
    return Task(
        name, 0, *span, 1 if people is None else people, skill, level, who, weight, row.place
    )


def _name(text: str) -> str:
    if any(sign in text for sign in ";[]") or fold(text) == "-":
        raise CellError(
            "a task's name cannot be a dash or hold `;`, `[` or `]`, as rosters use them"
        )
    if len(text) > MAX_TASK_NAME:
        raise CellError(f"a task's name can have at most {MAX_TASK_NAME} characters")
    return " ".join(text.split())


def _start(placed: _Placed) -> int:
    return placed[0].day * DAY + placed[0].start


def _too_close(namesakes: list[_Placed]) -> Iterator[tuple[_Placed, _Placed]]:
    """Those that one shift could hold together, so that a roster could not say which it means."""
    pairs = pairwise(sorted(namesakes, key=_start))
    return ((one, other) for one, other in pairs if _start(other) - _start(one) < DAY)


def _told_apart(namesakes: list[_Placed]) -> Iterator[_Placed]:
    name, timed = namesakes[0][0].name, any(_too_close(namesakes))
    for task, row in namesakes:
        yield replace(task, name=f"{name} {clock_text(task.start)}" if timed else name), row


def _checked(named: list[_Placed]) -> list[Task]:
    by_name: dict[str, list[_Placed]] = defaultdict(list)
    for placed in named:
        by_name[placed[0].name].append(placed)
    for name, namesakes in by_name.items():
        for (_, first), (_, row) in _too_close(namesakes):
            row.fault(
                "task",
                f"row {first.number} already has {quote(name)};"
                " give it another name, or raise `people`",
            )
    return [task for task, _ in sorted(named, key=lambda p: (_start(p), p[1].number))]
