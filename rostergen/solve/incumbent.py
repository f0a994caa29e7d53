"""The incumbent: the best solution that the search has found, and the bound that it has proven."""

import math
import threading
from collections.abc import Callable

from rostergen.solve.native.engine import Solution
from rostergen.solve.native.master import TINY, Relaxation


class Incumbent:
    def __init__(self, unit: int, on_change: Callable[["Incumbent"], None] | None = None) -> None:
        self.unit = unit  # it divides the cost of every roster
        self.best: Solution | None = None
        self.bound = -math.inf  # infinite once there is proven to be no roster
        self.root: Relaxation | None = None  # the root's relaxation, as far as it has been solved
        self._on_change = on_change
        self._lock = threading.Lock()
        self._own = threading.local()

    @property
    def cost(self) -> float:
        """The cost of the best legal roster, or infinity."""
        best = self.best
        return math.inf if best is None or best.shortfall else best.cost

    @property
    def own_gain(self) -> float:
        """How far the calling thread has narrowed the gap, as a sum of logarithms of ratios."""
        return getattr(self._own, "gain", 0.0)

    def round_up(self, bound: float) -> float:
        if math.isinf(bound):
            return bound
        return max(0, math.ceil(bound / self.unit - TINY)) * self.unit

    def cuts_off(self, bound: float) -> bool:
        """Tests whether a bound leaves no room for a cheaper roster."""
        return self.round_up(bound) >= self.cost

    def offer(self, solution: Solution) -> bool:
        """Keeps the solution if it is the best so far, and says whether it was."""
        with self._lock:
            if self.best is not None and solution.rank >= self.best.rank:
                return False
            before, self.best = self._distance(), solution
            if self.cost == 0:  # no cost is negative
                self.bound = 0
            self._changed(before)
            return True

    def prove(self, bound: float) -> None:
        """Takes a bound on every roster that is cheaper than the best one."""
        with self._lock:
            bound = min(self.round_up(bound), self.cost)
            if bound > self.bound:
                before, self.bound = self._distance(), bound
                self._changed(before)

    def learn_from(self, other: "Incumbent") -> None:
        if other.best is not None:
            self.offer(other.best)
        self.prove(other.bound)

    def within(self, gap: float) -> bool:
        cost, bound = self.cost, self.bound
        return bound >= cost or (cost < math.inf and cost - bound <= gap * cost)

    def _distance(self) -> tuple[float, float]:
        """Returns the shortfall and the gap in units, each plus one."""
        if self.best is None or self.best.shortfall:
            return 1 + (self.best.shortfall if self.best else 0), 0
        return 1, 1 + max(self.cost - max(self.bound, 0), 0) / self.unit

    def _changed(self, before: tuple[float, float]) -> None:
        ratios = [old / new for old, new in zip(before, self._distance(), strict=True) if new]
        self._own.gain = self.own_gain + math.log(max(1, *ratios))
        if self._on_change:
            self._on_change(self)
