"""The relaxation of the whole problem, by the first-order master."""

import math

import numpy as np

from rostergen.solve.lane import Lane, Task
from rostergen.solve.native.effort import BOUNDING, QUICK
from rostergen.solve.native.engine import Draft
from rostergen.solve.native.master import Columns, Floats, Master, Relaxed
from rostergen.solve.problem import Lines
from rostergen.solve.restriction import Restriction


class RootRelaxation:
    """The first-order master on the whole problem. It can be run on from where it stopped."""

    def __init__(self, lane: Lane, root: Restriction, draft: Draft) -> None:
        self._lane, self._root = lane, root
        self._master = self._new_master(root.pool(Columns.of(draft)))
        self.bound = self._estimate = -math.inf
        self._value = math.inf
        self.is_settled = False
        self.round_work = 0.0

    def _new_master(self, columns: Columns) -> Master:
        master = self._lane.master()
        self._root.impose(master, self._root)
        master.add(columns)
        return master

    def start_from(self, prices: Floats, bound: float) -> None:
        self._master.prices = prices
        self._prove(bound)

    @property
    def prices(self) -> Floats:
        return self._master.prices

    @property
    def relaxed(self) -> Relaxed:
        return Relaxed(self.bound, self._value, self._master.columns(), self._master.prices)

    def _prove(self, bound: float) -> None:
        self.bound = max(self.bound, bound)
        self._lane.board.prove(bound)

    def run(self, work: float, precision: float, share: float = 0.0) -> Task[None]:
        """Until value and estimate are within `precision` units or `share`, or work runs out."""
        lane, unit = self._lane, self._lane.board.unit
        end, rounds, last_gain, next_roster = lane.work + work, 0, 0, 12
        self._estimate, self.is_settled = -math.inf, False
        while not self.is_settled and lane.work < end:
            before = lane.work
            result = self._master.relax(lane.pace, QUICK)
            self.round_work = lane.work - before
            self._prove(result.bound)
            self._value = result.value
            rounds += 1
            lane.tallies["root_rounds"] += 1
            if result.estimate > self._estimate + 0.02 * precision * unit:
                self._estimate, last_gain = result.estimate, rounds
            close = result.residual < 0.05 and abs(result.value - result.estimate) < max(
                precision * unit, share * result.value
            )
            self.is_settled = close or rounds > last_gain + 40
            if rounds == next_roster:
                next_roster *= 2
                if not lane.tallies["dives"]:
                    polish(lane, self._root.round_off(self._master.columns()), 2)
            is_due = self.is_settled or rounds % 16 == 0
            if result.residual > 0.05 and is_due and self._press_hard_rows():
                self.is_settled, last_gain = False, rounds
            yield

    def _press_hard_rows(self) -> bool:
        """Proves that they cannot be met, or raises their penalty if that holds the prices back."""
        lane, prices = self._lane, self._master.prices
        if self._master.is_infeasible(BOUNDING):
            self._prove(math.inf)
        elif np.abs(prices).max() > 0.9 * lane.hard_penalty and lane.press_harder():
            self._master = self._new_master(self._master.columns())
            self._master.prices = prices
            return True
        return False

    @property
    def is_nearly_solved(self) -> bool:
        return self._estimate > 0.7 * self._value

    def prove(self, sweeps: int) -> None:
        """A bound from tables without bands, if quick pricing has not given one as good."""
        board = self._lane.board
        if board.round_up(self.bound) < board.round_up(self._estimate):
            self._prove(self._master.price(BOUNDING._replace(sweeps=sweeps)).bound)


def polish(lane: Lane, lines: Lines, sweeps: int) -> Draft:
    lane.master().descend(QUICK, sweeps, lines)
    draft = lane.engine.draft(lines)
    lane.board.offer(draft)
    return draft
