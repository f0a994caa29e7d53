"""What the search threads do, and in what order."""

import contextlib
import math
from dataclasses import dataclass

from rostergen.solve.adjustment_strategy import AdjustmentStrategy
from rostergen.solve.branch_and_price.driver import BranchAndPrice
from rostergen.solve.flexible.strategy import FlexibleStrategy
from rostergen.solve.heuristics import priority_adjustment
from rostergen.solve.heuristics.construction import construct
from rostergen.solve.heuristics.cost_threshold.rounds import tighten
from rostergen.solve.heuristics.cost_threshold.start import relaxed_start
from rostergen.solve.incumbent import Incumbent
from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.master.root import RootRelaxation
from rostergen.solve.methods import with_cp_sat
from rostergen.solve.native.engine import Engine, Solution
from rostergen.solve.opening import open_in_blocks, open_long, open_short
from rostergen.solve.problem import Lines, Problem
from rostergen.solve.scales import Scales
from rostergen.solve.scheduler import Scheduler, SearchOver
from rostergen.solve.search_thread import SearchThread, Steps
from rostergen.solve.settings import Settings


@dataclass(frozen=True)
class StrategyParameters:
    most_arcs: int = 200_000_000  # the arcs that all threads may hold for everyone: about 4 GB
    restart_ratio: float = 4.0  # the cost must fall by this factor between two restarts


PARAMETERS = StrategyParameters()


class Strategy:
    """One search of a problem. It ends at a limit, at a proof, or when a restart is due."""

    def __init__(self, problem: Problem, settings: Settings, incumbent: Incumbent) -> None:
        self.engine, self._settings, self._incumbent = Engine(problem), settings, incumbent
        self.threads: list[SearchThread] = []
        # Below this cost, some breach can be ruled out, and the search starts again without it.
        self.restart_below = -math.inf
        self._bounding: BranchAndPrice | AdjustmentStrategy | FlexibleStrategy | None = None
        self._scheduler: Scheduler | None = None

    @property
    def is_done(self) -> bool:
        return self._scheduler is not None and self._scheduler.is_done(self._incumbent)

    @property
    def root_bound(self) -> float:
        return self._bounding.root_bound if self._bounding else -math.inf

    def _root_value(self) -> float:
        """Returns the root's bound, or the relaxation's value while that is still being proven."""
        is_solving = isinstance(self._bounding, BranchAndPrice) and not self._bounding.has_tree
        root = self._incumbent.root
        return root.value if is_solving and root else self.root_bound

    def run(self, start: Lines | None) -> None:
        with contextlib.suppress(SearchOver):
            self._run(start)

    def _run(self, start: Lines | None) -> None:
        settings = self._settings
        engine = self.engine.build(settings.states, settings.threads)
        if engine.stopped:
            return
        # Each thread keeps its own layouts of everyone's network.
        arcs = max(1, engine.size["arcs"] * engine.people)
        room = PARAMETERS.most_arcs * engine.size["networks"] // arcs
        room = settings.threads if engine.problem.curves else room
        scales, count = Scales.of(engine), min(settings.threads, max(2, room))
        self.threads = [
            SearchThread(engine, settings, scales, self._incumbent, n) for n in range(count)
        ]
        if engine.problem.curves:
            self._run_flexible(start)
            return
        if settings.tightening:
            ceiling = engine.problem.most_charge / PARAMETERS.restart_ratio
            self.restart_below = min(scales.dearest, ceiling)
        first = self.threads[0]
        self._scheduler = scheduler = Scheduler(self.threads, self._incumbent, self.restart_below)
        # The opening runs on one search thread, so its pricing takes all the threads.
        first.workspace.set_threads(settings.threads)
        if settings.pricing == "tree" and start is None:
            start = relaxed_start(first)
        solution = construct(first, start)
        if solution is None:
            return
        root = BranchingDecisions.root(engine)
        if settings.pricing == "tree":
            scheduler.finish(tighten(first, root))
        if settings.block_days:
            scheduler.finish(open_in_blocks(first, settings.block_days))
            solution = first.best
        if priority_adjustment.suits(engine):
            first.workspace.set_threads(1)
            self._bounding = adjustment = AdjustmentStrategy(root)
            self._share_time(scheduler, root, [adjustment.run(thread) for thread in self.threads])
        else:
            self._generate_columns(scheduler, root, solution)

    def _run_flexible(self, start: Lines | None) -> None:
        self._scheduler = scheduler = Scheduler(self.threads, self._incumbent, self.restart_below)
        self._bounding = flexible = FlexibleStrategy(self.engine)
        if not flexible.open(self.threads[0], start):
            return
        with contextlib.suppress(SearchOver):
            scheduler.check()
            own = [flexible.run(thread) for thread in self.threads]
            self._share_time(scheduler, BranchingDecisions.root(self.engine), own)
        if (best := self._incumbent.best) and not best.shortfall:
            self._incumbent.best = flexible.tidied(self.threads[0], best, start)

    def _generate_columns(
        self, scheduler: Scheduler, root: BranchingDecisions, solution: Solution
    ) -> None:
        first = self.threads[0]
        relaxation = RootRelaxation(first, root, solution)
        self._bounding = tree = BranchAndPrice(root, relaxation)
        is_long = self.engine.problem.days > self.engine.lib.RG_LONG_HORIZON
        try:
            scheduler.finish((open_long if is_long else open_short)(first, root, relaxation))
        finally:
            self._incumbent.root = relaxation.relaxed  # a restart goes on from it too
        scheduler.check()
        first.workspace.set_threads(1)
        for thread in self.threads:
            thread.hard_penalty = first.hard_penalty
            thread.workspace.heuristic = first.workspace.heuristic
        self._share_time(scheduler, root, [tree.run(thread) for thread in self.threads])

    def _share_time(
        self, scheduler: Scheduler, root: BranchingDecisions, own: list[Steps[None]]
    ) -> None:
        """Runs each thread's own steps beside CP-SAT, until the search is over."""
        pairs = zip(self.threads, own, strict=True)
        scheduler.run([with_cp_sat(t, root, steps, self._root_value) for t, steps in pairs])
