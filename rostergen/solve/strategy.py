"""What the threads do, and in what order."""

import contextlib
import math

from rostergen.solve.adjustment_strategy import AdjustmentStrategy
from rostergen.solve.branch_and_price.driver import BranchAndPrice
from rostergen.solve.heuristics import priority_adjustment
from rostergen.solve.heuristics.construction import construct
from rostergen.solve.heuristics.cost_threshold.rounds import tighten
from rostergen.solve.heuristics.cost_threshold.start import relaxed_start
from rostergen.solve.heuristics.lns.search import LargeNeighbourhoodSearch
from rostergen.solve.incumbent import Incumbent
from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.master.root import RootRelaxation
from rostergen.solve.native.engine import Engine, Solution
from rostergen.solve.opening import open_in_blocks, open_long, open_short
from rostergen.solve.problem import Lines
from rostergen.solve.scales import Scales
from rostergen.solve.scheduler import Scheduler, SearchOver
from rostergen.solve.search_thread import SearchThread
from rostergen.solve.settings import Settings

_THREADS_ARCS = 200_000_000  # the arcs that all threads may hold for everyone: about 4 GB


class Strategy:
    def __init__(self, engine: Engine, settings: Settings, incumbent: Incumbent) -> None:
        self._engine, self._settings, self._incumbent = engine, settings, incumbent
        self.threads: list[SearchThread] = []
        self._bounding: BranchAndPrice | AdjustmentStrategy | None = None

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
        # Each thread keeps its own layouts of everyone's network.
        room = (
            _THREADS_ARCS * engine.size["networks"] // max(1, engine.size["arcs"] * engine.people)
        )
        scales, count = Scales.of(engine), min(settings.threads, max(2, room))
        self.threads = [
            SearchThread(engine, settings, scales, self._incumbent, n) for n in range(count)
        ]
        first, scheduler = self.threads[0], Scheduler(self.threads, self._incumbent)
        # The opening runs on one search thread, so its pricing takes all the threads.
        first.workspace.set_threads(settings.threads)
        if settings.pricing == "tree" and start is None:
            start = relaxed_start(first)
        solution = construct(first, start)
        if solution is None:
            return
        root = BranchingDecisions.root(first.engine)
        if settings.pricing == "tree":
            scheduler.finish(tighten(first, root))
        if settings.block_days:
            scheduler.finish(open_in_blocks(first, settings.block_days))
            assert self._incumbent.best is not None
            solution = self._incumbent.best
        if priority_adjustment.suits(engine):
            first.workspace.set_threads(1)
            self._bounding = plan = AdjustmentStrategy(root)
            scheduler.run([plan.run(thread) for thread in self.threads])
        else:
            self._generate_columns(scheduler, root, solution)

    def _generate_columns(
        self, scheduler: Scheduler, root: BranchingDecisions, solution: Solution
    ) -> None:
        first = self.threads[0]
        relaxation = RootRelaxation(first, root, solution)
        self._bounding = branch_and_price = BranchAndPrice(first, root, relaxation)
        opening = (
            open_long
            if first.engine.problem.days > first.engine.lib.RG_LONG_HORIZON
            else open_short
        )
        scheduler.finish(opening(first, root, relaxation))
        scheduler.check()
        first.workspace.set_threads(1)
        for thread in self.threads:
            thread.hard_penalty = first.hard_penalty
        self._incumbent.root = relaxation.relaxed
        scheduler.run(
            [
                branch_and_price.run(),
                *(LargeNeighbourhoodSearch(thread, root).run() for thread in self.threads[1:]),
            ]
        )
