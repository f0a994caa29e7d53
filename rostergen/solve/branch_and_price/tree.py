"""The open nodes of the branching tree, which several search threads may work on at once."""

import heapq
import itertools
import math
import threading
from dataclasses import dataclass

from rostergen.solve.branch_and_price.branching import Branch, Brancher
from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.native.master import Relaxation
from rostergen.solve.search_thread import SearchThread


@dataclass(frozen=True)
class TreeParameters:
    open_bytes: float = 1e9  # the memory for open nodes, beyond which the worst are given up
    node_bytes: int = 2000  # the memory of a node, beside its masks and columns
    kept_share: float = 0.8  # the share of that memory that stays in use then


PARAMETERS = TreeParameters()


@dataclass(frozen=True)
class TreeNode:
    decisions: BranchingDecisions
    parent: BranchingDecisions  # the columns belong to its classes
    relaxed: Relaxation  # the parent's
    branch: Branch | None = None  # the split that made it, or None at the root


class BranchingTree:
    """Only a proven bound closes a node. One that cannot be solved keeps the tree's bound down."""

    def __init__(self, thread: SearchThread, root: BranchingDecisions, relaxed: Relaxation) -> None:
        self.brancher, self.root_bound = Brancher(thread.engine), relaxed.bound
        self._open: list[tuple[float, int, TreeNode]] = []
        self._taken: dict[int, float] = {}  # the bound of the node that each thread is solving
        self._given_up = math.inf  # the least bound of the nodes that were given up
        self._order, self._lock = itertools.count(), threading.RLock()
        node_bytes = 2 * root.masks.nbytes + relaxed.columns.lines.nbytes + PARAMETERS.node_bytes
        self._room = PARAMETERS.open_bytes / node_bytes
        self.push(thread, TreeNode(root, root, relaxed))

    def __len__(self) -> int:
        """The nodes that are open or being solved."""
        with self._lock:
            return len(self._open) + len(self._taken)

    def push(self, thread: SearchThread, node: TreeNode) -> None:
        """Among equal rounded bounds the newest goes first, so the search plunges."""
        with self._lock:
            bound = thread.incumbent.round_up(node.relaxed.bound)
            heapq.heappush(self._open, (bound, -next(self._order), node))
            if len(self._open) > self._room:
                self._open.sort()
                while len(self._open) > PARAMETERS.kept_share * self._room:
                    self.give_up(thread, self._open.pop()[0])

    def give_up(self, thread: SearchThread, bound: float) -> None:
        with self._lock:
            self._given_up = min(self._given_up, bound)
            thread.stats["nodes_given_up"] += 1

    def take(self, thread: SearchThread) -> TreeNode | None:
        """Returns the node with the least bound. The thread holds it until it calls `release`."""
        with self._lock:
            if self._open and thread.incumbent.cuts_off(self._open[0][0]):
                self._open.clear()
            if not self._open:
                return None
            self._taken[thread.number], _, node = heapq.heappop(self._open)
            return node

    def release(self, thread: SearchThread) -> None:
        """Drops the thread's node, whose children must have been pushed, and proves the bound."""
        with self._lock:
            self._taken.pop(thread.number, None)
            first = self._open[0][0] if self._open else math.inf
            thread.incumbent.prove(min(first, self._given_up, *self._taken.values()))
