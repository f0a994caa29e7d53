"""A direct CP-SAT model of an instance from `benchmarks.tasks`, after Smet's section 7.5.1."""

import csv
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

from ortools.sat.python import cp_model

from benchmarks.tasks import BREACH, LONGEST, SHIFTS, WEEKLY


class Task(NamedTuple):
    name: str
    start: int
    end: int

    def fits(self, kind: str) -> bool:
        return kind in SHIFTS and SHIFTS[kind][0] <= self.start and self.end <= SHIFTS[kind][1]


class TasksModel:
    def __init__(self, folder: Path) -> None:
        self.model = cp_model.CpModel()
        self.days = int(_rows(folder, "period")[0]["days"])
        names = [row["employee"] for row in _rows(folder, "staff")]
        self.lines = {name: [self._day() for _ in range(self.days)] for name in names}
        self.takes: dict[tuple[str, int], dict[Task, Any]] = defaultdict(dict)
        for row in _rows(folder, "tasks"):
            task = Task(row["task"], _minutes(row["start"]), _minutes(row["end"]))
            able = row["employees"].split(", ") if row["employees"] else names
            takers = {name: self.model.new_bool_var("") for name in able}
            self.model.add_exactly_one(takers.values())
            for name, takes in takers.items():
                self.takes[name, int(row["day"])][task] = takes
        for (name, day), tasks in self.takes.items():
            self._add_tasks(self.lines[name][day], tasks)
        worked = sum(~today["off"] for line in self.lines.values() for today in line)
        breaches = sum(miss for line in self.lines.values() for miss in self._breaches(line))
        self.model.minimize(worked + BREACH * breaches)

    def assignments(self, solver: cp_model.CpSolver) -> list[dict[str, Any]]:
        return [
            {
                "employee": name,
                "day": day,
                "shift": shift,
                "tasks": [t.name for t, x in self.takes[name, day].items() if solver.value(x)],
            }
            for name, line in self.lines.items()
            for day, today in enumerate(line)
            for shift in SHIFTS
            if solver.value(today[shift])
        ]

    def _day(self) -> dict[str, Any]:
        today = {kind: self.model.new_bool_var("") for kind in ("off", *SHIFTS)}
        self.model.add_exactly_one(today.values())
        return today

    def _add_tasks(self, today: dict[str, Any], tasks: dict[Task, Any]) -> None:
        for task, takes in tasks.items():
            self.model.add_bool_or([~takes, *(x for kind, x in today.items() if task.fits(kind))])
        # The choices that hold none of a clique's tasks join it, which tightens the thesis's model.
        for clique in _cliques(list(tasks)):
            unfit = [x for kind, x in today.items() if not any(t.fits(kind) for t in clique)]
            self.model.add_at_most_one([*(tasks[task] for task in clique), *unfit])

    def _breaches(self, line: list[dict[str, Any]]) -> Iterator[Any]:
        days = {kind: [today[kind] for today in line] for kind in line[0]}
        off = days["off"]
        work = days["work"] = [~x for x in off]
        for kind, (low, high) in WEEKLY.items():
            miss = self.model.new_int_var(0, self.days, "")
            self.model.add(sum(days[kind]) + miss >= low * self.days // 7)
            self.model.add(sum(days[kind]) - miss <= high * self.days // 7)
            yield miss
        for kind, most in LONGEST.items():
            for first in range(self.days - most):
                yield self._all_of(*days[kind][first : first + most + 1])
        for saturday in range(5, self.days, 7):
            yield self._all_of(work[saturday], off[saturday + 1])
            yield self._all_of(off[saturday], work[saturday + 1])
        for day in range(1, self.days - 1):
            yield self._all_of(work[day - 1], off[day], work[day + 1])
        for today, tomorrow in pairwise(line):
            yield self._all_of(today["Late"], tomorrow["Early"])

    def _all_of(self, *literals: Any) -> Any:
        broken = self.model.new_bool_var("")
        self.model.add_bool_or([broken, *(~x for x in literals)])
        return broken


def _cliques(tasks: list[Task]) -> Iterator[list[Task]]:
    """The largest sets of tasks that share a moment."""
    running: list[Task] = []
    for task in sorted(tasks, key=lambda task: task.start):
        if any(other.end <= task.start for other in running):
            yield running
        running = [*(other for other in running if other.end > task.start), task]
    yield running


def _rows(folder: Path, table: str) -> list[dict[str, str]]:
    with (folder / f"{table}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def _minutes(clock: str) -> int:
    hours, minutes = clock.split(":")
    return 60 * int(hours) + int(minutes)
