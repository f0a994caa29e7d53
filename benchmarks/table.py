"""A suite's runs as a Markdown table, with a summary."""

import math
import statistics
from typing import Any

from benchmarks.instances import Instance

Run = dict[str, Any]
Runs = dict[Instance, dict[str, Run]]  # by instance, then solver


_PROVEN = "optimal", "infeasible"


def reached(run: Run, cost: float) -> float:
    """When the run first had a roster of at most that cost."""
    found = (seconds for seconds, c, _ in run["stats"]["trace"] if c is not None and c <= cost)
    return min(found, default=math.inf)


def cost_of(run: Run) -> float:
    return math.inf if run["cost"] is None else run["cost"]


def rival_of(solvers: dict[str, Run]) -> Run | None:
    rivals = [run for name, run in solvers.items() if name.startswith("cpsat")]
    return min(rivals, key=cost_of, default=None)


def table(runs: Runs) -> str:
    ours = {instance: solvers for instance, solvers in runs.items() if "rostergen" in solvers}
    rows = [_row(instance, solvers) for instance, solvers in ours.items()]
    heads = list(dict.fromkeys(head for row in rows for head in row))
    lines = [heads, ["---"] * len(heads), *([row.get(head, "") for head in heads] for row in rows)]
    return "\n".join([*(f"| {' | '.join(line)} |" for line in lines), "", *_summary(ours)])


def _gap(instance: Instance, run: Run) -> float:
    return 100 * (cost_of(run) - instance.best) / instance.best if instance.best else math.nan


def _gap_to_bound(solvers: dict[str, Run]) -> str:
    """Against the highest bound that any of the runs proved."""
    bound = max(run["bound"] or 0 for run in solvers.values())
    cost = cost_of(solvers["rostergen"])
    return f"{100 * (cost - bound) / bound:.2f}" if bound > 0 and math.isfinite(cost) else "-"


def _proof_time(run: Run) -> str:
    return _seconds(run["stats"]["seconds"] if run["status"] in _PROVEN else math.inf)


def _cost(cost: float | None) -> str:
    return "none" if cost is None else f"{cost:.2f}".removesuffix(".00")


def _seconds(seconds: float) -> str:
    return f"{seconds:.1f}" if math.isfinite(seconds) else "-"


def _root_bound_time(stats: dict[str, Any]) -> float:
    root = math.inf if stats["root_bound"] is None else stats["root_bound"] - 1e-6
    times = (seconds for seconds, _, bound in stats["trace"] if bound is not None and bound >= root)
    return min(times, default=math.inf)


def _row(instance: Instance, solvers: dict[str, Run]) -> dict[str, str]:
    run, stats = solvers["rostergen"], solvers["rostergen"]["stats"]
    row = {
        "instance": instance.name,
        "best known": str(instance.best),
        "limit s": f"{run['limit']:g}",
        "cost": _cost(run["cost"]),
        "gap %": f"{_gap(instance, run):.2f}",
        "bound": _cost(run["bound"]),
        "first roster s": _seconds(reached(run, math.inf)),
        "this cost s": _seconds(reached(run, cost_of(run))),
        "root bound s": _seconds(_root_bound_time(stats)),
        "proof s": _proof_time(run),
        "MB": f"{stats['peak_memory_mb']:.0f}",
    }
    if not instance.best:
        del row["best known"], row["gap %"]
        row["gap to bound %"] = _gap_to_bound(solvers)
    for name in "tree", "blocks", "glop", "first-order":
        if other := solvers.get(name):
            row[f"{name}: cost"] = _cost(other["cost"])
            row[f"{name}: bound"] = _cost(other["bound"])
            row[f"{name}: this cost s"] = _seconds(reached(other, cost_of(other)))
            row[f"{name}: proof s"] = _proof_time(other)
    if rival := rival_of(solvers):
        row["CP-SAT cost"] = str(rival["cost"] or "none")
        row["matched s"] = _seconds(reached(run, cost_of(rival)))
    return row


def _summary(runs: Runs) -> list[str]:
    ours = [solvers["rostergen"] for solvers in runs.values()]
    gaps = [_gap(instance, run) for instance, run in zip(runs, ours, strict=True) if instance.best]
    if not ours:
        return []
    quality = f"{sum(run['status'] == 'optimal' for run in ours)} of {len(ours)} proven optimal."
    if gaps:
        quality = (
            f"Mean gap {statistics.mean(gaps):.2f}%, largest {max(gaps):.2f}%; "
            f"{sum(gap <= 0 for gap in gaps)} of {len(gaps)} at the best known cost; {quality}"
        )
    lines = [
        quality,
        f"Longest compile {max(run['stats']['compile_seconds'] for run in ours):.1f} s; longest "
        f"overrun {max(0, *(run['stats']['wall_seconds'] - run['limit'] for run in ours)):.1f} s.",
    ]
    rivals = [(s["rostergen"], rival) for s in runs.values() if (rival := rival_of(s))]
    if rivals:
        # A cost that is never matched counts as the whole time limit.
        times = [min(reached(run, cost_of(rival)), run["limit"]) for run, rival in rivals]
        worse = sum(cost_of(run) > cost_of(rival) for run, rival in rivals)
        lines.append(
            f"Worse than CP-SAT on {worse} of {len(rivals)}; its final cost matched after "
            f"{statistics.geometric_mean(times):.1f} s (geometric mean)."
        )
    return lines
