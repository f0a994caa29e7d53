"""Judges rotas and the lines around them with the generated code, and keeps the best."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from rostergen.solve.native.engine import Engine
from rostergen.solve.problem import FORBIDDEN, Lines
from rostergen.solve.rota.playing import judge
from rostergen.solve.rota.problem import DesignProblem, RotaLine


class Candidate(NamedTuple):
    rotas: list[list[int]]  # the choices of each line
    lines: Lines  # of the people who are on no rota


class BestDesign:
    """The best roster and the proven bound. `on_change` is called when either improves."""

    def __init__(self, problem: DesignProblem, engine: Engine, on_change: Callable[[], None]):
        self._problem, self._engine, self._on_change = problem, engine, on_change
        self.best: Candidate | None = None
        self.roster: Lines | None = None
        self.cost: float = math.inf
        self.bound: float = 0

    def offer(self, found: Candidate) -> float:
        """Returns its exact cost, which is infinite if it is not legal."""
        cost, roster = 0, found.lines.copy()
        for rota, line in zip(self._problem.rotas, found.rotas, strict=True):
            if (of_turn := judge(rota.rules, line).cost) >= FORBIDDEN:
                return math.inf
            cost += rota.weight * of_turn
            _lay_out(rota, _from_a_break(line) if rota.is_uniform else line, roster)
        period = self._engine.evaluate(roster)
        self._engine.raise_fault()
        if period.shortfall:
            return math.inf
        if (cost := cost + self._problem.weight * period.cost) < self.cost:
            self.best, self.roster, self.cost = found, roster, cost
            self._on_change()
        return cost

    def offer_roster(self, roster: Lines) -> None:
        """Reads the rotas off a roster. Where its people disagree, the last one counts."""
        found = []
        for rota in self._problem.rotas:
            line = np.zeros(7 * rota.weeks, np.int16)
            for person, week in rota.starts.items():
                if week is not None:
                    line[(7 * week + np.arange(roster.shape[1])) % len(line)] = roster[person]
            found.append(line.tolist())
        self.offer(Candidate(found, roster))

    def prove(self, bound: float) -> None:
        """Takes a bound on the rosters that have not been offered."""
        if math.isfinite(bound):
            bound = -(-int(bound) // self._problem.cost_unit) * self._problem.cost_unit
        if (bound := min(bound, self.cost)) > self.bound:
            self.bound = bound
            self._on_change()


def _lay_out(rota: RotaLine, line: list[int], roster: Lines) -> None:
    choices, days = np.array(line), np.arange(roster.shape[1])
    for person, week in rota.starts.items():
        roster[person] = 0 if week is None else choices[(7 * week + days) % len(line)]


def _from_a_break(line: list[int]) -> list[int]:
    """The same rota, begun after a day off if it can be, and with a shift in its last week.

    That shift lets a roster of one week show how many weeks the line has.
    """
    first = max(
        range(0, len(line), 7),
        key=lambda day: (any(line[day - 7 :][:7]), not line[day - 1], bool(line[day])),
    )
    return line[first:] + line[:first]
