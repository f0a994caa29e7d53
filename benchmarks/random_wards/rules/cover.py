"""Workload curves and tasks."""

from dataclasses import dataclass
from itertools import pairwise

from benchmarks.random_wards.judge import Judge
from benchmarks.random_wards.logic import Literal, count, no, weighted
from benchmarks.random_wards.model import Model
from benchmarks.random_wards.rules.base import Rule
from benchmarks.random_wards.ward import DAY, Shift, Task, Terms


def _holding(model: Model, start: int, end: int) -> list[tuple[int, Shift]]:
    """The shifts that hold all of a time."""
    return [(day, shift) for a, b, day, shift in model.timed() if a <= start and end <= b]


@dataclass(frozen=True)
class Workload(Rule):
    """Its weights are multiples of 12, so that every five minutes have a whole cost."""

    margin: int = 0  # per cent
    late: int = 0  # minutes
    table = "period"

    def body(self) -> str:
        parts = [f"plus {self.margin}%"] * bool(self.margin) + [f"{self.late}min late"] * bool(
            self.late
        )
        return f"cover workload {' or '.join(parts)}"

    def judge_by(self, model: Model, person: None, terms: Terms, judge: Judge) -> None:
        for skill in dict.fromkeys(row.skill for row in model.ward.workload):
            rows = [row for row in model.ward.workload if row.skill == skill]
            able = [n for n, p in enumerate(model.ward.people) if not skill or skill in p.skills]
            changes = {time + delay for row in rows for time in row[:2] for delay in (0, self.late)}
            for start, end in pairwise(sorted(changes | self._changes_of_cover(model))):
                now, earlier = (
                    sum(row.people for row in rows if row.start <= time < row.end)
                    for time in (start, start - self.late)
                )
                needed = max(-(-now * (100 + self.margin) // 100), earlier)
                if not needed or end > model.ward.days * DAY:
                    continue
                there = []
                for day, shift in _holding(model, start, end):
                    for number in able:
                        there.append((1, model.works(number, day, shift)))
                        there += [(-1, b) for b in model.breaking(number, day, shift, start, end)]
                weight = terms.weight and terms.weight * (end - start) // 60
                step = model.judge(weight)
                step.limit(weighted(there), needed, None)
                judge.broken |= step.broken

    @staticmethod
    def _changes_of_cover(model: Model) -> set[int]:
        times = {model.ward.days * DAY}
        for start, end, day, shift in model.timed():
            times |= {start, end}
            for pause in shift.breaks:
                times |= {
                    day * DAY + at + part for at in pause.starts for part in (0, pause.minutes)
                }
        return times


@dataclass(frozen=True)
class Tasks(Rule):
    """It is modelled for one shift a day only."""

    table = "period"

    def body(self) -> str:
        return "cover tasks"

    def judge_by(self, model: Model, person: None, terms: Terms, judge: Judge) -> None:
        tasks, hard = model.ward.tasks, model.judge(None)
        for task in tasks:
            doers = [
                self._assign(model, number, task, hard)
                for number, each in enumerate(model.ward.people)
                if not task.skill or task.skill in each.skills
            ]
            (model.judge(task.weight) if task.weight else judge).limit(count(doers), 1, None)
            hard.limit(count(doers), None, 1)
        for moment in sorted({task.start for task in tasks}):
            going = [task for task in tasks if task.start <= moment < task.end]
            shifts = _holding(model, moment, moment + 1)
            for number in model.everyone:
                busy = [(1, model.tasks.get((number, task), 0)) for task in going]
                there = [(-1, model.works(number, day, shift)) for day, shift in shifts]
                hard.limit(weighted(busy + there), None, 0)

    @staticmethod
    def _assign(model: Model, person: int, task: Task, hard: Judge) -> Literal:
        does = model.decide(person, task.start // DAY, lambda duty: task.name in duty.tasks)
        model.tasks[person, task] = does
        shifts = _holding(model, task.start, task.end)
        hard.breach([does, *(no(model.works(person, day, shift)) for day, shift in shifts)])
        for day, shift in shifts:
            for pause in model.breaking(person, day, shift, task.start, task.end):
                hard.breach([does, pause])
        return does
