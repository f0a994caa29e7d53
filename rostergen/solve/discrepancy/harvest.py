"""Columns from a fresh pool, under whatever steering the lane's workspace has."""

import math

from rostergen.solve.lane import Lane, Task
from rostergen.solve.native.effort import QUICK
from rostergen.solve.native.engine import Draft
from rostergen.solve.native.master import Columns, Floats, Relaxed
from rostergen.solve.restriction import Restriction

_ROUNDS = 50  # of pricing, before a dive
_DIVE_SHARE = 0.03  # of the lane's work
_MET = 0.05  # a residual below this counts as meeting the hard rows


class Harvest:
    """`met` holds the draft's lines and then every column found, each by its class's leader."""

    def __init__(self, lane: Lane, root: Restriction, draft: Draft, prices: Floats) -> None:
        self._lane, self._root = lane, root
        self.met = [root.pool(Columns.of(draft))]
        self.relaxed = Relaxed(-math.inf, math.inf, self.met[0], prices)
        self.meets_hard_rows = False

    def relax(self, most_share: float) -> Task[None]:
        """Until the relaxation is solved, or that share of the search's limit is used."""
        lane, master = self._lane, self._lane.master()
        self._root.impose(master, self._root)
        master.add(self.relaxed.columns)
        master.prices = self.relaxed.prices
        for _ in range(_ROUNDS):
            result = master.relax(lane.pace, QUICK)
            lane.board.prove(result.bound)
            self.met.append(master.new_columns())
            self.meets_hard_rows = result.residual < _MET
            yield
            is_solved = self.meets_hard_rows and result.value - result.estimate < lane.board.unit
            if is_solved or lane.share_used > most_share or lane.engine.stopped:
                break
        self.relaxed = Relaxed(result.bound, result.value, master.columns(), master.prices)

    def dive(self) -> None:
        """Offers a roster. The relaxation's own columns seldom fit together without the dive's."""
        lane, root, master = self._lane, self._root, self._lane.master()
        master.add(root.share_out(self.relaxed.columns, root.alone()))
        master.prices = self.relaxed.prices
        lines = lane.dive(master, 0.1, _DIVE_SHARE * lane.budget)
        if lines is not None:
            master.descend(QUICK, 2, lines)
            draft = lane.engine.draft(lines)
            lane.board.offer(draft)
            self.met.append(root.pool(Columns.of(draft)))
        self.met.append(root.pool(master.columns()))
