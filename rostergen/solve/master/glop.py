"""The restricted master as a linear program in GLOP."""

from dataclasses import dataclass

import numpy as np
from ortools.linear_solver import pywraplp

from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.master.linear_program import LinearProgram, entries_of, response_of
from rostergen.solve.native.engine import Engine
from rostergen.solve.native.master import Columns, Floats

# Without presolve, and in the primal, GLOP restarts from its last basis after new columns.
_WARM = "use_preprocessing:false use_dual_simplex:false"
_CAREFUL = "use_preprocessing:true use_dual_simplex:true"


@dataclass(frozen=True)
class BasicSolution:
    value: float
    weights: Floats
    prices: Floats
    shortfall: float  # the artificial cover in use


class GlopMaster:
    """`phase` says what artificial cover costs, and must be called first."""

    def __init__(self, engine: Engine, decisions: BranchingDecisions, columns: Columns) -> None:
        self._engine, self.columns = engine, columns
        self._program = program = LinearProgram(engine, decisions, columns)
        self.work, self._nonzeros = program.work, program.nonzeros
        self._costs = [variable.objective_coefficient for variable in program.model.variable]
        self._solver = program.load_into("GLOP", _WARM)
        self._constraints = self._solver.constraints()
        self._objective = self._solver.Objective()
        self._with_costs = True

    def add(self, new: Columns) -> None:
        variables = [self._solver.NumVar(0, np.inf, "") for _ in new.costs]
        for variable, cost in zip(variables, new.costs.tolist(), strict=True):
            self._objective.SetCoefficient(variable, cost * self._with_costs)
            self._costs.append(cost)
        entries = [part.tolist() for part in entries_of(self._engine, new)]
        for column, row, coefficient in zip(*entries, strict=True):
            self._constraints[row].SetCoefficient(variables[column], coefficient)
        self._nonzeros += len(entries[0])
        self.work += 2e-6 * len(entries[0])
        self.columns = Columns.joined(self.columns, new)

    def phase(self, penalty: float | None, *, costs: bool = True) -> None:
        """A penalty of None forbids artificial cover."""
        if costs != self._with_costs:
            self._with_costs = costs
            for variable, cost in zip(self._solver.variables(), self._costs, strict=True):
                self._objective.SetCoefficient(variable, cost * costs)
        for index in self._program.artificial:
            variable = self._solver.variable(index)
            variable.SetUb(0 if penalty is None else np.inf)
            self._objective.SetCoefficient(variable, penalty or 0)

    def solve(self) -> BasicSolution | None:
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
        response = response_of(self._solver)
        values = np.array(response.variable_value)
        return BasicSolution(
            response.objective_value + self._program.offset * self._with_costs,
            values[self._program.first_column :],
            -np.array(response.dual_value[: len(self._engine.problem.rows)]),
            float(values[self._program.artificial].sum()),
        )

    def interrupt(self) -> None:
        self._solver.InterruptSolve()
