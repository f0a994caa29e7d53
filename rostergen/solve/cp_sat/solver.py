"""Runs CP-SAT so that a stop reaches it, and its rosters and bounds arrive as it finds them."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple, cast

# OR-Tools' `cp_model` is a thin layer over this module, and takes half a second to import pandas.
from ortools.sat.python import cp_model_helper as sat

from rostergen.errors import InternalError
from rostergen.solve.cp_sat.model import UNLIMITED
from rostergen.solve.cp_sat.patience import Patience
from rostergen.solve.cp_sat.translation import Translation
from rostergen.solve.native.engine import Engine
from rostergen.solve.problem import Lines

_ALWAYS = "num_workers:1 catch_sigint_signal:false"
_EXACT_FLOATS = 2**52


class SatResult(NamedTuple):
    bound: float  # no roster of the model is cheaper
    is_complete: bool  # the search ran to its end
    effort: float  # CP-SAT's deterministic time


class _Callback(sat.SolutionCallback):
    def __init__(self, take: Callable[[Any], object]) -> None:
        super().__init__()
        self._take = take

    def OnSolutionCallback(self) -> None:
        self._take(self.Response())  # type: ignore[no-untyped-call]


def solve(
    engine: Engine,
    translation: Translation,
    most_cost: float,
    parameters: str,
    on_lines: Callable[[Lines], object],
    on_bound: Callable[[float], object],
    patience: Patience,
) -> SatResult:
    """Looks for rosters that cost at most `most_cost`. `parameters` are CP-SAT's, as text."""
    model, options, solver = sat.CpModelProto(), sat.SatParameters(), cast(Any, sat.SolveWrapper())
    most = UNLIMITED if math.isinf(most_cost) else int(most_cost)
    is_read = model.parse_text_format(translation.model.text(most))
    if not is_read or not options.parse_text_format(f"{_ALWAYS} {parameters}"):
        raise InternalError("CP-SAT cannot read its model; please report this")
    solver.set_parameters(options)
    callback = _Callback(lambda response: on_lines(translation.lines(list(response.solution))))
    bounds = [-math.inf]

    def note(bound: float) -> None:
        if abs(bound) < _EXACT_FLOATS:
            bounds.append(min(round(bound) + translation.model.objective.constant, most_cost + 1))
            on_bound(bounds[-1])

    solver.add_solution_callback(callback)
    # The response's own bound means nothing if the run ends before the search begins.
    solver.add_best_bound_callback(note)
    with patience.watching(solver.stop_search):
        response = engine.run_solver(lambda: solver.solve(model), solver.stop_search)
    solver.clear_solution_callback(callback)
    status = response.status
    if status == sat.CpSolverStatus.INFEASIBLE:
        bounds.append(most_cost + 1)
        on_bound(bounds[-1])
    elif status == sat.CpSolverStatus.OPTIMAL:
        note(response.objective_value)
    is_complete = status in (sat.CpSolverStatus.OPTIMAL, sat.CpSolverStatus.INFEASIBLE)
    return SatResult(max(bounds), is_complete, response.deterministic_time)
