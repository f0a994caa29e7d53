"""Runs the lanes on threads until the search is over."""

import math
import threading
from collections.abc import Sequence

from rostergen.solve.board import Board
from rostergen.solve.lane import Lane, Task

EPOCH = 0.05  # of work, between two meetings of lanes that must be repeatable


class SearchOver(Exception):
    """Unwinds a search that has reached a limit, or its goal."""


class Crew:
    """Under a work limit, lanes keep their own boards and merge them only at meetings that fall
    at fixed amounts of work. What each lane sees is then the same in every run."""

    def __init__(self, lanes: Sequence[Lane], board: Board) -> None:
        self._lanes, self._board = lanes, board
        self._engine, self._settings = lanes[0].engine, lanes[0].settings

    def _is_done(self, board: Board) -> bool:
        enough = self._settings.first_roster and board.cost < math.inf
        return enough or board.within(self._settings.gap)

    def check(self) -> None:
        limit = self._settings.work
        spent = limit is not None and sum(lane.work for lane in self._lanes) >= limit
        if spent or self._engine.stopped or self._is_done(self._board):
            raise SearchOver

    def finish(self, task: Task[None]) -> None:
        """Runs a task of the first lane while the others wait."""
        self.check()
        for _ in task:
            self.check()

    def run(self, tasks: Sequence[Task[None]]) -> None:
        """Runs an endless task on each lane."""
        if self._settings.work is None:
            self._on_threads(tasks, math.inf)
            return
        for lane in self._lanes:
            lane.board = Board(self._board.unit)
        while True:
            self.check()
            for lane in self._lanes:
                lane.board.learn_from(self._board)
                lane.board.root = self._board.root
            spent = sum(lane.work for lane in self._lanes)
            left = max(self._settings.work - spent, 1e-6) / len(self._lanes)
            epoch = min(max(EPOCH, spent / len(self._lanes) / 20), left)
            self._on_threads(tasks, epoch)
            for lane in self._lanes:
                self._board.learn_from(lane.board)
            self._board.root = self._lanes[0].board.root

    def _on_threads(self, tasks: Sequence[Task[None]], work: float) -> None:
        errors: list[BaseException] = []

        def drive(lane: Lane, task: Task[None]) -> None:
            end = lane.work + work
            try:
                while not (self._engine.stopped or self._is_done(lane.board) or lane.work >= end):
                    next(task)
            except BaseException as error:
                errors.append(error)
            if errors or (lane.board is self._board and self._is_done(lane.board)):
                self._engine.stop()

        pairs = zip(self._lanes, tasks, strict=True)
        threads = [threading.Thread(target=drive, args=pair, daemon=True) for pair in pairs]
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
        if errors:
            raise errors[0]
