"""The restricted master as a model that the solvers of OR-Tools can load."""

from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np
from ortools.linear_solver import linear_solver_pb2, pywraplp

from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.native.engine import Engine
from rostergen.solve.native.master import Columns
from rostergen.solve.problem import Row


class LinearProgram:
    """The rows' own variables come first, then the columns. Each person has a row after the
    problem's. A hard row has artificial cover, which keeps the program feasible."""

    def __init__(self, engine: Engine, decisions: BranchingDecisions, columns: Columns) -> None:
        self.model = linear_solver_pb2.MPModelProto()
        self.artificial: list[int] = []
        self.offset = 0
        self._add_rows(engine, decisions)
        self.first_column = len(self.model.variable)
        for cost in columns.costs.tolist():
            self._add_variable(cost, np.inf)
        for count in decisions.counts.tolist():
            self.model.constraint.add(lower_bound=count, upper_bound=count)
        column, row, coefficient = entries_of(engine, columns)
        order = np.argsort(row, kind="stable")
        variables = (column[order] + self.first_column).tolist()
        coefficients = coefficient[order].tolist()
        edges = np.searchsorted(row[order], np.arange(len(self.model.constraint) + 1)).tolist()
        for constraint, (first, end) in zip(self.model.constraint, pairwise(edges), strict=True):
            constraint.var_index.extend(variables[first:end])
            constraint.coefficient.extend(coefficients[first:end])
        self.nonzeros = len(variables)
        self.work = 4e-7 * self.nonzeros + 2e-5 * len(edges)

    def _add_variable(self, cost: float, most: float) -> int:
        self.model.variable.add(lower_bound=0, upper_bound=most, objective_coefficient=cost)
        return len(self.model.variable) - 1

    def _add_rows(self, engine: Engine, decisions: BranchingDecisions) -> None:
        table = engine.rows
        bounds = (
            part.tolist() for part in (decisions.low, decisions.high, table.least, table.most)
        )
        for row, low, high, least, most in zip(engine.problem.rows, *bounds, strict=True):
            centre, cost, pieces = _pieces(row, max(low, least), min(high, most))
            self.offset += cost
            variables = [self._add_variable(slope, length) for _, slope, length in pieces]
            signs = [sign for sign, _, _ in pieces]
            for sign, needed in ((1, low > least), (-1, high < most)):
                if needed:
                    self.artificial.append(self._add_variable(0, np.inf))
                    variables.append(self.artificial[-1])
                    signs.append(sign)
            self.model.constraint.add(
                lower_bound=centre, upper_bound=centre, var_index=variables, coefficient=signs
            )

    def load_into(self, solver_name: str, parameters: str) -> Any:
        solver = pywraplp.Solver.CreateSolver(solver_name)
        solver.LoadModelFromProto(self.model)
        solver.SetSolverSpecificParametersAsString(parameters)
        return solver


def response_of(solver: Any) -> Any:
    response = linear_solver_pb2.MPSolutionResponse()
    solver.FillSolutionResponseProto(response)
    return response


def entries_of(engine: Engine, columns: Columns) -> tuple[Any, Any, Any]:
    """As (column, row, coefficient)."""
    column, row, coefficient = engine.entries(columns.members, columns.lines)
    own = columns.members + len(engine.problem.rows)
    return (
        np.concatenate([column, np.arange(len(own))]),
        np.concatenate([row, own]),
        np.concatenate([coefficient, np.ones(len(own), np.int32)]),
    )


@lru_cache(maxsize=4096)
def _pieces(row: Row, low: int, high: int) -> tuple[int, int, list[tuple[int, int, int]]]:
    """The row's cheapest sum, its cost, and (sign, slope, length) of each piece to either side."""
    kinks = (point for point, _ in row.under + row.over if low < point < high)
    points = sorted({low, high, *kinks})
    centre = min(points, key=row.penalty)
    pieces = [
        (1 if left < centre else -1, abs(row.penalty(left + 1) - row.penalty(left)), right - left)
        for left, right in pairwise(points)
    ]
    return centre, row.penalty(centre), pieces
