"""Branch and price: the search that closes the gap, or proves that there is no roster."""

import heapq
import itertools
import math
from dataclasses import dataclass, replace

from rostergen.solve.branch_and_price.branching import Branch, Brancher
from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.native.engine import Masks
from rostergen.solve.native.master import PricingRound, Relaxation
from rostergen.solve.pricing.levels import QUICK, exact
from rostergen.solve.search_thread import SearchThread, Steps

_SMALL = 160  # rows and people; on more, the first-order master is far quicker
_ROUNDS, _ROUNDS_BEFORE_GLOP = 60, 8
_OPEN_BYTES = 1e9
_NODE_WORK = 3e-3  # done in Python
_SURVEY_LABELS = 20_000


@dataclass(frozen=True)
class TreeNode:
    decisions: BranchingDecisions
    parent: BranchingDecisions  # whose classes the columns belong to
    relaxed: Relaxation  # the parent's
    branch: Branch | None = None  # that made it


class BranchingTree:
    """Only a proven bound closes a node. One that cannot be solved keeps the tree's bound down."""

    def __init__(self, thread: SearchThread, root: BranchingDecisions, relaxed: Relaxation) -> None:
        self._thread, self._root = thread, TreeNode(root, root, relaxed)
        self._master, self._imposed = thread.master(), root
        self._brancher = Brancher(thread.engine)
        self._exact = exact(thread.settings.labels)
        self._is_small = len(root.low) + thread.engine.people <= _SMALL
        self._open: list[tuple[float, int, TreeNode]] = []
        self._order = itertools.count()
        self._room = _OPEN_BYTES / (2 * root.masks.nbytes + relaxed.columns.lines.nbytes + 2000)
        self._given_up = math.inf  # the least bound of such nodes
        self.root_bound = relaxed.bound

    def run(self) -> Steps[None]:
        incumbent = self._thread.incumbent
        self._push(self._root)
        while self._open:
            incumbent.prove(min(self._open[0][0], self._given_up))
            _, _, node = heapq.heappop(self._open)
            if not self._is_cut_off(node.relaxed.bound):
                yield from self._visit(node)
        incumbent.prove(self._given_up)

    def _push(self, node: TreeNode) -> None:
        """Among equal rounded bounds the newest goes first, so the search plunges."""
        bound = self._thread.incumbent.round_up(node.relaxed.bound)
        heapq.heappush(self._open, (bound, -next(self._order), node))
        if len(self._open) > self._room:
            self._open.sort()
            while len(self._open) > 0.8 * self._room:
                self._give_up(self._open.pop()[0])

    def _give_up(self, bound: float) -> None:
        self._given_up = min(self._given_up, bound)
        self._thread.stats["nodes_given_up"] += 1

    def _is_cut_off(self, bound: float) -> bool:
        return self._thread.incumbent.round_up(bound) >= self._thread.incumbent.cost

    def _visit(self, node: TreeNode) -> Steps[None]:
        thread, decisions = self._thread, node.decisions
        thread.stats["nodes"] += 1
        thread.workspace.other_work += _NODE_WORK
        relaxed = yield from self._relax(node)
        self._note(node, relaxed.bound)
        candidates: list[Branch] = []
        if not self._is_cut_off(relaxed.bound):
            if len(set(relaxed.columns.members.tolist())) < (decisions.counts > 0).sum():
                self._give_up(relaxed.bound)  # no line was found for someone, and none ruled out
                return
            if not self._is_small:
                candidates = self._brancher.candidates(decisions, relaxed.columns, 0.1)
            if not candidates:
                relaxed = yield from self._solve_exactly(node, relaxed)
                candidates = self._brancher.candidates(decisions, relaxed.columns, 1e-5)
            thread.incumbent.offer(thread.engine.evaluate(decisions.round_off(relaxed.columns)))
        if node.branch and math.isfinite(thread.incumbent.cost - node.relaxed.bound):
            before = node.relaxed.bound
            gap = max(
                thread.incumbent.cost - thread.incumbent.unit - before, 0.05 * thread.incumbent.unit
            )
            self._brancher.record(node.branch, (relaxed.bound - before) / gap)
        if not self._is_cut_off(relaxed.bound):
            self._split(decisions, relaxed, candidates)

    def _note(self, node: TreeNode, bound: float) -> None:
        if node is self._root:
            self.root_bound = max(self.root_bound, bound)
            self._thread.incumbent.prove(bound)

    def _relax(self, node: TreeNode) -> Steps[Relaxation]:
        """The first-order master, from where the parent ended."""
        thread, master = self._thread, self._master
        master.clear()
        node.decisions.impose(master, self._imposed)
        self._imposed = node.decisions
        master.add(node.parent.share_out(node.relaxed.columns, node.decisions))
        master.prices = node.relaxed.prices
        bound, thorough_from = node.relaxed.bound, 0
        for rounds in range(_ROUNDS_BEFORE_GLOP if self._is_small else _ROUNDS):
            result = master.relax(thread.first_order, QUICK)
            bound = max(bound, result.bound)
            looks_closed = result.lineless or self._is_cut_off(result.estimate)
            if looks_closed and not self._is_cut_off(bound) and rounds >= thorough_from:
                bound, thorough_from = max(bound, master.price(self._exact).bound), rounds + 5
            thread.stats["node_rounds"] += 1
            yield
            if self._is_cut_off(bound) or self._is_settled(result):
                break
        if (
            result.residual > 0.05
            and not self._is_cut_off(bound)
            and master.is_infeasible(self._exact)
        ):
            bound = math.inf
        return Relaxation(bound, result.value, master.columns(), master.prices)

    def _is_settled(self, result: PricingRound) -> bool:
        close = abs(result.value - result.estimate) < 0.3 * self._thread.incumbent.unit
        return close and result.residual < 0.05 and not self._is_cut_off(result.value)

    def _solve_exactly(self, node: TreeNode, rough: Relaxation) -> Steps[Relaxation]:
        # OR-Tools takes a while to import, and many searches end without it.
        from rostergen.solve.master.column_generation import ColumnGeneration

        generation = ColumnGeneration(self._thread, self._master, node.decisions, rough)
        for _ in generation.run(to_the_end=node is self._root):
            self._note(node, generation.bound)
            yield
        self._note(node, generation.bound)
        return generation.relaxed

    def _split(
        self, decisions: BranchingDecisions, relaxed: Relaxation, candidates: list[Branch]
    ) -> None:
        branch = self._brancher.best(candidates, relaxed.prices, self._thread.scales.typical)
        branch = branch or self._brancher.any_split(decisions, relaxed.columns)
        if branch is None:
            return  # one roster was left, and it has been offered
        useful, proven = self._useful_choices(decisions, relaxed)
        used = relaxed.columns.where(relaxed.columns.weights > 0)
        handed_on = replace(relaxed, columns=used, bound=max(relaxed.bound, proven))
        for child in branch.children(decisions):
            self._push(
                TreeNode(replace(child, masks=child.masks & useful), decisions, handed_on, branch)
            )

    def _useful_choices(
        self, decisions: BranchingDecisions, relaxed: Relaxation
    ) -> tuple[Masks, float]:
        """Those that reduced costs leave for a cheaper roster, and the bound that says so."""
        incumbent, masks = self._thread.incumbent, decisions.masks.copy()
        self._master.prices = relaxed.prices
        bound = self._master.price(self._exact).bound
        survey = self._exact._replace(most_labels=_SURVEY_LABELS)
        self._master.remove_choices(survey, incumbent.cost - incumbent.unit, masks)
        return masks[decisions.leaders], bound
