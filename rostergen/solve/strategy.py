"""What the lanes do, and in what order."""

import contextlib
import math

from rostergen.solve import negotiation
from rostergen.solve.board import Board
from rostergen.solve.crew import Crew, SearchOver
from rostergen.solve.discrepancy.start import relaxed_start
from rostergen.solve.discrepancy.threshold import tighten
from rostergen.solve.improvement.improver import Improver
from rostergen.solve.lane import Lane
from rostergen.solve.native.engine import Draft, Engine
from rostergen.solve.negotiation.plan import Plan
from rostergen.solve.opening import first_draft, open_in_blocks, open_long, open_short
from rostergen.solve.problem import Lines
from rostergen.solve.proof.prover import Prover
from rostergen.solve.restriction import Restriction
from rostergen.solve.root import RootRelaxation
from rostergen.solve.scales import Scales
from rostergen.solve.settings import Settings

_LONG = 224  # days; LONG_HORIZON in plan.c
_LANES_ARCS = 200_000_000  # over all lanes and people; about 4 GB


class Strategy:
    def __init__(self, engine: Engine, settings: Settings, board: Board) -> None:
        self._engine, self._settings, self._board = engine, settings, board
        self.lanes: list[Lane] = []
        self._bounding: Prover | Plan | None = None

    @property
    def root_bound(self) -> float:
        return self._bounding.root_bound if self._bounding else -math.inf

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
        if settings.block_days:
            crew.finish(open_in_blocks(first, settings.block_days))
            assert self._board.best is not None
            draft = self._board.best
        if negotiation.suits(engine):
            first.workspace.set_threads(1)
            self._bounding = plan = Plan(root)
            crew.run([plan.run(lane) for lane in self.lanes])
        else:
            self._generate_columns(crew, root, draft)

    def _generate_columns(self, crew: Crew, root: Restriction, draft: Draft) -> None:
        first = self.lanes[0]
        relaxation = RootRelaxation(first, root, draft)
        self._bounding = prover = Prover(first, root, relaxation)
        opening = open_long if first.engine.problem.days > _LONG else open_short
        crew.finish(opening(first, root, relaxation))
        crew.check()
        first.workspace.set_threads(1)
        for lane in self.lanes:
            lane.hard_penalty = first.hard_penalty
        self._board.root = relaxation.relaxed
        crew.run([prover.run(), *(Improver(lane, root).run() for lane in self.lanes[1:])])
