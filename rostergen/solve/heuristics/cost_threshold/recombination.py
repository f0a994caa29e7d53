"""An integer program that picks one line each from those that the search has met."""

import numpy as np
from ortools.linear_solver import pywraplp

from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.master.linear_program import LinearProgram, response_of
from rostergen.solve.native.engine import Solution
from rostergen.solve.native.master import Columns
from rostergen.solve.search_thread import SearchThread


def recombine(
    thread: SearchThread, root: BranchingDecisions, columns: Columns, beat: Solution, work: float
) -> Solution | None:
    """Returns a legal roster that is better than `beat`, if CP-SAT finds one."""
    master = thread.master()
    root.impose(master)
    program = LinearProgram(master, columns)
    variables = program.model.variable
    for variable in variables:
        variable.is_integer = True
    for variable in variables[program.first_column :]:
        variable.upper_bound = thread.engine.people
    for index in program.artificial:
        variables[index].upper_bound = 0
    if not beat.shortfall:
        program.model.constraint.add(
            upper_bound=beat.cost - program.offset - 1,
            var_index=range(len(variables)),
            coefficient=[variable.objective_coefficient for variable in variables],
        )
    parameters = f"num_workers:1 linearization_level:2 max_deterministic_time:{work / 2}"
    solver = program.load_into("SAT", parameters + " catch_sigint_signal:false")
    status = thread.engine.run_solver(solver.Solve, solver.InterruptSolve)
    thread.workspace.other_work += program.work + work
    if status not in (pywraplp.Solver.OPTIMAL, pywraplp.Solver.FEASIBLE):
        return None
    weights = np.array(response_of(solver).variable_value[program.first_column :])
    return thread.engine.evaluate(root.round_off(columns._replace(weights=weights)))
