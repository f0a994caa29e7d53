"""The restricted master as a linear program in GLOP."""

import time
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from ortools.linear_solver import pywraplp

from rostergen.solve.master.linear_program import LinearProgram, entries_of, response_of
from rostergen.solve.native.master import Columns, Floats, RestrictedMaster

# Without presolve, GLOP restarts from its last basis: by the primal simplex after new columns, and
# by the dual simplex after columns are forbidden.
_WARM = "use_preprocessing:false use_dual_simplex:false allow_simplex_algorithm_change:true"
_CAREFUL = "use_preprocessing:true use_dual_simplex:true"


@dataclass(frozen=True)
class GlopWork:
    """The work that is counted for GLOP, in the units of a work limit."""

    added_nonzero: float = 2e-6
    solve: float = 2e-4
    solve_per_nonzero: float = 2e-7
    pivot_per_nonzero: float = 4e-9
    pivot_per_squared_row: float = 1.2e-9


WORK = GlopWork()


@dataclass(frozen=True)
class BasicSolution:
    value: float  # the objective, with the cost of artificial cover
    weights: Floats
    prices: Floats  # the dual values of the problem's rows, with their sign turned
    shortfall: float  # the artificial cover in use


class GlopMaster:
    """Holds the columns that `master` has now. `phase` must be called before `solve`."""

    def __init__(self, master: RestrictedMaster, columns: Columns) -> None:
        self._master, self._workspace, self.columns = master, master.workspace, columns
        self._engine, self._forbidden = master.workspace.engine, np.zeros(0, bool)
        self._program = program = LinearProgram(master, columns)
        self._nonzeros = program.nonzeros
        self._costs = [variable.objective_coefficient for variable in program.model.variable]
        self._solver = program.load_into("GLOP", _WARM)
        self._constraints = self._solver.constraints()
        self._objective = self._solver.Objective()
        self._with_costs = True
        self._count(program.work)

    def _count(self, work: float) -> None:
        self._workspace.other_work += work
        self._workspace.simplex_work += work

    def add(self, new: Columns) -> None:
        variables = [self._solver.NumVar(0, np.inf, "") for _ in new.costs]
        for variable, cost in zip(variables, new.costs.tolist(), strict=True):
            self._objective.SetCoefficient(variable, cost * self._with_costs)
            self._costs.append(cost)
        entries = [part.tolist() for part in entries_of(self._master, new)]
        for column, row, coefficient in zip(*entries, strict=True):
            self._constraints[row].SetCoefficient(variables[column], coefficient)
        self._nonzeros += len(entries[0])
        self._count(WORK.added_nonzero * len(entries[0]))
        self.columns = Columns.joined(self.columns, new)

    def forbid(self, chosen: NDArray[np.bool_]) -> None:
        """Fixes the chosen columns at zero. Those that were chosen before must be chosen again."""
        before = np.pad(self._forbidden, (0, len(chosen) - len(self._forbidden)))
        for column in np.flatnonzero(chosen & ~before).tolist():
            self._solver.variable(self._program.first_column + column).SetUb(0)
        self._forbidden = chosen

    def phase(
        self, penalty: float | None, centre: Floats | None = None, *, costs: bool = True
    ) -> None:
        """Sets what a unit of artificial cover costs. A penalty of None forbids it.

        With a `centre` it costs that much more than the row's price, which boxes the duals in.
        """
        if costs != self._with_costs:
            self._with_costs = costs
            for variable, cost in zip(self._solver.variables(), self._costs, strict=True):
                self._objective.SetCoefficient(variable, cost * costs)
        for index, (row, sign) in self._program.artificial.items():
            variable = self._solver.variable(index)
            variable.SetUb(0 if penalty is None else np.inf)
            self._objective.SetCoefficient(
                variable, (penalty or 0) + (0 if centre is None else max(-sign * centre[row], 0))
            )

    def solve(self) -> BasicSolution | None:
        """Returns None if GLOP is interrupted, or fails even from a fresh start."""
        began, status = time.monotonic(), self._run()
        if status == pywraplp.Solver.ABNORMAL and not self._engine.stopped:
            self._solver.SetSolverSpecificParametersAsString(_CAREFUL)
            status = self._run()
            self._solver.SetSolverSpecificParametersAsString(_WARM)
        pivot = WORK.pivot_per_nonzero * self._nonzeros
        pivot += WORK.pivot_per_squared_row * len(self._constraints) ** 2
        self._count(WORK.solve + WORK.solve_per_nonzero * self._nonzeros)
        self._count(pivot * self._solver.iterations())
        self._workspace.simplex_solves += 1
        self._workspace.simplex_seconds += time.monotonic() - began
        if status != pywraplp.Solver.OPTIMAL:
            return None
        response = response_of(self._solver)
        values = np.array(response.variable_value)
        return BasicSolution(
            response.objective_value + self._program.offset * self._with_costs,
            values[self._program.first_column :],
            -np.array(response.dual_value[: len(self._engine.problem.rows)]),
            float(values[list(self._program.artificial)].sum()),
        )

    def _run(self) -> int:
        return int(self._engine.run_solver(self._solver.Solve, self._solver.InterruptSolve))
