"""Says how much of each search thread's work goes to the bound, and how much to better rosters."""

import math
from dataclasses import dataclass

from rostergen.solve.branch_and_price.explorer import Explorer
from rostergen.solve.branch_and_price.tree import BranchingTree
from rostergen.solve.heuristics.lns.diving_repair import DivingRepair
from rostergen.solve.heuristics.lns.search import LargeNeighbourhoodSearch
from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.master.exact import glop_leads
from rostergen.solve.master.root import RootRelaxation
from rostergen.solve.search_thread import SearchThread, Steps, alternate


@dataclass(frozen=True)
class DriverParameters:
    root_share: float = 0.2  # the most of the thread's budget for the rest of the root's relaxation
    root_precision: float = 0.1  # it is solved to within this many units of cost
    cheap_rounds: int = 500  # rounds are cheap if the budget pays for this many,
    cheap_sweeps: int = 4  # and the root's bound then fills this many tables for each person
    # These are the tree's shares of a thread's work. Neighbourhood search gets the rest.
    share: float = 0.9  # on the first thread
    share_when_alone: float = 0.5  # on the only thread
    other_share: float = 0.4  # on the others, which join once the gap is closing
    far_factor: float = 1 / 3  # the factor on the share while the gap is not closing,
    slow_factor: float = 1 / 9  # or if the budget pays for fewer rounds than the next
    slow_rounds: int = 750
    closing_units: int = 4  # the gap is closing once it is at most this many units of cost,
    closing_gap: float = 0.6  # or below this share of the root's gap
    joining_nodes: int = 4  # the other threads join a tree with at least this many open nodes


PARAMETERS = DriverParameters()


class BranchAndPrice:
    def __init__(self, root: BranchingDecisions, relaxation: RootRelaxation) -> None:
        self._root, self._relaxation = root, relaxation
        self._tree: BranchingTree | None = None

    @property
    def root_bound(self) -> float:
        return self._relaxation.bound if self._tree is None else self._tree.root_bound

    @property
    def has_tree(self) -> bool:
        return self._tree is not None

    def run(self, thread: SearchThread) -> Steps[None]:
        """Runs for ever. Under a work limit the tree is the first thread's, so runs repeat."""
        lns = LargeNeighbourhoodSearch(thread, self._root, DivingRepair(thread)).run()
        if thread.number == 0:
            yield from alternate(thread, self._prove(thread), lns, lambda: self._share(thread))
        while thread.settings.work is not None or not self._needs_help(thread):
            yield next(lns)
        assert self._tree is not None
        explorer = Explorer(thread, self._tree).run()
        yield from alternate(thread, explorer, lns, lambda: self._share(thread))

    def _prove(self, thread: SearchThread) -> Steps[None]:
        p, relaxation = PARAMETERS, self._relaxation
        if not glop_leads(thread):  # otherwise GLOP finishes the root as the tree's first node
            yield from relaxation.run(p.root_share * thread.budget, p.root_precision)
        is_cheap = p.cheap_rounds * relaxation.round_work < thread.budget
        relaxation.prove(sweeps=p.cheap_sweeps if is_cheap else 1)
        thread.incumbent.root = relaxation.relaxed
        yield
        self._tree = BranchingTree(thread, self._root, relaxation.relaxed)
        yield from Explorer(thread, self._tree).run()

    def _needs_help(self, thread: SearchThread) -> bool:
        is_large = self._tree is not None and len(self._tree) >= PARAMETERS.joining_nodes
        return is_large and thread.incumbent.cost < math.inf and self._factor(thread) == 1

    def _share(self, thread: SearchThread) -> float:
        p = PARAMETERS
        first = p.share if thread.settings.threads > 1 else p.share_when_alone
        return (p.other_share if thread.number else first) * self._factor(thread)

    def _factor(self, thread: SearchThread) -> float:
        """Returns 1 while a proof has a chance, and otherwise less."""
        p, incumbent, root = PARAMETERS, thread.incumbent, self.root_bound
        if self._tree is None or not math.isfinite(incumbent.cost - root):
            return 1
        if p.slow_rounds * self._relaxation.round_work > thread.budget:
            return p.slow_factor
        left = incumbent.cost - incumbent.bound
        is_near = left <= p.closing_units * incumbent.unit
        return 1 if is_near or left < p.closing_gap * (incumbent.cost - root) else p.far_factor
