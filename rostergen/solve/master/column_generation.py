"""Column generation with GLOP as the master: the exact value of one node's linear program."""

import math
from dataclasses import replace

import numpy as np

from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.master.glop import BasicSolution, GlopMaster
from rostergen.solve.native.master import Floats, PricingRound, Relaxation, RestrictedMaster
from rostergen.solve.native.options import PricingOptions
from rostergen.solve.pricing.levels import QUICK, exact
from rostergen.solve.search_thread import SearchThread, Steps

SMOOTHING = 0.7
_TINY = 1e-6


class ColumnGeneration:
    """Every member of `master` must have a column."""

    def __init__(
        self,
        thread: SearchThread,
        master: RestrictedMaster,
        decisions: BranchingDecisions,
        known: Relaxation,
    ) -> None:
        self._thread, self._master = thread, master
        self._lp = GlopMaster(thread.engine, decisions, master.columns())
        self._exact = exact(thread.settings.labels)
        self._known = known
        self.bound, self._proof = known.bound, known.prices
        self._vertex: BasicSolution | None = None

    def run(self, *, to_the_end: bool) -> Steps[None]:
        """Stops, unless `to_the_end`, once the rounded bound is known."""
        self._lp.phase(self._thread.hard_penalty)
        yield from self._optimise(to_the_end)
        if self._vertex and self._vertex.shortfall > _TINY and not self._is_cut_off():
            self._lp.phase(1.0, costs=False)
            yield from self._find_feasible()
            if self._vertex and self._vertex.shortfall <= _TINY:
                self._lp.phase(None)
                yield from self._optimise(to_the_end)

    @property
    def relaxed(self) -> Relaxation:
        """If GLOP has failed, the weights are still those that it was given."""
        if self._vertex is None:
            return replace(self._known, bound=self.bound)
        weights = np.zeros(len(self._lp.columns.costs))
        weights[: len(self._vertex.weights)] = self._vertex.weights
        columns = self._lp.columns._replace(weights=weights)
        return Relaxation(self.bound, self._vertex.value, columns, self._proof)

    def _is_cut_off(self) -> bool:
        incumbent = self._thread.incumbent
        return incumbent.round_up(self.bound) >= incumbent.cost

    def _solve(self) -> BasicSolution | None:
        self._vertex = self._thread.engine.run_solver(self._lp.solve, self._lp.interrupt)
        self._thread.workspace.other_work += self._lp.work
        self._lp.work = 0
        self._thread.stats["simplex_solves"] += 1
        return self._vertex

    def _price(
        self, prices: Floats, pricing: PricingOptions, *, costs: bool = True
    ) -> PricingRound:
        self._master.prices = prices
        result = self._master.price(pricing, costs=costs)
        if result.added:
            self._lp.add(self._master.new_columns())
        if costs and result.bound > self.bound:
            self.bound, self._proof = result.bound, prices
        return result

    def _optimise(self, to_the_end: bool) -> Steps[None]:
        incumbent = self._thread.incumbent
        centre, centre_estimate = self._known.prices, -math.inf
        smoothing, last_value = SMOOTHING, math.inf
        while vertex := self._solve():
            settled = incumbent.round_up(self.bound) >= incumbent.round_up(vertex.value - _TINY)
            if vertex.value - self.bound < _TINY or (settled and not to_the_end):
                return
            # Columns that did not help were priced too far from the program's own duals.
            stalled = vertex.value > last_value - _TINY
            smoothing = max(0.0, smoothing - 0.1) if stalled else SMOOTHING
            last_value = vertex.value
            smoothed = smoothing * centre + (1 - smoothing) * vertex.prices
            attempts = (smoothed, QUICK), (vertex.prices, QUICK), (vertex.prices, self._exact)
            for prices, pricing in attempts:
                result = self._price(prices, pricing)
                if result.estimate > centre_estimate:
                    centre, centre_estimate = prices, result.estimate
                if result.added or result.bound > vertex.value - _TINY:
                    break
            yield
            if not result.added or self._is_cut_off():
                return

    def _find_feasible(self) -> Steps[None]:
        while (vertex := self._solve()) and vertex.shortfall > _TINY:
            for pricing in QUICK, self._exact:
                result = self._price(vertex.prices, pricing, costs=False)
                if result.bound > _TINY:
                    self.bound = math.inf
                    return
                if result.added:
                    break
            yield
            if not result.added:
                return
