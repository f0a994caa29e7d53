"""A loaded problem, and what its numbers stand for."""

from dataclasses import dataclass

import numpy as np

from rostergen.codegen.facts.choices import Choice, may_be_on_duty
from rostergen.codegen.facts.grid import Grid
from rostergen.codegen.load.rows import RowSource
from rostergen.data.selecting import matches_duty
from rostergen.data.ward import Day, Person, Roster
from rostergen.errors import InputError
from rostergen.lang.expr import Selector
from rostergen.solve.problem import Lines, Problem


@dataclass(frozen=True)
class Loaded:
    problem: Problem
    cost_scale: int  # the problem's costs are the ward's times this
    row_sources: tuple[RowSource, ...]  # one for each of the problem's rows
    counter_rules: tuple[str, ...]  # the rule of each counter that a tally can name
    _grid: Grid
    _returning: tuple[Selector, ...]

    @property
    def duties(self) -> list[Day]:
        """What is worked under each choice. Choices that differ in `returning` alone repeat."""
        return [choice.duties for choice in self._grid.choices[: self._grid.legal]]

    def roster(self, lines: Lines) -> Roster:
        duties = self.duties
        return tuple(
            tuple(duties[choice] for choice in line) for line in np.asarray(lines).tolist()
        )

    def lines(self, roster: Roster) -> Lines:
        """Raises InputError for a day that no choice stands for, such as two shifts at once."""
        ward = self._grid.ward
        lines = np.zeros((len(ward.staff), ward.days), dtype=np.int16)
        for position, (person, line) in enumerate(zip(ward.staff, roster, strict=True)):
            before = person.history[-1] if person.history else ()
            for day, duties in enumerate(line):
                if duties:
                    lines[position, day] = self._choice(person, day, duties, before)
                before = duties
        return lines

    def _choice(self, person: Person, day: int, duties: Day, before: Day) -> int:
        grid = self._grid
        returning = frozenset(
            selector
            for selector in self._returning
            if may_be_on_duty(selector, duties)
            and any(matches_duty(grid.calendar, selector, d, day - 1, person) for d in before)
        )
        choice = grid.position.get(Choice(duties, returning), grid.legal)
        if choice >= grid.legal:
            worked = " and ".join(grid.ward.spec.shifts[duty.shift].name for duty in duties)
            raise InputError(
                f"{person.name} cannot work {worked} on {grid.calendar.date(day) or f'day {day}'}:"
                " that breaks the rule `shifts`, or a shift has no role"
            )
        return choice
