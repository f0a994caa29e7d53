"""One negotiation, over everyone and some of the days."""

import numpy as np

from rostergen.solve.lane import Lane
from rostergen.solve.native.effort import QUICK
from rostergen.solve.native.engine import Draft
from rostergen.solve.native.master import Floats, Talked, Talks

SWEEPS = 8  # between two looks at how it goes


class Parley:
    """Whatever it finds that is better goes to the board."""

    def __init__(self, lane: Lane, draft: Draft, days: slice, prices: Floats) -> None:
        engine = lane.engine
        self._lane, self._lines = lane, draft.lines.copy()
        self._places = engine.places_in(days)
        self._masks = draft.masks(engine.masks, np.tile(self._places, (engine.people, 1)))
        self._master = lane.master(masks=self._masks, around=None if self._places.all() else draft)
        self._master.prices = prices
        self.rows = engine.rows.on(days)
        self._first, self._rank = draft, draft.rank
        self._is_work = np.asarray(engine.problem.choice_sets.any(axis=0))

    @property
    def prices(self) -> Floats:
        return self._master.prices

    def keep_days_off(self, share: float) -> None:
        """For this share of the people, until the next call. They are priced several times as
        fast, and with a workload curve few people's days off change once it has settled."""
        lane, is_work = self._lane, self._is_work
        for person, (line, mask) in enumerate(zip(self._lines, self._masks, strict=True)):
            is_kept = lane.random.random() < share
            alike = is_work[line][:, None] == is_work
            self._master.set_member(person, 1, mask & alike if is_kept else mask)

    def restore_days_off(self) -> None:
        """Those whose days off have changed get back the line that they started with."""
        moved = (self._is_work[self._lines] != self._is_work[self._first.lines]).any(axis=1)
        self._lines[moved] = self._first.lines[moved]

    def talk(self, rho: float, step: float) -> Talked:
        talked = self._master.negotiate(QUICK, Talks(rho, step, SWEEPS, repacks=1), self._lines)
        self._lane.tallies["sweeps"] += SWEEPS
        self._lane.workspace.other_work += 2e-4
        if talked.best < self._rank:
            self._rank = talked.best
            self._offer(talked)
        return talked

    def _offer(self, talked: Talked) -> None:
        """Another lane may have improved other days meanwhile, so both changes are tried."""
        board, engine = self._lane.board, self._lane.engine
        assert board.best is not None
        joined = np.where(self._places, talked.best_lines, board.best.lines)
        if not np.array_equal(joined, talked.best_lines):
            board.offer(engine.draft(joined))
        if talked.best < board.best.rank:
            board.offer(engine.draft(talked.best_lines))
