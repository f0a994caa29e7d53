"""Column generation with GLOP as the master, which gives the exact value of a relaxation."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from rostergen.solve.incumbent import Incumbent
from rostergen.solve.master.glop import BasicSolution, GlopMaster
from rostergen.solve.native.master import TINY, Floats, PricingRound, Relaxation, RestrictedMaster
from rostergen.solve.native.options import PricingOptions
from rostergen.solve.pricing.levels import rising


@dataclass(frozen=True)
class GenerationParameters:
    smoothing: float = 0.7  # the weight of the best prices so far, against GLOP's own duals
    box_growth: float = 8.0  # the factor by which the box grows while the duals lie on its edge
    smoothing_step: float = 0.1  # the weight falls by this after each round that gains nothing


PARAMETERS = GenerationParameters()


class ColumnGeneration:
    """Starts from what is `known` of the relaxation, in which every member has a column.

    With a `box`, the duals of hard rows first stay within that distance of the known prices.
    """

    def __init__(
        self, master: RestrictedMaster, known: Relaxation, box: float | None = None
    ) -> None:
        self._box = box or master.hard_penalty
        self._master, self._known = master, known
        self.lp = GlopMaster(master, known.columns)
        self.lp.phase(self._box, known.prices if box else None)
        self.bound, self._proof = known.bound, known.prices
        self.solution: BasicSolution | None = None
        self._centre = known.prices
        self._tried: Floats | None = None  # the last centre that was priced exactly
        self.restart()

    def restart(self) -> None:
        """Forgets how good the prices so far were, as it must once the master has changed."""
        self._centre_estimate, self._last_value = -math.inf, math.inf
        self._smoothing = PARAMETERS.smoothing

    @property
    def relaxed(self) -> Relaxation:
        """The relaxation so far. If GLOP has failed, the weights are those that it was given."""
        if self.solution is None:
            return replace(self._known, bound=self.bound)
        weights = np.zeros(len(self.lp.columns.costs))
        weights[: len(self.solution.weights)] = self.solution.weights
        columns = self.lp.columns._replace(weights=weights)
        prices = self._proof if self.bound > self._known.bound else self._centre
        return Relaxation(self.bound, self.solution.value, columns, prices)

    def solve(self) -> BasicSolution | None:
        self.solution = self.lp.solve()
        return self.solution

    def price(self, solution: BasicSolution, levels: Sequence[PricingOptions]) -> PricingRound:
        """Prices at smoothed duals, and then at GLOP's own by each level, until a column is new."""
        # Columns that did not help were priced too far from GLOP's own duals.
        stalled = solution.value > self._last_value - TINY
        lower = max(0.0, self._smoothing - PARAMETERS.smoothing_step)
        self._smoothing = lower if stalled else PARAMETERS.smoothing
        self._last_value = solution.value
        smoothed = self._smoothing * self._centre + (1 - self._smoothing) * solution.prices
        for prices, level in (smoothed, levels[0]), *((solution.prices, each) for each in levels):
            result = self._price(prices, level)
            if result.estimate > self._centre_estimate:
                self._centre, self._centre_estimate = prices, result.estimate
            if result.added or result.bound > solution.value - TINY - self._allowed(level):
                break
        self._master.log("glop", result._replace(value=solution.value))
        return result

    def _allowed(self, level: PricingOptions) -> float:
        return level.slack * int(self._master.counts.sum())

    def _price(self, prices: Floats, level: PricingOptions, *, costs: bool = True) -> PricingRound:
        self._master.prices = prices
        result = self._master.price(level, costs=costs)
        if result.added:
            self.lp.add(self._master.new_columns())
        if costs and result.bound > self.bound:
            self.bound, self._proof = result.bound, prices
        return result

    def run(self, incumbent: Incumbent, labels: int) -> Iterator[None]:
        """Solves the relaxation, as far as is needed to know its bound after rounding."""
        self._centre_estimate = self._price(self._centre, self._master.workspace.heuristic).estimate
        yield from self._optimise(incumbent, labels)
        while self._is_short(incumbent) and self._box < self._master.hard_penalty:
            self._box *= PARAMETERS.box_growth
            self.lp.phase(self._box, self._centre)
            self._last_value = math.inf
            yield from self._optimise(incumbent, labels)
        if self._is_short(incumbent):
            self.lp.phase(1.0, costs=False)
            yield from self._find_feasible(labels)
            if self.solution and self.solution.shortfall <= TINY:
                self.lp.phase(None)
                self.restart()
                yield from self._optimise(incumbent, labels)

    def _is_short(self, incumbent: Incumbent) -> bool:
        """Tests whether the relaxation is still open, and still uses artificial cover."""
        is_short = self.solution is not None and self.solution.shortfall > TINY
        return is_short and not incumbent.cuts_off(self.bound)

    def _levels(self, labels: int, room: float) -> list[PricingOptions]:
        people = int(self._master.counts.sum())
        return [self._master.workspace.heuristic, *rising(labels, room, people)]

    def _optimise(self, incumbent: Incumbent, labels: int) -> Iterator[None]:
        while solution := self.solve():
            wanted = min(incumbent.round_up(solution.value - TINY), incumbent.cost)
            if solution.value - self.bound < TINY or incumbent.round_up(self.bound) >= wanted:
                return
            if self._prove_at_centre(wanted - incumbent.unit, labels):
                yield
                continue
            # Pricing may leave this much of the value unproven, and the bound still rounds up.
            room = max(solution.value - (wanted - incumbent.unit), 0)
            result = self.price(solution, self._levels(labels, room))
            yield
            if not result.added or incumbent.cuts_off(self.bound):
                return

    def _prove_at_centre(self, passed: float, labels: int) -> bool:
        """Prices exactly at the best prices, once their estimate has `passed`, and says if it did.

        That proves the rounded bound long before GLOP's own duals settle.
        """
        room = self._centre_estimate - passed
        if room < TINY or self._centre is self._tried:
            return False
        self._tried = self._centre
        for level in self._levels(labels, room)[1:]:
            self._centre_estimate = self._price(self._centre, level).estimate
            if self.bound > passed + TINY or self._centre_estimate < passed + TINY:
                break
        return True

    def _find_feasible(self, labels: int) -> Iterator[None]:
        """Minimises the artificial cover. A bound above zero proves that there is no roster."""
        while (solution := self.solve()) and solution.shortfall > TINY:
            for level in self._levels(labels, solution.shortfall):
                result = self._price(solution.prices, level, costs=False)
                if result.bound > TINY:
                    self.bound = math.inf
                    return
                if result.added:
                    break
            yield
            if not result.added:
                return
