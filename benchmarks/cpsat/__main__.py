"""Solves a direct CP-SAT model, to compare with.

    python -m benchmarks.cpsat Instance7.txt --seconds 60 --workers 8

The instance is a Curtois-Qu file, or a folder that `benchmarks.tasks` wrote. It prints a roster
that `rostergen check` reads. Building the model is not counted in its time.
"""

import argparse
import json
import resource
from pathlib import Path

from ortools.sat.python import cp_model

from benchmarks.cpsat.nrp import NrpModel
from benchmarks.cpsat.tasks import TasksModel


class _Trace(cp_model.CpSolverSolutionCallback):
    def __init__(self) -> None:
        super().__init__()
        self.points: list[tuple[float, int, int]] = []

    def on_solution_callback(self) -> None:
        point = self.wall_time, round(self.objective_value), round(self.best_objective_bound)
        self.points.append(point)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("instance", type=Path)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--workers", type=int, default=8)
    options = parser.parse_args()
    direct = (TasksModel if options.instance.is_dir() else NrpModel)(options.instance)
    solver, trace = cp_model.CpSolver(), _Trace()
    solver.parameters.max_time_in_seconds = options.seconds
    solver.parameters.num_workers = options.workers
    status = solver.solve(direct.model, trace)
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    result = {
        "status": solver.status_name(status).lower(),
        "cost": round(solver.objective_value) if found else None,
        "bound": round(solver.best_objective_bound),
        "assignments": direct.assignments(solver) if found else [],
        "stats": {
            "trace": trace.points,
            "seconds": solver.wall_time,
            "peak_memory_mb": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024,
        },
    }
    print(json.dumps(result))


if __name__ == "__main__":
    main()
