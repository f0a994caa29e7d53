"""One run of either solver on a ward. Building the C or the CP-SAT model is not timed."""

import time
from pathlib import Path
from typing import Any

from ortools.sat.python import cp_model

import rostergen
from benchmarks.random_wards.model import Model
from benchmarks.random_wards.ward import Ward
from benchmarks.random_wards.writing import write_roster

Outcome = dict[str, Any]  # status, cost, bound, seconds and perhaps a fault


def run_rostergen(ward: Ward, spec: Path, seconds: float, threads: int, seed: int) -> Outcome:
    model = rostergen.compile(spec)
    began = time.monotonic()
    try:
        result = model.solve(time_limit=seconds, threads=threads, seed=seed)
    except rostergen.RostergenError as error:
        return {"status": "unknown", "cost": None, "bound": None, "seconds": 0, "fault": str(error)}
    took = time.monotonic() - began
    cost = result.cost if result.legal else None
    return {"status": result.status, "cost": cost, "bound": result.bound, "seconds": took}


def run_cpsat(ward: Ward, spec: Path, seconds: float, threads: int, seed: int) -> Outcome:
    model = Model(ward).with_rules()
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = threads
    solver.parameters.random_seed = seed
    status = solver.solve(model.cp)
    outcome: Outcome = {
        "status": solver.status_name(status).lower(),
        "cost": None,
        "bound": None if status == cp_model.INFEASIBLE else round(solver.best_objective_bound),
        "seconds": solver.wall_time,
    }
    if status == cp_model.MODEL_INVALID:
        return outcome | {"status": "unknown", "fault": model.cp.validate()}
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return outcome
    roster = spec.with_name("cpsat-roster.csv")
    write_roster(ward, model.roster(solver.boolean_value), roster)
    outcome["cost"] = _exact_cost(model, solver)
    checked = rostergen.check(spec, roster)
    if not checked.legal:
        broken = next(penalty for penalty in checked.penalties if penalty.hard)
        outcome["fault"] = f"the scorer rejects the roster: {broken.rule}: {broken.message}"
    elif checked.cost != outcome["cost"]:
        outcome["fault"] = f"the model says {outcome['cost']} and the scorer {checked.cost}"
    return outcome


def _exact_cost(model: Model, found: cp_model.CpSolver) -> int:
    """A solution may pay for misses that it does not have, so it is solved again, held fixed."""
    for decision in model.decisions:
        model.cp.add(decision == found.value(decision))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.solve(model.cp)
    return round(solver.objective_value)


SOLVERS = {"cpsat": run_cpsat, "rostergen": run_rostergen}
