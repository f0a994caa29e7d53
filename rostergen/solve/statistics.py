"""The counts and times of a search, summed over its threads and its restarts."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any

from rostergen.solve.native.engine import Engine
from rostergen.solve.search_thread import SearchThread

# The name of each of the module's counts in `stats`.
_NATIVE = {
    "pricing_calls": "calls",
    "pricing_seconds": "pricing_seconds",
    "master_seconds": "master_seconds",
    "labels": "labels",
    "label_budget_reached": "exhausted",
    "pricing_cut_short": "unproven",
    "tree_nodes": "discrepancy_nodes",
}
_WEAKNESSES = {
    "pricing_cut_short": "exact pricing was cut short",
    "nodes_given_up": "branch and price gave up some nodes",
}


class Statistics:
    def __init__(self) -> None:
        always = "work", *_NATIVE, "simplex_solves", "simplex_seconds"
        self.counts: dict[str, float] = defaultdict(int, dict.fromkeys(always, 0))
        self._sizes: dict[str, int] = {}

    def add(self, engine: Engine, threads: Sequence[SearchThread]) -> None:
        if self._sizes:
            self.counts["restarts"] += 1
        else:
            self._sizes = {
                "people": engine.people,
                "rows": len(engine.problem.rows),
                "networks": engine.size["networks"],
                "network_arcs": engine.size["arcs"],
                "deferred_trackers": engine.size["deferred_trackers"],
            }
        for thread in threads:
            workspace, native = thread.workspace, thread.workspace.counts
            own = {name: getattr(native, field) for name, field in _NATIVE.items()}
            own |= {"work": thread.work, **thread.stats}
            own |= {
                name: getattr(workspace, name) for name in ("simplex_solves", "simplex_seconds")
            }
            for name, amount in own.items():
                self.counts[name] += amount

    def as_dict(self) -> dict[str, Any]:
        return self._sizes | {name: round(amount, 3) for name, amount in self.counts.items()}

    def log_weaknesses(self, log: Callable[[str], object]) -> None:
        for name, text in _WEAKNESSES.items():
            if self.counts.get(name):
                log(f"{text}: the bound holds, but may be weak")
