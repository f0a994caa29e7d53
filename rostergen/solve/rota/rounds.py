"""One run of CP-SAT on a model of rotas, which a stop or the clock can end."""

import math
import threading
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, cast

from ortools.sat.python import cp_model_helper as sat

from rostergen.errors import InputError, InternalError
from rostergen.solve.cp_sat.model import UNLIMITED, SatModel

_POLL = 0.02  # the seconds between two looks at whether to stop
_EXACT_FLOATS = 2**52


class Round(NamedTuple):
    is_complete: bool  # the search ran to its end
    effort: float  # CP-SAT's deterministic time


class _Callback(sat.SolutionCallback):
    def __init__(self, take: Callable[[list[int]], object]) -> None:
        super().__init__()
        self._take = take
        self.error: BaseException | None = None

    def OnSolutionCallback(self) -> None:
        try:
            self._take(list(self.Response().solution))  # type: ignore[no-untyped-call]
        except BaseException as error:  # it cannot pass through CP-SAT's own threads
            self.error = error


def run_round(
    model: SatModel,
    kept: Sequence[int],
    most_cost: float,
    parameters: str,
    on_values: Callable[[list[int]], object],
    on_bound: Callable[[float], object],
    is_over: Callable[[], bool],
) -> Round:
    """Looks for solutions with the literals `kept` and at most this cost, until `is_over` holds."""
    proto, options, solver = sat.CpModelProto(), sat.SatParameters(), cast(Any, sat.SolveWrapper())
    most = UNLIMITED if math.isinf(most_cost) else int(most_cost)
    fixed = f"constraints{{bool_and{{literals:{list(kept)}}}}}"
    is_read = proto.parse_text_format(f"{model.text(most)} {fixed}")
    if not is_read or not options.parse_text_format(f"catch_sigint_signal:false {parameters}"):
        raise InternalError("CP-SAT cannot read its model; please report this")

    def note(bound: float) -> None:
        if abs(bound) < _EXACT_FLOATS:
            on_bound(min(round(bound) + model.objective.constant, most_cost + 1))

    def take(values: list[int]) -> None:
        on_values(values)
        if is_over():
            solver.stop_search()

    def watch() -> None:
        while not ended.wait(_POLL):
            if is_over() or callback.error:
                solver.stop_search()

    callback, ended = _Callback(take), threading.Event()
    solver.set_parameters(options)
    solver.add_solution_callback(callback)
    solver.add_best_bound_callback(note)
    watcher = threading.Thread(target=watch, name="rota watch", daemon=True)
    watcher.start()
    try:
        response = solver.solve(proto)
    finally:
        ended.set()
        watcher.join()
        solver.clear_solution_callback(callback)
    if callback.error:
        raise callback.error
    status = response.status
    if status == sat.CpSolverStatus.MODEL_INVALID:
        raise InputError("a rota's costs grow too large: use smaller weights, or whole weeks")
    if status == sat.CpSolverStatus.INFEASIBLE:
        on_bound(most_cost + 1)
    elif status == sat.CpSolverStatus.OPTIMAL:
        note(response.objective_value)
    is_complete = status in (sat.CpSolverStatus.OPTIMAL, sat.CpSolverStatus.INFEASIBLE)
    return Round(is_complete, response.deterministic_time)
