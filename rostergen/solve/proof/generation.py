"""Column generation with GLOP as the master: the exact value of one node's linear program."""

import math
from dataclasses import replace

import numpy as np

from rostergen.solve.lane import Lane, Task
from rostergen.solve.native.effort import QUICK, Effort, exact
from rostergen.solve.native.master import Floats, Master, Relaxed, Round
from rostergen.solve.proof.simplex import Simplex, Vertex
from rostergen.solve.restriction import Restriction

SMOOTHING = 0.7
_TINY = 1e-6


class Generation:
    """Every member of `master` must have a column."""

    def __init__(self, lane: Lane, master: Master, limits: Restriction, known: Relaxed) -> None:
        self._lane, self._master = lane, master
        self._lp = Simplex(lane.engine, limits, master.columns())
        self._exact = exact(lane.settings.labels)
        self._known = known
        self.bound, self._proof = known.bound, known.prices
        self._vertex: Vertex | None = None

    def run(self, *, to_the_end: bool) -> Task[None]:
        """Stops, unless `to_the_end`, once the rounded bound is known."""
        self._lp.phase(self._lane.hard_penalty)
        yield from self._optimise(to_the_end)
        if self._vertex and self._vertex.shortfall > _TINY and not self._is_cut_off():
            self._lp.phase(1.0, costs=False)
            yield from self._find_feasible()
            if self._vertex and self._vertex.shortfall <= _TINY:
                self._lp.phase(None)
                yield from self._optimise(to_the_end)

    @property
    def relaxed(self) -> Relaxed:
        """If GLOP has failed, the weights are still those that it was given."""
        if self._vertex is None:
            return replace(self._known, bound=self.bound)
        weights = np.zeros(len(self._lp.columns.costs))
        weights[: len(self._vertex.weights)] = self._vertex.weights
        columns = self._lp.columns._replace(weights=weights)
        return Relaxed(self.bound, self._vertex.value, columns, self._proof)

    def _is_cut_off(self) -> bool:
        board = self._lane.board
        return board.round_up(self.bound) >= board.cost

    def _solve(self) -> Vertex | None:
        self._vertex = self._lane.engine.run_solver(self._lp.solve, self._lp.interrupt)
        self._lane.workspace.other_work += self._lp.work
        self._lp.work = 0
        self._lane.tallies["simplex_solves"] += 1
        return self._vertex

    def _price(self, prices: Floats, effort: Effort, *, costs: bool = True) -> Round:
        self._master.prices = prices
        result = self._master.price(effort, costs=costs)
        if result.added:
            self._lp.add(self._master.new_columns())
        if costs and result.bound > self.bound:
            self.bound, self._proof = result.bound, prices
        return result

    def _optimise(self, to_the_end: bool) -> Task[None]:
        board = self._lane.board
        centre, centre_estimate = self._known.prices, -math.inf
        smoothing, last_value = SMOOTHING, math.inf
        while vertex := self._solve():
            settled = board.round_up(self.bound) >= board.round_up(vertex.value - _TINY)
            if vertex.value - self.bound < _TINY or (settled and not to_the_end):
                return
            # Columns that did not help were priced too far from the program's own duals.
            stalled = vertex.value > last_value - _TINY
            smoothing = max(0.0, smoothing - 0.1) if stalled else SMOOTHING
            last_value = vertex.value
            smoothed = smoothing * centre + (1 - smoothing) * vertex.prices
            attempts = (smoothed, QUICK), (vertex.prices, QUICK), (vertex.prices, self._exact)
            for prices, effort in attempts:
                result = self._price(prices, effort)
                if result.estimate > centre_estimate:
                    centre, centre_estimate = prices, result.estimate
                if result.added or result.bound > vertex.value - _TINY:
                    break
            yield
            if not result.added or self._is_cut_off():
                return

    def _find_feasible(self) -> Task[None]:
        while (vertex := self._solve()) and vertex.shortfall > _TINY:
            for effort in QUICK, self._exact:
                result = self._price(vertex.prices, effort, costs=False)
                if result.bound > _TINY:
                    self.bound = math.inf
                    return
                if result.added:
                    break
            yield
            if not result.added:
                return
