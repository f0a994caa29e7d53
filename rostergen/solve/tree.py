"""Branch and price: the search that closes the gap, or proves that there is no roster."""

import heapq
import itertools
import math
from dataclasses import dataclass, replace

from rostergen.solve.branching import Branch, Brancher, OnRow
from rostergen.solve.effort import QUICK, exact
from rostergen.solve.lane import Lane, Task
from rostergen.solve.master import Relaxed
from rostergen.solve.restriction import Restriction

_SMALL = 400  # rows; on more, GLOP takes longer than the first-order master takes to converge


@dataclass(frozen=True)
class Node:
    limits: Restriction
    parent: Restriction  # whose classes the columns belong to
    relaxed: Relaxed  # the parent's


class Tree:
    def __init__(self, lane: Lane, root: Restriction, relaxed: Relaxed) -> None:
        self._lane = lane
        self._master = lane.master()
        self._imposed = root
        self._brancher = Brancher(lane.engine)
        self._exact = exact(lane.settings.labels)
        self._order = itertools.count()
        self._open: list[tuple[float, int, Node]] = []
        self._unresolved = math.inf  # the least bound of the nodes that had to be given up
        self._first = Node(root, root, relaxed)
        self.root_bound = relaxed.bound

    def run(self) -> Task[None]:
        board = self._lane.board
        self._push(self._first)
        while self._open:
            board.prove(min(self._open[0][0], self._unresolved))
            _, _, node = heapq.heappop(self._open)
            if not self._is_cut_off(node.relaxed.bound):
                yield from self._visit(node)
        board.prove(self._unresolved)

    def _push(self, node: Node) -> None:
        """Among equal rounded bounds the newest goes first, so the search plunges."""
        bound = self._lane.board.round_up(node.relaxed.bound)
        heapq.heappush(self._open, (bound, -next(self._order), node))

    def _is_cut_off(self, bound: float) -> bool:
        return self._lane.board.round_up(bound) >= self._lane.board.cost

    def _visit(self, node: Node) -> Task[None]:
        lane, limits = self._lane, node.limits
        lane.tallies["nodes"] += 1
        relaxed = yield from self._relax(node)
        if self._is_cut_off(relaxed.bound):
            return
        if len(set(relaxed.columns.members.tolist())) < (limits.counts > 0).sum():
            self._unresolved = min(self._unresolved, relaxed.bound)
            return
        is_root = node is self._first
        candidates = self._brancher.candidates(limits, relaxed.columns, 0.1)
        is_small = len(limits.low) + lane.engine.people <= _SMALL
        if not candidates or (
            is_small and (is_root or 0 or (1 and self._is_cut_off(relaxed.value)))
        ):
            # OR-Tools takes a while to import, and many searches end without it.
            from rostergen.solve.generation import Generation

            generation = Generation(lane, self._master, limits, relaxed)
            relaxed = (yield from generation.run(to_the_end=is_root)) or relaxed
            candidates = self._brancher.candidates(limits, relaxed.columns, 1e-5)
        if is_root:
            self.root_bound = max(self.root_bound, relaxed.bound)
        lane.board.offer(lane.engine.draft(limits.round_off(relaxed.columns)))
        if self._is_cut_off(relaxed.bound):
            return
        branch = self._choose(candidates, relaxed) or self._brancher.any_split(
            limits, relaxed.columns
        )
        if branch is None:
            return  # one roster was left, and it has been offered
        kept = replace(relaxed, columns=relaxed.columns.where(relaxed.columns.weights > 0))
        narrowed = self._narrow(limits, relaxed)
        for child in branch.children(limits):
            self._push(Node(replace(child, masks=child.masks & narrowed), limits, kept))

    def _relax(self, node: Node) -> Task[Relaxed]:
        lane, master = self._lane, self._master
        master.clear()
        node.limits.impose(master, self._imposed)
        self._imposed = node.limits
        master.add(node.parent.share_out(node.relaxed.columns, node.limits))
        master.prices = node.relaxed.prices
        bound, unit, rounds = node.relaxed.bound, lane.board.unit, 0
        while True:
            result = master.relax(lane.pace, QUICK)
            rounds += 1
            bound = max(bound, result.bound)
            if result.lineless or (
                self._is_cut_off(result.estimate) and not self._is_cut_off(bound)
            ):
                bound = max(bound, master.price(self._exact).bound)
            yield
            close = result.residual < 0.05 and abs(result.value - result.estimate) < 0.1 * unit
            if (
                self._is_cut_off(bound)
                or (close and not self._is_cut_off(result.value))
                or rounds > 100
            ):
                lane.tallies["node_rounds"] += rounds
                return Relaxed(bound, result.value, master.columns(), master.prices)

    def _narrow(self, limits: Restriction, relaxed: Relaxed):
        board, masks = self._lane.board, limits.masks.copy()
        if board.cost < math.inf and 1:
            self._master.prices = relaxed.prices
            self._master.price(self._exact)
            self._master.remove_choices(
                self._exact._replace(most_labels=20000), board.cost - board.unit, masks
            )
        return masks[limits.leaders]

    def _choose(self, candidates: list[Branch], relaxed: Relaxed) -> Branch | None:
        def score(branch: Branch) -> float:
            distance = abs(branch.value - round(branch.value))
            if isinstance(branch, OnRow):
                return distance * (1 + abs(relaxed.prices[branch.row]) / self._lane.scales.typical)
            return distance * (1.5 if branch.set_number == 0 else 1)

        return max(candidates, key=score, default=None)
