"""The restricted master as a linear program in GLOP."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np
from ortools.linear_solver import linear_solver_pb2, pywraplp

from rostergen.solve.engine import Engine
from rostergen.solve.master import Columns, Floats
from rostergen.solve.problem import Row
from rostergen.solve.restriction import Restriction

# Without presolve, and in the primal, GLOP restarts from its last basis after new columns.
_WARM = "use_preprocessing:false use_dual_simplex:false"
_CAREFUL = "use_preprocessing:true use_dual_simplex:true"


@dataclass(frozen=True)
class Vertex:
    value: float
    weights: Floats
    prices: Floats
    shortfall: float  # the artificial cover in use


class Simplex:
    """Artificial cover keeps the program feasible; `phase` says what it costs."""

    def __init__(self, engine: Engine, limits: Restriction, columns: Columns) -> None:
        self._engine = engine
        self.columns = columns
        self.work = 0.0
        self._costs: list[float] = []
        self._artificial: list[int] = []
        self._offset = 0.0
        model = linear_solver_pb2.MPModelProto()
        self._add_rows(model, limits)
        self._first_column = len(self._costs)
        self._add_first_columns(model, limits)
        self._solver = pywraplp.Solver.CreateSolver("GLOP")
        self._solver.LoadModelFromProto(model)
        self._solver.SetSolverSpecificParametersAsString(_WARM)
        self._constraints = self._solver.constraints()
        self._objective = self._solver.Objective()
        self._with_costs = True

    def _add_variable(self, model: Any, cost: float, most: float = np.inf) -> int:
        model.variable.add(lower_bound=0, upper_bound=most, objective_coefficient=cost)
        self._costs.append(cost)
        return len(self._costs) - 1

    def _add_rows(self, model: Any, limits: Restriction) -> None:
        table = self._engine.rows
        bounds = (part.tolist() for part in (limits.low, limits.high, table.least, table.most))
        for row, low, high, least, most in zip(self._engine.problem.rows, *bounds, strict=True):
            centre, cost, pieces = _pieces(row, max(low, least), min(high, most))
            self._offset += cost
            variables = [self._add_variable(model, slope, length) for _, slope, length in pieces]
            signs = [sign for sign, _, _ in pieces]
            for sign, needed in ((1, low > least), (-1, high < most)):
                if needed:
                    self._artificial.append(self._add_variable(model, 0))
                    variables.append(self._artificial[-1])
                    signs.append(sign)
            model.constraint.add(
                lower_bound=centre, upper_bound=centre, var_index=variables, coefficient=signs
            )

    def _add_first_columns(self, model: Any, limits: Restriction) -> None:
        columns = self.columns
        for cost in columns.costs.tolist():
            self._add_variable(model, cost)
        for count in limits.counts.tolist():
            model.constraint.add(lower_bound=count, upper_bound=count)
        column, row, coefficient = self._entries(columns)
        order = np.argsort(row, kind="stable")
        variables = (column[order] + self._first_column).tolist()
        coefficients = coefficient[order].tolist()
        edges = np.searchsorted(row[order], np.arange(len(model.constraint) + 1)).tolist()
        for constraint, (first, end) in zip(model.constraint, pairwise(edges), strict=True):
            constraint.var_index.extend(variables[first:end])
            constraint.coefficient.extend(coefficients[first:end])
        self._nonzeros = len(variables)
        self.work += 4e-7 * self._nonzeros + 2e-5 * len(edges)

    def _entries(self, columns: Columns) -> tuple[Any, Any, Any]:
        """As (column, row, coefficient), with each member's own row after the problem's."""
        column, row, coefficient = self._engine.entries(columns.members, columns.lines)
        own = columns.members + len(self._engine.problem.rows)
        return (
            np.concatenate([column, np.arange(len(own))]),
            np.concatenate([row, own]),
            np.concatenate([coefficient, np.ones(len(own), np.int32)]),
        )

    def add(self, new: Columns) -> None:
        variables = [self._solver.NumVar(0, np.inf, "") for _ in new.costs]
        for variable, cost in zip(variables, new.costs.tolist(), strict=True):
            self._objective.SetCoefficient(variable, cost * self._with_costs)
            self._costs.append(cost)
        entries = [part.tolist() for part in self._entries(new)]
        for column, row, coefficient in zip(*entries, strict=True):
            self._constraints[row].SetCoefficient(variables[column], coefficient)
        self._nonzeros += len(entries[0])
        self.work += 2e-6 * len(entries[0])
        self.columns = Columns(*map(np.concatenate, zip(self.columns, new, strict=True)))

    def phase(self, penalty: float | None, *, costs: bool = True) -> None:
        """A penalty of None forbids artificial cover."""
        if costs != self._with_costs:
            self._with_costs = costs
            for variable, cost in zip(self._solver.variables(), self._costs, strict=True):
                self._objective.SetCoefficient(variable, cost * costs)
        for index in self._artificial:
            variable = self._solver.variable(index)
            variable.SetUb(0 if penalty is None else np.inf)
            self._objective.SetCoefficient(variable, penalty or 0)

    def solve(self) -> Vertex | None:
        """None if GLOP is interrupted, or fails even from a fresh start."""
        status = self._solver.Solve()
        if status == pywraplp.Solver.ABNORMAL and not self._engine.stopped:
            self._solver.SetSolverSpecificParametersAsString(_CAREFUL)
            status = self._solver.Solve()
            self._solver.SetSolverSpecificParametersAsString(_WARM)
        rows = len(self._constraints)
        self.work += 2e-4 + 2e-7 * self._nonzeros
        self.work += self._solver.iterations() * (4e-9 * self._nonzeros + 1.2e-9 * rows * rows)
        if status != pywraplp.Solver.OPTIMAL:
            return None
        response = linear_solver_pb2.MPSolutionResponse()
        self._solver.FillSolutionResponseProto(response)
        values = np.array(response.variable_value)
        return Vertex(
            response.objective_value + self._offset * self._with_costs,
            values[self._first_column :],
            -np.array(response.dual_value[: len(self._engine.problem.rows)]),
            float(values[self._artificial].sum()),
        )

    def interrupt(self) -> None:
        self._solver.InterruptSolve()


@lru_cache(maxsize=4096)
def _pieces(row: Row, low: int, high: int) -> tuple[int, int, list[tuple[int, float, int]]]:
    """The row's cheapest sum, its cost, and (sign, slope, length) of each piece to either side."""
    kinks = (point for point, _ in row.under + row.over if low < point < high)
    points = sorted({low, high, *kinks})
    centre = min(points, key=row.penalty)
    pieces = [
        (1 if right <= centre else -1, abs(row.penalty(right) - row.penalty(left)) / length, length)
        for left, right in pairwise(points)
        for length in [right - left]
    ]
    return centre, row.penalty(centre), pieces
