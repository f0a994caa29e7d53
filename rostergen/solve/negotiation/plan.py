"""What the lanes do on a problem that suits negotiation."""

import itertools
import math

from rostergen.solve.improvement.improver import Improver
from rostergen.solve.lane import Lane, Task, alternate
from rostergen.solve.negotiation.annealing import anneal_for_ever
from rostergen.solve.negotiation.levelling import Levelling, level_of
from rostergen.solve.opening import open_short
from rostergen.solve.proof.clique import prove_by_cliques
from rostergen.solve.proof.prover import Prover
from rostergen.solve.restriction import Restriction
from rostergen.solve.root import RootRelaxation

_MOST_CURVE_ROWS = 500  # beyond this, columns get nowhere on a workload
_BOUNDING_SWEEPS = 1500


class Plan:
    """Every lane negotiates for rosters, and gives a share of its work to the usual search."""

    def __init__(self, root: Restriction) -> None:
        self._root = root
        self._early_bound = -math.inf
        self._prover: Prover | None = None

    @property
    def root_bound(self) -> float:
        return self._prover.root_bound if self._prover else self._early_bound

    def run(self, lane: Lane) -> Task[None]:
        if lane.number == 0:
            self._early_bound = prove_by_cliques(lane)
            yield
        levelling = Levelling(lane)
        yield from levelling.open()
        prices = levelling.prices.copy()
        if lane.number == 0:
            usual, share = self._lead(lane, levelling), 0.8 if lane.engine.has_tasks else 1.0
        else:
            usual, share = self._follow(lane), 0.25
        if lane.settings.threads == 1:
            share = 0.5
        yield from alternate(lane, usual, anneal_for_ever(lane, prices), lambda: share)

    def _lead(self, lane: Lane, levelling: Levelling) -> Task[None]:
        if not lane.engine.has_tasks:
            for _ in levelling.run((0.1, 0.001), _BOUNDING_SWEEPS, 0.5 * lane.budget):
                self._early_bound = levelling.bound
                yield
            self._early_bound = levelling.bound
            if len(self._root.low) > _MOST_CURVE_ROWS and lane.board.cost < math.inf:
                return
        assert lane.board.best is not None
        relaxation = RootRelaxation(lane, self._root, lane.board.best)
        relaxation.start_from(levelling.prices, max(self._early_bound, levelling.bound))
        self._prover = Prover(lane, self._root, relaxation)
        least = level_of(lane, levelling.prices)
        for _ in itertools.chain([None], open_short(lane, self._root, relaxation)):
            rho = max(least, 0.2 * level_of(lane, relaxation.prices))
            lane.pace = lane.pace._replace(rho=rho)
            yield
        lane.board.root = relaxation.relaxed
        yield from self._prover.run()

    def _follow(self, lane: Lane) -> Task[None]:
        while lane.board.root is None:
            lane.workspace.other_work += 1e-3  # so that the lane's other task gets its turn
            yield
        lane.pace = lane.pace._replace(rho=0.5 * level_of(lane, lane.board.root.prices))
        yield from Improver(lane, self._root).run()
