"""Tasks as the solver takes them: a row for each, and the times at which a choice is at work."""

from collections.abc import Hashable
from fractions import Fraction

import numpy as np

from rostergen.codegen.facts.grid import Array, Grid
from rostergen.codegen.facts.prices import Prices, fitted
from rostergen.codegen.load.rows import Rows, RowSource
from rostergen.data.terms import Rulebook
from rostergen.data.terms.tasks import qualified, task_weights
from rostergen.data.ward import Task, Ward
from rostergen.errors import InputError
from rostergen.lang.rules import CoverTasks
from rostergen.solve.problem import Row, Tasks

Weights = dict[int, Fraction | None]  # by position in Ward.tasks; None is hard

MOST_WINDOWS = 50_000_000


def wanted_tasks(book: Rulebook) -> Weights:
    """A task that costs nothing to leave is given to nobody."""
    return {
        position: weight
        for rule in book.ward.spec.rules_of(CoverTasks)
        for position, weight in enumerate(task_weights(book, rule))
        if weight != 0 and book.ward.tasks[position].people
    }


def add_tasks(rows: Rows, prices: Prices, wanted: Weights) -> Tasks | None:
    if not wanted:
        return None
    grid, first = rows.grid, len(rows.rows)
    [rule] = grid.ward.spec.rules_of(CoverTasks)
    auxiliaries = rows.employees - len(grid.ward.staff)
    tasks = [grid.ward.tasks[position] for position in wanted]
    for task, (position, weight) in zip(tasks, wanted.items(), strict=True):
        people = fitted(task.people, task.place, "a number of people")
        row = (
            Row(people)
            if weight is None
            else Row(under=((people, prices.whole(weight, task.place)),))
        )
        rows.add(row, RowSource(rule.name, task.day, task=position), [])
    return Tasks(
        rows=np.arange(first, len(rows.rows), dtype=np.int32),
        times=np.array([grid.calendar.task_interval(task) for task in tasks], dtype=np.int32),
        qualified=np.pad(_qualified(grid.ward, tasks), ((0, auxiliaries), (0, 0))),
        windows=_windows(grid),
    )


def _qualified(ward: Ward, tasks: list[Task]) -> Array:
    columns: dict[Hashable, list[bool]] = {}
    keys = [(task.skill, task.level, task.employees) for task in tasks]
    for key, task in zip(keys, tasks, strict=True):
        if key not in columns:
            columns[key] = [qualified(person, task) for person in ward.staff]
    return np.array([columns[key] for key in keys], dtype=bool).T.copy()


def _windows(grid: Grid) -> Array:
    spec, days = grid.ward.spec, grid.ward.days
    each = 1 + max((len((shift.flexible or shift).breaks) for shift in spec.shifts), default=0)
    if days * grid.legal * spec.shifts_a_day * each > MOST_WINDOWS:
        raise InputError(
            f"{spec.path}: shifts, roles and breaks give more than {MOST_WINDOWS:,} stretches of"
            " work in which tasks could lie; declare fewer, or shorten the period"
        )
    duties, slots = grid.timed_duties()
    times = np.zeros((days, len(duties) + 1, each, 2), dtype=np.int32)  # the last is an empty slot
    for day in range(days):
        for position, duty in enumerate(duties):
            if working := grid.calendar.working(day, duty):
                times[day, position, : len(working)] = working
    return np.ascontiguousarray(times[:, slots].reshape(days, grid.legal, -1, 2))
