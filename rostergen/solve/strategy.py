"""What the lanes do, and in what order."""

import contextlib
import math
from collections.abc import Callable

from rostergen.solve.board import Board
from rostergen.solve.crew import Crew, SearchOver
from rostergen.solve.discrepancy.start import relaxed_start
from rostergen.solve.discrepancy.threshold import tighten
from rostergen.solve.engine import Engine
from rostergen.solve.improvement import Improver
from rostergen.solve.lane import Lane, Task
from rostergen.solve.opening import first_draft, open_long, open_short
from rostergen.solve.problem import Lines
from rostergen.solve.restriction import Restriction
from rostergen.solve.root import RootRelaxation
from rostergen.solve.scales import Scales
from rostergen.solve.settings import Settings
from rostergen.solve.tree import Tree

_LONG = 224  # days; LONG_HORIZON in plan.c
_LANES_ARCS = 200_000_000  # over all lanes and people; about 4 GB


class Strategy:
    def __init__(self, engine: Engine, settings: Settings, board: Board) -> None:
        self._engine, self._settings, self._board = engine, settings, board
        self.lanes: list[Lane] = []
        self._tree: Tree | None = None
        self._relaxation: RootRelaxation | None = None

    @property
    def root_bound(self) -> float:
        if self._tree:
            return self._tree.root_bound
        return self._relaxation.bound if self._relaxation else -math.inf

    def run(self, start: Lines | None) -> None:
        with contextlib.suppress(SearchOver):
            self._run(start)

    def _run(self, start: Lines | None) -> None:
        engine, settings = self._engine.build(self._settings.states), self._settings
        if engine.stopped:
            return
        # Each lane keeps its own layouts of everyone's network.
        room = _LANES_ARCS * engine.size["networks"] // max(1, engine.size["arcs"] * engine.people)
        scales, count = Scales.of(engine), min(settings.threads, max(2, room))
        self.lanes = [Lane(engine, settings, scales, self._board, n) for n in range(count)]
        first, crew = self.lanes[0], Crew(self.lanes, self._board)
        # The opening is one line of search, so its pricing takes all the threads.
        first.workspace.set_threads(settings.threads)
        if settings.pricing == "tree" and start is None:
            start = relaxed_start(first)
        draft = first_draft(first, start)
        if draft is None:
            return
        root = Restriction.root(first.engine)
        if settings.pricing == "tree":
            crew.finish(tighten(first, root))
        self._relaxation = relaxation = RootRelaxation(first, root, draft)
        opening = open_long if engine.problem.days > _LONG else open_short
        crew.finish(opening(first, root, relaxation))
        crew.check()
        first.workspace.set_threads(1)
        for lane in self.lanes:
            lane.hard_penalty = first.hard_penalty
        self._board.root = relaxation.relaxed
        tasks = [Improver(lane, root).run() for lane in self.lanes]
        tasks[0] = _alternate(first, self._prove(root, relaxation), tasks[0], self._proof_share)
        crew.run(tasks)

    def _prove(self, root: Restriction, relaxation: RootRelaxation) -> Task[None]:
        lane = self.lanes[0]
        yield from relaxation.run(0.2 * lane.budget, precision=0.1)
        is_cheap = 50 * relaxation.round_work < 0.1 * lane.budget
        relaxation.prove(sweeps=4 if is_cheap else 1)
        lane.board.root = relaxation.relaxed
        yield
        self._tree = Tree(lane, root, relaxation.relaxed)
        yield from self._tree.run()

    def _proof_share(self) -> float:
        """Of the first lane's work. The proof gets most of it while it has a chance."""
        board, root = self.lanes[0].board, self.root_bound
        most = 0.9 if len(self.lanes) > 1 else 0.5
        if self._tree is None or not math.isfinite(board.cost - root):
            return most
        if self._relaxation and 750 * self._relaxation.round_work > self.lanes[0].budget:
            return most / 9  # there is time for few nodes
        left = board.cost - board.bound
        return most if left <= 4 * board.unit or left < 0.6 * (board.cost - root) else most / 3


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
