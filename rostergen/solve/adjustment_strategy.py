"""What the search threads do on a problem that suits priority adjustment."""

import itertools
import math
from dataclasses import dataclass

from rostergen.solve.branch_and_price.clique_bound import prove_by_cliques
from rostergen.solve.branch_and_price.driver import BranchAndPrice
from rostergen.solve.heuristics.lns.diving_repair import DivingRepair
from rostergen.solve.heuristics.lns.search import LargeNeighbourhoodSearch
from rostergen.solve.heuristics.priority_adjustment.annealing import anneal_for_ever
from rostergen.solve.heuristics.priority_adjustment.price_estimation import (
    PriceEstimation,
    level_of,
)
from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.master.root import RootRelaxation
from rostergen.solve.opening import open_short
from rostergen.solve.search_thread import SearchThread, Steps, alternate


@dataclass(frozen=True)
class AdjustmentStrategyParameters:
    most_curve_rows: int = 500  # on a workload with more rows, column generation gets nowhere
    bounding_penalty: tuple[float, float] = (0.1, 0.001)  # first and last, as shares of a price
    bounding_sweeps: int = 1500  # the sweeps for a workload's bound
    bounding_share: float = 0.5  # the most of the first thread's budget that they take
    # These are the shares of a thread's work that go to column generation.
    lead_share: float = 0.8  # on the first thread, with tasks; on a workload it gets all
    other_share: float = 0.25  # on the other threads
    only_share: float = 0.5  # on the only thread
    # These are the first-order master's penalties, as shares of a row's mean price.
    lead_rho: float = 0.2
    other_rho: float = 0.5
    waiting_work: float = 1e-3  # the work counted for a step that only waits for the root


PARAMETERS = AdjustmentStrategyParameters()


class AdjustmentStrategy:
    """Every thread anneals for rosters, and gives a share of its work to column generation."""

    def __init__(self, root: BranchingDecisions) -> None:
        self._root = root
        self._early_bound = -math.inf
        self._branch_and_price: BranchAndPrice | None = None

    @property
    def root_bound(self) -> float:
        return self._branch_and_price.root_bound if self._branch_and_price else self._early_bound

    def run(self, thread: SearchThread) -> Steps[None]:
        if thread.number == 0:
            self._early_bound = prove_by_cliques(thread)
            yield
        estimation = PriceEstimation(thread)
        yield from estimation.open()
        prices = estimation.prices.copy()
        if thread.number == 0:
            usual = self._lead(thread, estimation)
            share = PARAMETERS.lead_share if thread.engine.has_tasks else 1.0
        else:
            usual, share = self._follow(thread), PARAMETERS.other_share
        if thread.settings.threads == 1:
            share = PARAMETERS.only_share
        yield from alternate(thread, usual, anneal_for_ever(thread, prices), lambda: share)

    def _lead(self, thread: SearchThread, estimation: PriceEstimation) -> Steps[None]:
        if not thread.engine.has_tasks:
            budget = PARAMETERS.bounding_share * thread.budget
            for _ in estimation.run(
                PARAMETERS.bounding_penalty, PARAMETERS.bounding_sweeps, budget
            ):
                self._early_bound = estimation.bound
                yield
            self._early_bound = estimation.bound
            if (
                len(self._root.low) > PARAMETERS.most_curve_rows
                and thread.incumbent.cost < math.inf
            ):
                return
        relaxation = RootRelaxation(thread, self._root, thread.best)
        relaxation.start_from(estimation.prices, max(self._early_bound, estimation.bound))
        self._branch_and_price = BranchAndPrice(self._root, relaxation)
        least = level_of(thread, estimation.prices)
        for _ in itertools.chain([None], open_short(thread, self._root, relaxation)):
            rho = max(least, PARAMETERS.lead_rho * level_of(thread, relaxation.prices))
            thread.first_order = thread.first_order._replace(rho=rho)
            yield
        thread.incumbent.root = relaxation.relaxed
        yield from self._branch_and_price.run(thread)

    def _follow(self, thread: SearchThread) -> Steps[None]:
        while thread.incumbent.root is None:
            thread.workspace.other_work += PARAMETERS.waiting_work
            yield
        thread.first_order = thread.first_order._replace(
            rho=PARAMETERS.other_rho * level_of(thread, thread.incumbent.root.prices)
        )
        yield from LargeNeighbourhoodSearch(thread, self._root, DivingRepair(thread)).run()
