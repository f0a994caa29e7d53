"""The incumbent: the best solution that the search has found, and the bound that it has proven."""

import math
import threading
from collections.abc import Callable

from rostergen.solve.native.engine import Solution
from rostergen.solve.native.master import Relaxation

_NOISE = 1e-6  # bounds are sums of binary fractions, rounded once at the end


class Incumbent:
    def __init__(self, unit: int, on_change: Callable[["Incumbent"], None] | None = None) -> None:
        self.unit = unit
        self.best: Solution | None = None
        self.bound = -math.inf  # infinite once there is proven to be no roster
        self.root: Relaxation | None = None  # the root's relaxation, as far as it has been solved
        self._on_change = on_change
        self._lock = threading.Lock()

    @property
    def cost(self) -> float:
        """The cost of the best legal roster, or infinity."""
        best = self.best
        return math.inf if best is None or best.shortfall else best.cost

    def round_up(self, bound: float) -> float:
        if math.isinf(bound):
            return bound
        return max(0, math.ceil(bound / self.unit - _NOISE)) * self.unit

    def offer(self, solution: Solution) -> bool:
        with self._lock:
            if self.best is not None and solution.rank >= self.best.rank:
                return False
            self.best = solution
            self._changed()
            return True

    def prove(self, bound: float) -> None:
        """Takes a bound on every roster that is cheaper than the best one."""
        with self._lock:
            bound = min(self.round_up(bound), self.cost)
            if bound > self.bound:
                self.bound = bound
                self._changed()

    def learn_from(self, other: "Incumbent") -> None:
        if other.best is not None:
            self.offer(other.best)
        self.prove(other.bound)

    def within(self, gap: float) -> bool:
        cost, bound = self.cost, self.bound
        return bound >= cost or (cost < math.inf and cost - bound <= gap * cost)

    def _changed(self) -> None:
        if self._on_change:
            self._on_change(self)
