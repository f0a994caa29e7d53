"""The native memory of one search thread. One thread at a time may use it."""

from collections.abc import Callable
from typing import Any

from rostergen.solve.native.engine import Engine
from rostergen.solve.native.options import DiscrepancyOptions, PricingOptions

WORK_UNIT = 6e8  # the steps that the module counts in about a second on one core


class Workspace:
    unit = WORK_UNIT

    def __init__(self, engine: Engine, seed: int) -> None:
        self.engine = engine
        handle = engine.lib.rg_workspace_new(engine.handle, seed % 2**64)
        self.handle = engine.ffi.gc(handle, engine.lib.rg_workspace_free)
        self.other_work = 0.0  # the units of work done outside the module
        self.brief_labels = 0  # the labels that its bounds have needed so far
        self.heuristic = PricingOptions()  # the level of pricing that suits this problem
        self.simplex_solves, self.simplex_seconds, self.simplex_work = 0, 0.0, 0.0
        # It takes the master's name, a round's result, and the seconds of master and pricing.
        self.on_round: Callable[[str, Any, tuple[float, float]], None] | None = None
        self.discrepancy = DiscrepancyOptions(always=False, depth=0, width=0, most_nodes=0)

    def set_threads(self, threads: int) -> None:
        """Sets how many threads share each round of pricing."""
        self.engine.lib.rg_set_threads(self.handle, threads)

    def set_discrepancy(self, options: DiscrepancyOptions) -> None:
        self.discrepancy = options
        self.engine.lib.rg_set_discrepancy_options(self.handle, [options])

    @property
    def lightest_refusal(self) -> int:
        """The least charge that the option `relaxed` has kept out so far, or FORBIDDEN."""
        return int(self.engine.lib.rg_lightest_refusal(self.handle))

    @property
    def counts(self) -> Any:
        return self.engine.lib.rg_counts(self.handle)

    @property
    def seconds(self) -> tuple[float, float]:
        """The time spent so far in the masters, and in pricing."""
        return self.counts.master_seconds + self.simplex_seconds, self.counts.pricing_seconds

    @property
    def work(self) -> float:
        return float(self.counts.work) / WORK_UNIT + self.other_work
