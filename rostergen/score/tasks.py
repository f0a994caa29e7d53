"""Tasks: whether each person can do theirs, and whether each has the people that it needs."""

from collections.abc import Iterator

from rostergen.data.terms import Rulebook
from rostergen.data.terms.tasks import qualified, task_weights
from rostergen.data.ward import Roster, Task, Ward
from rostergen.data.written import clock_text
from rostergen.lang.rules import CoverTasks
from rostergen.score import wording
from rostergen.score.breach import Breach
from rostergen.score.penalty import Penalty
from rostergen.score.timeline import Timeline, Worked


def task_holders(ward: Ward, roster: Roster) -> list[tuple[int, ...]]:
    """For each of `ward.tasks`, the people who have it."""
    holders: list[tuple[int, ...]] = [()] * len(ward.tasks)
    for person, line in enumerate(roster):
        for task in {task for duties in line for duty in duties for task in duty.tasks}:
            holders[task] += (person,)
    return holders


def unplaced_tasks(ward: Ward, roster: Roster) -> dict[int, int]:
    """The people missing from each task that lacks any, by its position in `ward.tasks`."""
    pairs = enumerate(zip(ward.tasks, task_holders(ward, roster), strict=True))
    return {n: task.people - len(held) for n, (task, held) in pairs if len(held) < task.people}


def judge_task_cover(book: Rulebook, roster: Roster) -> Iterator[Penalty]:
    ward = book.ward
    for rule in ward.spec.rules_of(CoverTasks):
        weights, holders = task_weights(book, rule), task_holders(ward, roster)
        for task, weight, held in zip(ward.tasks, weights, holders, strict=True):
            miss = task.people - len(held)
            if not miss:
                continue
            has = wording.people(ward.spec, len(held)) if held else "nobody"
            message = f"{_described(task)} has {has}, but needs {task.people}"
            if miss > 0:
                breach = Breach(miss, None if weight is None else weight * miss)
                yield breach.penalty(rule.name, None, [task.day], message, held)
            else:
                yield Breach(-miss, None).penalty("shifts", None, [task.day], message, held)


def judge_own_tasks(line: Timeline) -> Iterator[Penalty]:
    """The part of the built-in rule `shifts` that concerns one person's tasks."""
    tasks = line.calendar.ward.tasks
    if not tasks:
        return
    held = [
        (*line.calendar.task_interval(tasks[task]), task, shift)
        for shift in line.worked
        for task in shift.duty.tasks
    ]
    busy_until, busy_with = 0, None
    for start, end, position, shift in sorted(held, key=lambda entry: entry[:3]):
        faults = list(_faults(line, shift, tasks[position], start, end))
        if busy_with and start < busy_until:
            faults.append(f"overlaps {_described(busy_with)}")
        if not busy_with or end > busy_until:
            busy_until, busy_with = end, tasks[position]
        for fault in faults:
            message = f"{_described(tasks[position])} {fault}"
            yield Breach(1, None).penalty("shifts", line.position, [shift.day], message)


def _faults(line: Timeline, shift: Worked, task: Task, start: int, end: int) -> Iterator[str]:
    if not qualified(line.person, task):
        yield "needs someone who is qualified for it"
    name = line.calendar.ward.spec.shifts[shift.duty.shift].name
    if start < shift.start or end > shift.end:
        yield f"is not inside {name}"
    elif not any(a <= start and end <= b for a, b in line.calendar.working(shift.day, shift.duty)):
        yield f"runs into a break of {name}"


def _described(task: Task) -> str:
    return f"task {task.name} ({clock_text(task.start)} to {clock_text(task.end)})"
