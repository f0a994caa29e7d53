"""Cost and bound against time, one panel per instance."""

import math
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from benchmarks.table import Run, Runs, rival_of

COLUMNS = 5


def draw(runs: Runs, path: Path) -> None:
    rows = max(1, math.ceil(len(runs) / COLUMNS))
    figure = Figure(figsize=(2.6 * COLUMNS, 2 * rows + 0.5), layout="constrained")
    for number, (instance, solvers) in enumerate(runs.items(), 1):
        axes = figure.add_subplot(rows, COLUMNS, number, title=instance.name, xscale="log")
        if ours := solvers.get("rostergen"):
            _steps(axes, ours, 1, color="tab:blue", label="rostergen")
            _steps(axes, ours, 2, color="tab:blue", linestyle=":", label="its bound")
        if rival := rival_of(solvers):
            _steps(axes, rival, 1, color="tab:orange", label="CP-SAT")
        axes.set_xlim(0.1, instance.seconds)
        if instance.best:
            axes.set_ylim(0.8 * instance.best, 2 * instance.best)
        if number == 1:
            axes.legend(fontsize="small")
    figure.supxlabel("seconds")
    figure.supylabel("cost")
    figure.savefig(path, dpi=80)


def _steps(axes: Any, run: Run, field: int, **style: str) -> None:
    points = [
        (point[0], point[field]) for point in run["stats"]["trace"] if point[field] is not None
    ]
    if points:
        axes.step(*zip(*points, (run["limit"], points[-1][1]), strict=True), where="post", **style)
