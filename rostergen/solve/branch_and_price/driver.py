"""The first thread's work on the bound: the rest of the root's relaxation, and then the tree."""

import math

from rostergen.solve.branch_and_price.tree import BranchingTree
from rostergen.solve.heuristics.lns.search import LargeNeighbourhoodSearch
from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.master.root import RootRelaxation
from rostergen.solve.search_thread import SearchThread, Steps, alternate


class BranchAndPrice:
    def __init__(
        self, thread: SearchThread, root: BranchingDecisions, relaxation: RootRelaxation
    ) -> None:
        self._thread, self._root, self._relaxation = thread, root, relaxation
        self._tree: BranchingTree | None = None

    @property
    def root_bound(self) -> float:
        return self._tree.root_bound if self._tree else self._relaxation.bound

    def run(self) -> Steps[None]:
        """For ever, with the thread's spare work spent on better rosters."""
        lns = LargeNeighbourhoodSearch(self._thread, self._root).run()
        return alternate(self._thread, self._prove(), lns, self._share)

    def _prove(self) -> Steps[None]:
        thread, relaxation = self._thread, self._relaxation
        yield from relaxation.run(0.2 * thread.budget, precision=0.1)
        is_cheap = 50 * relaxation.round_work < 0.1 * thread.budget
        relaxation.prove(sweeps=4 if is_cheap else 1)
        thread.incumbent.root = relaxation.relaxed
        yield
        self._tree = BranchingTree(thread, self._root, relaxation.relaxed)
        yield from self._tree.run()

    def _share(self) -> float:
        """Of the thread's work. The proof gets most of it while it has a chance."""
        thread, incumbent, root = self._thread, self._thread.incumbent, self.root_bound
        most = 0.9 if thread.settings.threads > 1 else 0.5
        if self._tree is None or not math.isfinite(incumbent.cost - root):
            return most
        if 750 * self._relaxation.round_work > thread.budget:
            return most / 9  # there is time for few nodes
        left = incumbent.cost - incumbent.bound
        return (
            most if left <= 4 * incumbent.unit or left < 0.6 * (incumbent.cost - root) else most / 3
        )
