"""The breaks and tasks of a day or two, as near to the earlier ones as their cost allows."""

import math
from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from typing import Any

from rostergen.data.terms.tasks import qualified
from rostergen.data.terms.workload import Curve, Need
from rostergen.data.ward import Duty, Roster
from rostergen.reoptimisation.details.working_roster import Slot, WorkingRoster

_EFFORT = 0.5  # CP-SAT's deterministic seconds
_MOST_PAIRS = 10_000  # of duties and tasks; beyond this, a task stays with who has it or had it


class Reassignment:
    def __init__(self, standing: WorkingRoster, earlier: Roster, days: range) -> None:
        from ortools.sat.python import cp_model

        self._standing, self._earlier, self._ward = standing, earlier, standing.ward
        self._model = cp_model.CpModel()
        self._slots = [
            (person, day, at)
            for person, line in enumerate(standing.lines)
            for day in days
            for at in range(len(line[day]))
        ]
        near = range(days.start - 1, days.stop + 1)
        self._tasks = {
            task: standing.calendar.task_interval(self._ward.tasks[task])
            for day in near
            for task in standing.tasks_on[day]
        }
        self._placings: dict[Slot, dict[Duty, Any]] = {}
        self._given: dict[Slot, dict[int, Any]] = {}
        self._likeness: list[Any] = []
        for slot in self._slots:
            self._add_duty(slot)
        self._hold_cost([*self._task_costs(), *self._workload_costs()])
        self._model.maximize(sum(self._likeness))

    def solve(self) -> None:
        from ortools.sat.python import cp_model

        solver = cp_model.CpSolver()
        solver.parameters.num_workers = 1
        solver.parameters.max_deterministic_time = _EFFORT
        solver.parameters.catch_sigint_signal = False
        if solver.solve(self._model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return
        for slot in self._slots:
            duty = next(duty for duty, taken in self._placings[slot].items() if solver.value(taken))
            tasks = (task for task, given in self._given[slot].items() if solver.value(given))
            self._standing.put(slot, duty._replace(tasks=tuple(sorted(tasks))))

    def _flag(self, now: bool) -> Any:
        flag = self._model.new_bool_var("")
        self._model.add_hint(flag, now)
        return flag

    def _add_duty(self, slot: Slot) -> None:
        (person, day, _), now = slot, self._standing.duty(slot)
        before = self._earlier[person][day]
        starts = (range(len(pause.starts)) for pause in self._ward.spec.shifts[now.shift].breaks)
        # A flexible ward's breaks go with its activities, which are settled by now.
        every = [now.breaks] if self._ward.spec.is_flexible else product(*starts)
        placings = self._placings[slot] = {
            now._replace(breaks=breaks, tasks=()): self._flag(breaks == now.breaks)
            for breaks in every
        }
        self._model.add_exactly_one(placings.values())
        was = {(duty.shift, duty.breaks) for duty in before}
        self._likeness += [flag for d, flag in placings.items() if (d.shift, d.breaks) in was]

        had = {task for duty in before for task in duty.tasks}
        wide = len(self._slots) * len(self._tasks) <= _MOST_PAIRS
        working = {duty: self._standing.calendar.working(day, duty) for duty in placings}
        given, intervals = self._given.setdefault(slot, {}), []
        for task in self._tasks if wide else sorted({*now.tasks, *had} & self._tasks.keys()):
            start, end = self._tasks[task]
            fitting = [
                flag
                for duty, flag in placings.items()
                if any(opens <= start and end <= closes for opens, closes in working[duty])
            ]
            if fitting and qualified(self._ward.staff[person], self._ward.tasks[task]):
                flag = given[task] = self._flag(task in now.tasks)
                self._model.add(flag <= sum(fitting))
                intervals.append(
                    self._model.new_optional_fixed_size_interval_var(start, end - start, flag, "")
                )
                self._likeness.append(flag if task in had else -flag)
        self._model.add_no_overlap(intervals)

    def _task_costs(self) -> Iterator[tuple[Fraction, Any]]:
        """Each price, with how many more people are missing at it than now."""
        gains: dict[int, list[Any]] = defaultdict(list)
        for slot, given in self._given.items():
            for task, flag in given.items():
                gains[task].append(flag - (task in self._standing.duty(slot).tasks))
        for task, each in gains.items():
            price, gain = self._standing.prices[task], sum(each)
            self._model.add(gain <= self._ward.tasks[task].people - self._standing.holders[task])
            if price is None:
                self._model.add(gain >= 0)
            else:
                yield price, -gain

    def _workload_costs(self) -> Iterator[tuple[Fraction, Any]]:
        away: dict[tuple[Curve, int], list[Any]] = defaultdict(list)
        away_now: dict[tuple[Curve, int], int] = defaultdict(int)
        for slot, placings in self._placings.items():
            for duty, flag in placings.items():
                for place in self._standing.resting(slot, duty):
                    away[place].append(flag)
                    away_now[place] += duty.breaks == self._standing.duty(slot).breaks
        for (curve, step), flags in away.items():
            cover = self._standing.cover[curve][step]
            most = cover + away_now[curve, step]
            for sign, needs in (1, self._standing.needs), (-1, self._standing.ceilings):
                for need in (need for need in needs if need.curve == curve):
                    people = need.people[step]
                    worst = max(sign * (people - n) for n in (most, max(0, most - len(flags))))
                    if worst <= 0:
                        continue
                    miss_now = max(0, sign * (people - cover))
                    miss = self._model.new_int_var(
                        0, miss_now if need.weight is None else worst, ""
                    )
                    self._model.add_hint(miss, miss_now)
                    self._model.add(miss >= sign * (people - most + sum(flags)))
                    if need.weight is not None:
                        yield need.weight, self._paid(need, miss, miss_now, worst)

    def _paid(self, need: Need, miss: Any, now: int, worst: int) -> Any:
        """How many more times the weight is paid than now."""
        if not need.squared:
            return miss - now
        square = self._model.new_int_var(0, worst * worst, "")
        self._model.add_hint(square, now * now)
        for n in range(worst):  # the square lies above the line through each two of its points
            self._model.add(square >= (2 * n + 1) * miss - n * (n + 1))
        return square - now * now

    def _hold_cost(self, rises: list[tuple[Fraction, Any]]) -> None:
        scale = math.lcm(*(price.denominator for price, _ in rises))
        self._model.add(sum(int(price * scale) * rise for price, rise in rises) <= 0)
