"""The restricted master as a model that the solvers of OR-Tools can load."""

from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np
from ortools.linear_solver import linear_solver_pb2, pywraplp

from rostergen.solve.native.master import Columns, RestrictedMaster
from rostergen.solve.problem import Row

_WORK_PER_NONZERO, _WORK_PER_ROW = 4e-7, 2e-5  # for building the model in Python


class LinearProgram:
    """The rows' own variables come first, and then the columns.

    Each member has a convexity row after the problem's rows. A hard row has artificial cover, which
    keeps the program feasible.
    """

    def __init__(self, master: RestrictedMaster, columns: Columns) -> None:
        self.model = linear_solver_pb2.MPModelProto()
        self.artificial: dict[int, tuple[int, int]] = {}  # the row and sign of each such variable
        self.offset, others = master.others()
        self._add_rows(master, others)
        self.first_column = len(self.model.variable)
        for cost in columns.costs.tolist():
            self._add_variable(cost, np.inf)
        for count in master.counts.tolist():
            self.model.constraint.add(lower_bound=count, upper_bound=count)
        column, row, coefficient = entries_of(master, columns)
        order = np.argsort(row, kind="stable")
        variables = (column[order] + self.first_column).tolist()
        coefficients = coefficient[order].tolist()
        edges = np.searchsorted(row[order], np.arange(len(self.model.constraint) + 1)).tolist()
        for constraint, (first, end) in zip(self.model.constraint, pairwise(edges), strict=True):
            constraint.var_index.extend(variables[first:end])
            constraint.coefficient.extend(coefficients[first:end])
        self.nonzeros = len(variables)
        self.work = _WORK_PER_NONZERO * self.nonzeros + _WORK_PER_ROW * len(edges)

    def _add_variable(self, cost: float, most: float) -> int:
        self.model.variable.add(lower_bound=0, upper_bound=most, objective_coefficient=cost)
        return len(self.model.variable) - 1

    def _add_rows(self, master: RestrictedMaster, others: Any) -> None:
        engine = master.workspace.engine
        parts = master.low, master.high, engine.rows.least, engine.rows.most, others
        bounds = (part.tolist() for part in parts)
        for row, low, high, least, most, base in zip(engine.problem.rows, *bounds, strict=True):
            centre, cost, pieces = _pieces(row, max(low, least), min(high, most))
            self.offset += cost
            variables = [self._add_variable(slope, length) for _, slope, length in pieces]
            signs = [sign for sign, _, _ in pieces]
            for sign, needed in ((1, low > least), (-1, high < most)):
                if needed:
                    variables.append(self._add_variable(0, np.inf))
                    self.artificial[variables[-1]] = len(self.model.constraint), sign
                    signs.append(sign)
            wanted = centre - base
            self.model.constraint.add(
                lower_bound=wanted, upper_bound=wanted, var_index=variables, coefficient=signs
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


def entries_of(master: RestrictedMaster, columns: Columns) -> tuple[Any, Any, Any]:
    """Returns the nonzeros of the columns, as (column, row, coefficient)."""
    engine = master.workspace.engine
    column, row, coefficient = engine.entries(master.people[columns.members], columns.lines)
    convexity = columns.members + len(engine.problem.rows)
    return (
        np.concatenate([column, np.arange(len(convexity))]),
        np.concatenate([row, convexity]),
        np.concatenate([coefficient, np.ones(len(convexity), np.int32)]),
    )


@lru_cache(maxsize=4096)
def _pieces(row: Row, low: int, high: int) -> tuple[int, int, list[tuple[int, int, int]]]:
    """Returns the row's cheapest sum, its cost, and (sign, slope, length) of each piece."""
    kinks = (point for point, _ in row.under + row.over if low < point < high)
    points = sorted({low, high, *kinks})
    centre = min(points, key=row.penalty)
    pieces = [
        (1 if left < centre else -1, abs(row.penalty(left + 1) - row.penalty(left)), right - left)
        for left, right in pairwise(points)
    ]
    return centre, row.penalty(centre), pieces
