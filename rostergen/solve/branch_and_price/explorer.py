"""One search thread's work on the branching tree: it solves a node and splits it."""

import math
from dataclasses import dataclass, replace

from rostergen.solve.branch_and_price.branching import Branch
from rostergen.solve.branch_and_price.node import NodeSolver
from rostergen.solve.branch_and_price.strong_branching import strongest
from rostergen.solve.branch_and_price.tree import BranchingTree, TreeNode
from rostergen.solve.master.exact import glop_allowance, solve_exactly
from rostergen.solve.native.master import Relaxation
from rostergen.solve.search_thread import SearchThread, Steps


@dataclass(frozen=True)
class ExplorerParameters:
    node_work: float = 3e-3  # the work that Python does for a node, or while it waits for one
    clearly_fractional: float = 0.1  # the first-order master's weights are not more exact than this
    fractional: float = 1e-5  # GLOP's are
    least_gap: float = 0.05  # a branch's gain is measured against at least this many units of cost


PARAMETERS = ExplorerParameters()


class Explorer:
    def __init__(self, thread: SearchThread, tree: BranchingTree) -> None:
        self._thread, self._tree, self._solver = thread, tree, NodeSolver(thread)

    def run(self) -> Steps[None]:
        """Runs until the tree has no node left."""
        thread, tree = self._thread, self._tree
        while len(tree):
            thread.workspace.other_work += PARAMETERS.node_work
            if node := tree.take(thread):
                yield from self._visit(node)
            tree.release(thread)
            yield

    def _visit(self, node: TreeNode) -> Steps[None]:
        thread, incumbent, decisions = self._thread, self._thread.incumbent, node.decisions
        thread.stats["nodes"] += 1
        columns = node.parent.share_out(node.relaxed.columns, decisions)
        relaxed = yield from self._solver.relax(decisions, columns, node.relaxed)
        self._note(node, relaxed.bound)
        candidates: list[Branch] = []
        if not incumbent.cuts_off(relaxed.bound):
            if len(set(relaxed.columns.members.tolist())) < (decisions.counts > 0).sum():
                # No line was found for someone, and none was ruled out.
                self._tree.give_up(thread, relaxed.bound)
                return
            relaxed, candidates = yield from self._finish(node, relaxed)
            incumbent.offer(thread.engine.evaluate(decisions.round_off(relaxed.columns)))
        if not incumbent.cuts_off(relaxed.bound):
            relaxed = yield from self._split(node, relaxed, candidates)
        if node.branch and math.isfinite(gap := self._gap(node.relaxed)):
            self._tree.brancher.record(node.branch, (relaxed.bound - node.relaxed.bound) / gap)
        thread.log(
            f"node  open {len(self._tree)}  bound {node.relaxed.bound:.2f} to {relaxed.bound:.2f}"
            f"  best {incumbent.cost}"
        )

    def _gap(self, relaxed: Relaxation) -> float:
        """Returns by how much the bound must rise to close the node."""
        incumbent = self._thread.incumbent
        gap = incumbent.cost - incumbent.unit - relaxed.bound
        return max(gap, PARAMETERS.least_gap * incumbent.unit)

    def _finish(self, node: TreeNode, rough: Relaxation) -> Steps[tuple[Relaxation, list[Branch]]]:
        """Lets GLOP finish the node if that is cheap, or if there is nothing clear to branch on."""
        thread, brancher, work = self._thread, self._tree.brancher, glop_allowance(self._thread)
        clear = brancher.candidates(node.decisions, rough.columns, PARAMETERS.clearly_fractional)
        if clear and not work:
            return rough, clear
        relaxed = rough
        if thread.settings.master != "first-order":
            master, work = self._solver.master, work if clear else math.inf
            relaxed = yield from solve_exactly(
                thread, master, rough, work, lambda bound: self._note(node, bound)
            )
        return relaxed, brancher.candidates(node.decisions, relaxed.columns, PARAMETERS.fractional)

    def _note(self, node: TreeNode, bound: float) -> None:
        if node.branch is None:
            self._tree.root_bound = max(self._tree.root_bound, bound)
            self._thread.incumbent.prove(bound)

    def _split(
        self, node: TreeNode, relaxed: Relaxation, candidates: list[Branch]
    ) -> Steps[Relaxation]:
        """Pushes the node's children, and returns its relaxation with the bound that they get."""
        thread, brancher, decisions = self._thread, self._tree.brancher, node.decisions
        ranked = brancher.ranked(candidates, relaxed.prices, thread.scales.typical)
        branch = ranked[0] if ranked else brancher.any_split(decisions, relaxed.columns)
        if branch is None:
            return relaxed  # one roster was left, and it has been offered
        useful, proven = self._solver.useful_choices(decisions, relaxed)
        used = relaxed.columns.where(relaxed.columns.weights > 0)
        relaxed = replace(relaxed, columns=used, bound=max(relaxed.bound, proven))
        self._note(node, relaxed.bound)
        if thread.incumbent.cuts_off(relaxed.bound):
            return relaxed
        # With GLOP in every round, trying the splits takes longer than the nodes that it saves.
        if ranked and thread.settings.master != "glop":
            gap = self._gap(relaxed)
            branch = yield from strongest(self._solver, brancher, decisions, relaxed, ranked, gap)
        for child in branch.children(decisions):
            narrowed = replace(child, masks=child.masks & useful)
            self._tree.push(thread, TreeNode(narrowed, decisions, relaxed, branch))
        return relaxed
