"""A loaded problem, and what its numbers stand for."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rostergen.codegen.facts import cycles
from rostergen.codegen.facts.choices import Choice, Recalled, may_claim
from rostergen.codegen.facts.grid import Grid
from rostergen.codegen.facts.view import View
from rostergen.codegen.load.pairs import Auxiliaries
from rostergen.codegen.load.rows import RowSource
from rostergen.codegen.load.steps import Steps
from rostergen.data.selecting import matches_day, matches_duty
from rostergen.data.ward import Day, Line, Person, Roster
from rostergen.errors import InputError, InternalError
from rostergen.lang.rules import Cycle, Weekend
from rostergen.solve.problem import Lines, Problem


@dataclass(frozen=True)
class Loaded:
    problem: Problem
    cost_scale: int  # the problem's costs are the ward's times this
    row_sources: tuple[RowSource, ...]  # one for each of the problem's rows
    counter_rules: tuple[str, ...]  # the rule of each counter that a tally can name
    tasks: tuple[int, ...]  # for each of the problem's tasks, its position in Ward.tasks
    _grid: Grid
    _views: tuple[View, ...]
    _auxiliaries: Auxiliaries
    _steps: Steps | None  # if the problem has curves

    @cached_property
    def duties(self) -> list[Day]:
        """What is worked under each choice. Choices that differ in their claims alone repeat."""
        return [choice.duties for choice in self._grid.choices[: self._grid.legal]]

    def roster(self, lines: Lines) -> Roster:
        days, duties, roster = self.problem.days, self.duties, []
        for numbers in np.asarray(lines)[: len(self._views)]:
            line = [duties[choice] for choice in numbers[:days].tolist()]
            if steps := self._steps:
                line = [
                    tuple(steps.filled(numbers[days:], day, duty) for duty in worked)
                    for day, worked in enumerate(line)
                ]
            else:
                tasks = [self.tasks[column] for column in np.flatnonzero(numbers[days:]).tolist()]
                for task in sorted(tasks, key=self._interval):
                    self._place(task, line)
            roster.append(tuple(line))
        return tuple(roster)

    def lines(self, roster: Roster) -> Lines:
        """Raises InputError for a day that no choice stands for, such as two shifts at once.

        Breaks and tasks that the problem does not read are dropped. Others are not checked.
        """
        days = self.problem.days
        columns = {task: column for column, task in enumerate(self.tasks, days)}
        details = self._steps.count if self._steps else len(columns)
        lines = np.zeros((len(self._views), days + details), dtype=np.int16)
        for position, (view, line) in enumerate(zip(self._views, roster, strict=True)):
            if any(line) or not self.problem.employees[position].optional:
                lines[position, :days] = self._choices(view, line)
            tasks = (task for duties in line for duty in duties for task in duty.tasks)
            lines[position, [columns[task] for task in tasks if task in columns]] = 1
            if self._steps:
                for day, duty in ((day, duty) for day, own in enumerate(line) for duty in own):
                    self._steps.mark(lines[position, days:], day, duty)
        return self._auxiliaries.completed(lines)

    def slack(self, lines: Lines) -> int:
        """By how much the solver's cost of these lines exceeds that of their roster."""
        return self._auxiliaries.slack(np.asarray(lines))

    @property
    def cost_divisor(self) -> int:
        """As `problem.cost_unit`, but 0 if nothing has a price."""
        return self._views[0].prices.divisor

    def view(self, person: int) -> View:
        return self._views[person]

    def _interval(self, task: int) -> tuple[int, int]:
        return self._grid.calendar.task_interval(self._grid.ward.tasks[task])

    def _place(self, task: int, line: list[Day]) -> None:
        """Adds the task to the shift that holds it."""
        calendar, own = self._grid.calendar, self._grid.ward.tasks[task]
        start, end = self._interval(task)
        for day in range(max(own.day - 1, 0), min(own.day + 3, len(line))):
            for slot, duty in enumerate(duties := line[day]):
                if any(a <= start and end <= b for a, b in calendar.working(day, duty)):
                    given = duty._replace(tasks=(*duty.tasks, task))
                    line[day] = (*duties[:slot], given, *duties[slot + 1 :])
                    return
        raise InternalError(f"the solver gave the task {own.name} to someone who is not at work")

    def _choices(self, view: View, line: Line) -> list[int]:
        grid, person = self._grid, view.person
        known = dict(enumerate((*person.history, *line), -len(person.history)))
        choices = [
            self._choice(person, day, known) if known[day] else 0 for day in range(len(line))
        ]
        counted = {completion.rule for completion in grid.completions}
        for rule in grid.ward.spec.rules_of(Cycle):
            for day in cycles.Steps(view, rule).completed(choices) if rule.name in counted else ():
                plain = grid.choices[choices[day]]
                claiming = plain._replace(completes=plain.completes | {rule.name})
                # Only a line that breaks the cycle's hard rule can lack the choice.
                choices[day] = grid.position.get(claiming, choices[day])
        return choices

    def _recalls(self, recalled: Recalled, person: Person, day: int, known: dict[int, Day]) -> bool:
        calendar = self._grid.calendar
        if not isinstance(recalled, Weekend):
            before = known.get(day - 1, ())
            return any(matches_duty(calendar, recalled, duty, day - 1, person) for duty in before)
        into = (calendar.weekday(day) - recalled.first) % 7
        return into < recalled.length and any(
            matches_day(calendar, recalled.selector, known[earlier], earlier, person)
            for earlier in range(day - into, day)
            if earlier in known
        )

    def _choice(self, person: Person, day: int, known: dict[int, Day]) -> int:
        grid, duties = self._grid, known[day]
        returning = frozenset(
            recalled
            for recalled in grid.returning
            if may_claim(recalled, duties) and self._recalls(recalled, person, day, known)
        )
        choice = grid.position.get(Choice(grid.as_chosen(duties), returning), grid.legal)
        if choice >= grid.legal:
            worked = " and ".join(grid.ward.spec.shifts[duty.shift].name for duty in duties)
            raise InputError(
                f"{person.name} cannot work {worked} on {grid.calendar.date(day) or f'day {day}'}:"
                " that breaks the rule `shifts`, or a shift has no role"
            )
        return choice
