"""What a search reports, while it runs and when it ends. Costs are the problem's integers."""

import math
from dataclasses import dataclass
from typing import Any, Literal

from rostergen.solve.problem import Lines

Status = Literal["optimal", "feasible", "infeasible", "unknown"]


@dataclass(frozen=True)
class SearchProgress:
    seconds: float
    cost: int | None
    bound: int | None  # proven
    lines: Lines | None  # the roster of that cost


@dataclass(frozen=True)
class Outcome:
    status: Status
    lines: Lines | None
    cost: int | None
    bound: int | None
    root_bound: float | None
    trace: tuple[tuple[float, int | None, int | None], ...]  # seconds, cost, bound
    stats: dict[str, Any]  # counts and times, never costs
    out_of_memory: bool = False  # the search ended early, and this is the best that it had


def whole_cost(cost: float) -> int | None:
    return int(cost) if math.isfinite(cost) else None
