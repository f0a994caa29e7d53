"""One CP-SAT model of all the rotas, the people who are on none, and the period's rows."""

from collections.abc import Sequence

import numpy as np

from rostergen.solve.cp_sat.line import SatLine
from rostergen.solve.cp_sat.model import TRUE, SatModel, Sum
from rostergen.solve.cp_sat.translation import Translator, add_row
from rostergen.solve.problem import FORBIDDEN, Lines
from rostergen.solve.rota.candidates import Candidate
from rostergen.solve.rota.flows import FlowLine
from rostergen.solve.rota.formulation import Formulation
from rostergen.solve.rota.positions import PositionLine
from rostergen.solve.rota.problem import DesignProblem, RotaLine


class DesignModel:
    def __init__(
        self,
        translator: Translator,
        problem: DesignProblem,
        formulations: Sequence[Formulation],
        by_day: bool,
    ) -> None:
        """Unless `by_day`, each line whose weeks count alike is a flow."""
        self.engine = engine = translator.engine
        self.formulations, self.cost_unit = formulations, problem.cost_unit
        self.sat, self.lines, objective = SatModel(), list[FlowLine | PositionLine](), Sum()
        for each in formulations:
            self.lines.append(each.add_to(self.sat, by_day))
            self._move_costs(objective, each.line.weight)
        sums = [Sum() for _ in engine.problem.rows]
        for each, modelled in zip(formulations, self.lines, strict=True):
            self._add_posts(each.line, modelled, sums)
        starts = {p: week for each in formulations for p, week in each.line.starts.items()}
        self.others: dict[int, SatLine] = {}
        for person in range(engine.people):
            if starts.get(person) is None:
                mask = engine.masks[person].copy()
                mask[:, 1:] *= person not in starts  # a spare stays off
                line = self.others[person] = translator.add_line(self.sat, person, mask)
                for place, entries in enumerate(translator.entries(person)):
                    for row, coefficient, choices in entries:
                        sums[row].add(line.literal(place, choices), coefficient)
        for limits, total in zip(engine.problem.rows, sums, strict=True):
            add_row(self.sat, limits, total, None)
        self._move_costs(objective, problem.weight)
        self.sat.objective = objective

    def other_lines(self, values: Sequence[int]) -> Lines:
        """The lines of those who are on no rota, and days off for the rest."""
        lines = np.zeros((self.engine.people, self.engine.places), np.int16)
        for person, line in self.others.items():
            lines[person] = [
                next(c for c, x in own.items() if (values[x] if x >= 0 else not values[~x]))
                for own in line.choices
            ]
        return lines

    def literals(self, person: int, lines: Lines) -> list[int]:
        """Those that are true when someone who is on no rota works their line."""
        days = zip(self.others[person].choices, lines[person].tolist(), strict=True)
        return [own[choice] for own, choice in days]

    def blocks(self, found: Candidate) -> list[list[int]]:
        """The literals that a candidate makes true: by week of each line, then by other person."""
        weeks = [
            [modelled.made(day, line[day]) for day in range(first, first + 7)]
            for modelled, line in zip(self.lines, found.rotas, strict=True)
            if isinstance(modelled, PositionLine)
            for first in range(0, len(line), 7)
        ]
        return weeks + [self.literals(person, found.lines) for person in self.others]

    def hint(self, found: Candidate) -> None:
        """Tells CP-SAT to look near this candidate first."""
        literals = (literal for block in self.blocks(found) for literal in block)
        self.sat.hints = {max(x, ~x): int(x >= 0) for x in literals if x != TRUE}

    def _move_costs(self, objective: Sum, weight: int) -> None:
        objective.constant += weight * self.sat.objective.constant
        for variable, cost in self.sat.objective.terms.items():
            objective.add(variable, weight * cost)
        self.sat.forget_costs()

    def _add_posts(
        self, line: RotaLine, modelled: FlowLine | PositionLine, sums: list[Sum]
    ) -> None:
        def variable(week: int, day: int, choice: int) -> int:
            if isinstance(modelled, PositionLine) and not line.is_uniform:
                return modelled.made(7 * week + day, choice)
            return modelled.count(day, choice)

        for week, post in enumerate(line.posts[:1] if line.is_uniform else line.posts):
            for day, choice, row, coefficient in post.entries.tolist():
                sums[row].add(variable(week, day, choice), coefficient)
            for day, choice in np.argwhere(post.costs).tolist():
                if (cost := int(post.costs[day, choice])) < FORBIDDEN:
                    self.sat.objective.add(variable(week, day, choice), cost)
                else:
                    self.sat.linear(Sum().add(variable(week, day, choice)), high=0)
