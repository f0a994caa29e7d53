"""The branching tree: best bound first, with plunges among equal bounds."""

import heapq
import itertools
import math
from dataclasses import dataclass, replace

from rostergen.solve.branch_and_price.branching import Branch, Brancher
from rostergen.solve.branch_and_price.node import NodeSolver
from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.master.exact import glop_allowance, solve_exactly
from rostergen.solve.native.master import Relaxation
from rostergen.solve.search_thread import SearchThread, Steps


@dataclass(frozen=True)
class TreeParameters:
    open_bytes: float = 1e9  # the memory for open nodes, beyond which the worst are given up
    node_bytes: int = 2000  # the memory of a node, beside its masks and columns
    kept_share: float = 0.8  # the share of that memory that stays in use then
    node_work: float = 3e-3  # the work that Python does for a node
    clearly_fractional: float = 0.1  # the first-order master's weights are not more exact than this
    fractional: float = 1e-5  # GLOP's are
    least_gap: float = 0.05  # a branch's gain is measured against at least this many units of cost


PARAMETERS = TreeParameters()


@dataclass(frozen=True)
class TreeNode:
    decisions: BranchingDecisions
    parent: BranchingDecisions  # the columns belong to its classes
    relaxed: Relaxation  # the parent's
    branch: Branch | None = None  # the split that made it


class BranchingTree:
    """Only a proven bound closes a node. One that cannot be solved keeps the tree's bound down."""

    def __init__(self, thread: SearchThread, root: BranchingDecisions, relaxed: Relaxation) -> None:
        self._thread, self._root = thread, TreeNode(root, root, relaxed)
        self._solver, self._brancher = NodeSolver(thread), Brancher(thread.engine)
        self._open: list[tuple[float, int, TreeNode]] = []
        self._order = itertools.count()
        node_bytes = 2 * root.masks.nbytes + relaxed.columns.lines.nbytes + PARAMETERS.node_bytes
        self._room = PARAMETERS.open_bytes / node_bytes
        self._given_up = math.inf  # the least bound of the nodes that were given up
        self.root_bound = relaxed.bound

    def run(self) -> Steps[None]:
        incumbent = self._thread.incumbent
        self._push(self._root)
        while self._open:
            incumbent.prove(min(self._open[0][0], self._given_up))
            _, _, node = heapq.heappop(self._open)
            if not incumbent.cuts_off(node.relaxed.bound):
                yield from self._visit(node)
        incumbent.prove(self._given_up)

    def _push(self, node: TreeNode) -> None:
        """Among equal rounded bounds the newest goes first, so the search plunges."""
        bound = self._thread.incumbent.round_up(node.relaxed.bound)
        heapq.heappush(self._open, (bound, -next(self._order), node))
        if len(self._open) > self._room:
            self._open.sort()
            while len(self._open) > PARAMETERS.kept_share * self._room:
                self._give_up(self._open.pop()[0])

    def _give_up(self, bound: float) -> None:
        self._given_up = min(self._given_up, bound)
        self._thread.stats["nodes_given_up"] += 1

    def _visit(self, node: TreeNode) -> Steps[None]:
        thread, incumbent, decisions = self._thread, self._thread.incumbent, node.decisions
        thread.stats["nodes"] += 1
        thread.workspace.other_work += PARAMETERS.node_work
        columns = node.parent.share_out(node.relaxed.columns, decisions)
        relaxed = yield from self._solver.relax(decisions, columns, node.relaxed)
        self._note(node, relaxed.bound)
        candidates: list[Branch] = []
        if not incumbent.cuts_off(relaxed.bound):
            if len(set(relaxed.columns.members.tolist())) < (decisions.counts > 0).sum():
                self._give_up(relaxed.bound)  # no line was found for someone, and none ruled out
                return
            relaxed, candidates = yield from self._finish(node, relaxed)
            incumbent.offer(thread.engine.evaluate(decisions.round_off(relaxed.columns)))
        if node.branch and math.isfinite(incumbent.cost - node.relaxed.bound):
            gap = incumbent.cost - incumbent.unit - node.relaxed.bound
            gain = relaxed.bound - node.relaxed.bound
            self._brancher.record(
                node.branch, gain / max(gap, PARAMETERS.least_gap * incumbent.unit)
            )
        thread.log(
            f"node {thread.stats['nodes']}  open {len(self._open)} "
            f" bound {node.relaxed.bound:.2f} to {relaxed.bound:.2f}  best {incumbent.cost}"
        )
        if not incumbent.cuts_off(relaxed.bound):
            self._split(decisions, relaxed, candidates)

    def _finish(self, node: TreeNode, rough: Relaxation) -> Steps[tuple[Relaxation, list[Branch]]]:
        """Lets GLOP finish the node if that is cheap, or if there is nothing clear to branch on."""
        thread, p, work = self._thread, PARAMETERS, glop_allowance(self._thread)
        clear = self._brancher.candidates(node.decisions, rough.columns, p.clearly_fractional)
        if clear and not work:
            return rough, clear
        relaxed = rough
        if thread.settings.master != "first-order":
            master, work = self._solver.master, work if clear else math.inf
            relaxed = yield from solve_exactly(
                thread, master, rough, work, lambda bound: self._note(node, bound)
            )
        return relaxed, self._brancher.candidates(node.decisions, relaxed.columns, p.fractional)

    def _note(self, node: TreeNode, bound: float) -> None:
        if node is self._root:
            self.root_bound = max(self.root_bound, bound)
            self._thread.incumbent.prove(bound)

    def _split(
        self, decisions: BranchingDecisions, relaxed: Relaxation, candidates: list[Branch]
    ) -> None:
        branch = self._brancher.best(candidates, relaxed.prices, self._thread.scales.typical)
        branch = branch or self._brancher.any_split(decisions, relaxed.columns)
        if branch is None:
            return  # one roster was left, and it has been offered
        useful, proven = self._solver.useful_choices(decisions, relaxed)
        used = relaxed.columns.where(relaxed.columns.weights > 0)
        handed_on = replace(relaxed, columns=used, bound=max(relaxed.bound, proven))
        for child in branch.children(decisions):
            narrowed = replace(child, masks=child.masks & useful)
            self._push(TreeNode(narrowed, decisions, handed_on, branch))
