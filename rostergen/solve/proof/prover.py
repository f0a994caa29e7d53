"""The first lane's work on the bound: the rest of the root's relaxation, and then the tree."""

import math

from rostergen.solve.improvement.improver import Improver
from rostergen.solve.lane import Lane, Task, alternate
from rostergen.solve.proof.tree import Tree
from rostergen.solve.restriction import Restriction
from rostergen.solve.root import RootRelaxation


class Prover:
    def __init__(self, lane: Lane, root: Restriction, relaxation: RootRelaxation) -> None:
        self._lane, self._root, self._relaxation = lane, root, relaxation
        self._tree: Tree | None = None

    @property
    def root_bound(self) -> float:
        return self._tree.root_bound if self._tree else self._relaxation.bound

    def run(self) -> Task[None]:
        """For ever, with the lane's spare work spent on better rosters."""
        improver = Improver(self._lane, self._root).run()
        return alternate(self._lane, self._prove(), improver, self._share)

    def _prove(self) -> Task[None]:
        lane, relaxation = self._lane, self._relaxation
        yield from relaxation.run(0.2 * lane.budget, precision=0.1)
        is_cheap = 50 * relaxation.round_work < 0.1 * lane.budget
        relaxation.prove(sweeps=4 if is_cheap else 1)
        lane.board.root = relaxation.relaxed
        yield
        self._tree = Tree(lane, self._root, relaxation.relaxed)
        yield from self._tree.run()

    def _share(self) -> float:
        """Of the lane's work. The proof gets most of it while it has a chance."""
        lane, board, root = self._lane, self._lane.board, self.root_bound
        most = 0.9 if lane.settings.threads > 1 else 0.5
        if self._tree is None or not math.isfinite(board.cost - root):
            return most
        if 750 * self._relaxation.round_work > lane.budget:
            return most / 9  # there is time for few nodes
        left = board.cost - board.bound
        return most if left <= 4 * board.unit or left < 0.6 * (board.cost - root) else most / 3
