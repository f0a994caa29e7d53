"""The first thread's work on the bound: the rest of the root's relaxation, and then the tree."""

import math
from dataclasses import dataclass

from rostergen.solve.branch_and_price.tree import BranchingTree
from rostergen.solve.heuristics.lns.diving_repair import DivingRepair
from rostergen.solve.heuristics.lns.search import LargeNeighbourhoodSearch
from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.master.root import RootRelaxation
from rostergen.solve.search_thread import SearchThread, Steps, alternate


@dataclass(frozen=True)
class DriverParameters:
    root_share: float = 0.2  # the most of the thread's budget for the rest of the root's relaxation
    root_precision: float = 0.1  # it is solved to within this many units of cost
    cheap_rounds: int = 500  # rounds are cheap if the budget pays for this many,
    cheap_sweeps: int = 4  # and the root's bound then fills this many tables for each person
    # These are the tree's shares of the thread's work. Neighbourhood search gets the rest.
    share: float = 0.9
    share_when_alone: float = 0.5  # on the only thread
    far_factor: float = 1 / 3  # the factor on the share while the gap is not closing,
    slow_factor: float = 1 / 9  # or if the budget pays for fewer rounds than the next
    slow_rounds: int = 750
    closing_units: int = 4  # the gap is closing once it is at most this many units of cost,
    closing_gap: float = 0.6  # or below this share of the root's gap


PARAMETERS = DriverParameters()


class BranchAndPrice:
    def __init__(
        self, thread: SearchThread, root: BranchingDecisions, relaxation: RootRelaxation
    ) -> None:
        self._thread, self._root, self._relaxation = thread, root, relaxation
        self._tree: BranchingTree | None = None

    @property
    def root_bound(self) -> float:
        return self._tree.root_bound if self._tree else self._relaxation.bound

    @property
    def has_tree(self) -> bool:
        return self._tree is not None

    def run(self) -> Steps[None]:
        """Runs for ever, and spends the thread's spare work on better rosters."""
        lns = LargeNeighbourhoodSearch(self._thread, self._root, DivingRepair(self._thread)).run()
        return alternate(self._thread, self._prove(), lns, self._share)

    def _prove(self) -> Steps[None]:
        thread, relaxation = self._thread, self._relaxation
        yield from relaxation.run(PARAMETERS.root_share * thread.budget, PARAMETERS.root_precision)
        is_cheap = PARAMETERS.cheap_rounds * relaxation.round_work < thread.budget
        relaxation.prove(sweeps=PARAMETERS.cheap_sweeps if is_cheap else 1)
        thread.incumbent.root = relaxation.relaxed
        yield
        self._tree = BranchingTree(thread, self._root, relaxation.relaxed)
        yield from self._tree.run()

    def _share(self) -> float:
        """Returns the tree's share of the work, which is large while a proof has a chance."""
        thread, incumbent, root = self._thread, self._thread.incumbent, self.root_bound
        most = PARAMETERS.share if thread.settings.threads > 1 else PARAMETERS.share_when_alone
        if self._tree is None or not math.isfinite(incumbent.cost - root):
            return most
        if PARAMETERS.slow_rounds * self._relaxation.round_work > thread.budget:
            return most * PARAMETERS.slow_factor
        left = incumbent.cost - incumbent.bound
        is_near = left <= PARAMETERS.closing_units * incumbent.unit
        is_closing = is_near or left < PARAMETERS.closing_gap * (incumbent.cost - root)
        return most if is_closing else most * PARAMETERS.far_factor
