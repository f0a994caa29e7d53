"""What the lanes do, and in what order."""

import contextlib
import math
from collections.abc import Callable, Sequence

from rostergen.solve.board import Board
from rostergen.solve.crew import Crew, SearchOver
from rostergen.solve.improvement import Improver, dive_from_root
from rostergen.solve.lane import Lane, Task
from rostergen.solve.opening import first_draft, relax_root
from rostergen.solve.problem import Lines
from rostergen.solve.restriction import Restriction
from rostergen.solve.tree import Tree


class Strategy:
    def __init__(self, lanes: Sequence[Lane], board: Board) -> None:
        self._lanes, self._board = lanes, board
        self._crew = Crew(lanes, board)
        self._tree: Tree | None = None
        self._root_bound = -math.inf

    @property
    def root_bound(self) -> float:
        return self._root_bound if self._tree is None else self._tree.root_bound

    def run(self, start: Lines | None) -> None:
        with contextlib.suppress(SearchOver):
            self._run(start)

    def _run(self, start: Lines | None) -> None:
        first, crew = self._lanes[0], self._crew
        threads = len(self._lanes)
        draft = first_draft(first, start)
        if draft is None:
            return
        first.workspace.set_threads(threads)
        root = Restriction.root(first.engine)
        try:
            relaxed = crew.finish(
                relax_root(first, first.master(), root, draft, 0.2 * first.budget * threads)
            )
        finally:
            self._root_bound = self._board.bound
        self._root_bound = relaxed.bound
        crew.check()
        if dived := dive_from_root(first, root, relaxed, 0.2 * first.budget * threads):
            self._board.offer(dived)
        first.workspace.set_threads(1)
        self._tree = Tree(first, root, relaxed)
        tasks = [Improver(lane, root, relaxed).run() for lane in self._lanes]
        if 1:
            tasks[0] = _alternate(
                first, self._tree.run(), tasks[0], lambda: 1.0 if threads > 1 else 0.5
            )
        crew.run(tasks)


def _alternate(
    lane: Lane, main: Task[None], other: Task[None], share: Callable[[], float]
) -> Task[None]:
    """Gives `main` its share of the lane's work for as long as it lasts, and `other` the rest."""
    credit = 0.0
    while True:
        before = lane.work
        if credit < 0:
            next(other)
            credit += share() * (lane.work - before)
        elif next(main, True):
            break
        else:
            credit -= (1 - share()) * (lane.work - before)
        yield
    yield
    yield from other
