"""Gives tasks places in a line, after the days.

A *slot* holds tasks of one day that all overlap, so a person makes one choice there too: one of
them, or 0 for none. Masks, branching and diving then treat a task just as they treat a shift.
"""

from dataclasses import replace
from functools import cache

import numpy as np
from numpy.typing import NDArray

from rostergen.errors import InputError
from rostergen.solve.native.structs import struct_array
from rostergen.solve.problem import FORBIDDEN, Contract, Ints, Lines, Problem, Profile, Row, Tasks

_WIDEST = 32  # choices in a slot, unless a day has more
_MOST_CELLS = 100_000_000  # over all people and slots; about 1.2 GB


class Slots:
    """`problem` is the given one with costs and profiles for all places. A *job* is a task on a
    day whose shifts can hold it: a task in the small hours may have two."""

    def __init__(self, problem: Problem) -> None:
        self._given = self.problem = problem
        self.day_of_place = np.arange(problem.days)
        if problem.tasks is None:
            return
        self._tasks = tasks = problem.tasks
        self._needs = np.array([_need(problem.rows[row]) for row in tasks.rows.tolist()], np.int32)
        held = [_held_on(tasks, day) for day in range(problem.days)]
        self.peaks = _peaks(tasks, held)
        crowd = max(map(len, self.peaks), default=0)
        choices = max(problem.choices, min(_WIDEST, crowd // 3 + 1))
        slots = [_slots(tasks, of_day, choices - 1) for of_day in held]
        counts = [len(of_day) for of_day in slots]
        if len(problem.employees) * sum(counts) * choices > _MOST_CELLS:
            raise InputError(
                f"{len(tasks.rows):,} tasks are too many for {len(problem.employees):,} people with"
                f" {problem.choices:,} ways to spend a day; solve a shorter period, or give the"
                " shifts fewer roles or places for their breaks"
            )
        self.first_slot = np.cumsum([problem.days, *counts]).astype(np.int32)
        self.first_job = np.cumsum([0, *map(len, held)]).astype(np.int32)
        self.day_of_place = np.append(self.day_of_place, np.repeat(self.day_of_place, counts))
        listed = [
            (place, choice, task)
            for place, slot in enumerate((s for of_day in slots for s in of_day), problem.days)
            for choice, task in enumerate(slot, 1)
        ]
        place, choice, task = np.array(listed, np.intp).reshape(-1, 3).T
        order = np.lexsort((tasks.times[task, 1], self.day_of_place[place]))
        self._task = task[order]
        start, end = tasks.times[self._task].T
        self.jobs = struct_array(
            problem.module.ffi,
            "RgJob",
            place=place[order],
            choice=choice[order],
            row=tasks.rows[self._task],
            start=start,
            end=end,
        )
        more = choices - problem.choices
        self.windows = np.pad(tasks.windows, ((0, 0), (0, more), (0, 0), (0, 0))).astype(np.int32)
        self.problem = self._widened(choices)

    def _widened(self, choices: int) -> Problem:
        given, jobs, more = self._given, self.jobs, choices - self._given.choices
        places = len(self.day_of_place)
        job_cells = jobs["place"].astype(np.intp) * choices + jobs["choice"]

        @cache
        def contract(old: Contract) -> Contract:
            return replace(old, option_of_choice=np.pad(old.option_of_choice, (0, more)))

        @cache
        def profile(old: Profile) -> Profile:
            sizes = np.zeros((places, choices), np.int32)
            sizes[: given.days, : given.choices] = np.diff(old.starts).reshape(given.days, -1)
            sizes.flat[job_cells] = 1
            return Profile(
                np.append(0, sizes.cumsum()).astype(np.int32),
                np.append(old.rows, jobs["row"][job_cells.argsort()]).astype(np.int32),
                np.append(old.coefficients, np.ones(len(jobs))).astype(np.int32),
            )

        employees = []
        for employee, qualified in zip(given.employees, self._tasks.qualified, strict=True):
            costs = np.full((places, choices), FORBIDDEN, np.int64)
            costs[: given.days, : given.choices] = employee.costs
            costs[given.days :, 0] = 0
            costs.flat[job_cells[qualified[self._task]]] = 0
            widened = replace(employee, contract=contract(employee.contract), costs=costs)
            employees.append(replace(widened, profile=profile(employee.profile)))
        sets = np.pad(given.choice_sets, ((0, 0), (0, more)))
        return replace(given, choices=choices, employees=tuple(employees), choice_sets=sets)

    def inward(self, lines: Lines) -> Lines:
        """Turns a 1 or 0 for each task into slots, and drops a task that lies outside the shift."""
        if self._given.tasks is None:
            return np.array(lines, np.int16)
        days, jobs = self._given.days, self.jobs
        inner = np.zeros((len(lines), len(self.day_of_place)), np.int16)
        inner[:, :days] = lines[:, :days]
        person, job = np.nonzero(lines[:, days:][:, self._task] > 0)
        day = self.day_of_place[jobs["place"][job]]
        windows = self.windows[day, lines[person, day]]
        held = _is_inside(self._tasks.times[self._task[job], None], windows).any(axis=1)
        inner[person[held], jobs["place"][job[held]]] = jobs["choice"][job[held]]
        return inner

    def outward(self, inner: Lines) -> Lines:
        """Turns slots into a 1 or 0 for each task, and drops the people that it does not need."""
        if self._given.tasks is None:
            return inner
        taken = np.zeros(self._tasks.qualified.shape, np.int16)
        person, job = np.nonzero(inner[:, self.jobs["place"]] == self.jobs["choice"])
        taken[person, self._task[job]] = 1
        taken[taken.cumsum(axis=0) > self._needs] = 0
        return np.concatenate([inner[:, : self._given.days], taken], axis=1)


def _need(row: Row) -> int:
    """How many people a task asks for."""
    return max([row.low or 0, *(point for point, _ in row.under)])


def _is_inside(times: Ints, windows: Ints) -> NDArray[np.bool_]:
    return np.asarray((windows[..., 0] <= times[..., 0]) & (times[..., 1] <= windows[..., 1]))


def _held_on(tasks: Tasks, day: int) -> NDArray[np.intp]:
    """The tasks that some choice of the day can hold, in order of their starts."""
    windows = tasks.windows[day].reshape(-1, 2)
    windows = windows[windows[:, 0] < windows[:, 1]]
    if not len(windows):
        return np.zeros(0, np.intp)
    near = np.flatnonzero(_is_inside(tasks.times, np.array([windows.min(), windows.max()])))
    found = near[_is_inside(tasks.times[near, None], windows).any(axis=1)]
    return np.asarray(found[np.argsort(tasks.times[found, 0], kind="stable")])


def _slots(tasks: Tasks, held: NDArray[np.intp], room: int) -> list[list[int]]:
    slots: list[list[int]] = []
    first_end = 0
    for task, (start, end) in zip(held.tolist(), tasks.times[held].tolist(), strict=True):
        if not slots or len(slots[-1]) == room or start >= first_end:
            slots.append([])
            first_end = end
        slots[-1].append(task)
        first_end = min(first_end, end)
    return slots


def _peaks(tasks: Tasks, held: list[NDArray[np.intp]]) -> list[NDArray[np.intp]]:
    """For each day, a largest set of its tasks that all overlap."""
    peaks = []
    for of_day in filter(len, held):
        starts, ends = tasks.times[of_day].T
        running = starts.searchsorted(starts, "right") - np.sort(ends).searchsorted(starts, "right")
        moment = starts[running.argmax()]
        peaks.append(of_day[(starts <= moment) & (moment < ends)])
    return peaks
