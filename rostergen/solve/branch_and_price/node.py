"""Solves the relaxation of one node at a time, in a master that is kept between nodes."""

import math
from dataclasses import dataclass

from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.master.exact import glop_leads
from rostergen.solve.native.engine import Masks
from rostergen.solve.native.master import MET, Columns, PricingRound, Relaxation
from rostergen.solve.pricing.levels import brief, exact, rising
from rostergen.solve.search_thread import SearchThread, Steps


@dataclass(frozen=True)
class NodeParameters:
    rounds: int = 60  # the most rounds of the first-order master at a node
    warming_rounds: int = 8  # the most rounds where GLOP will finish the node
    precision: float = 0.3  # a node is solved once value and estimate are this many units apart
    exact_pause: int = 5  # the rounds between two exact pricings of a node that looks closed


PARAMETERS = NodeParameters()


class NodeSolver:
    def __init__(self, thread: SearchThread) -> None:
        self._thread, self.master = thread, thread.master()
        self._exact = exact(thread.settings.labels)

    def relax(
        self, decisions: BranchingDecisions, columns: Columns, parent: Relaxation, rounds: int = 0
    ) -> Steps[Relaxation]:
        """Starts from the parent's prices and from these columns, and ends once it is settled."""
        thread, master, cuts_off = self._thread, self.master, self._thread.incumbent.cuts_off
        master.clear()
        decisions.impose(master)
        master.add(columns)
        master.prices = parent.prices
        bound, exact_from = parent.bound, 0
        rounds = rounds or (PARAMETERS.warming_rounds if glop_leads(thread) else PARAMETERS.rounds)
        for number in range(rounds):
            result = master.relax(thread.first_order, thread.workspace.heuristic)
            bound = max(bound, result.bound)
            looks_closed = result.lineless or cuts_off(result.estimate)
            if looks_closed and not cuts_off(bound) and number >= exact_from:
                bound, exact_from = max(bound, self._close(result)), number + PARAMETERS.exact_pause
            thread.stats["node_rounds"] += 1
            yield
            if cuts_off(bound) or self._is_settled(result):
                break
        if result.residual > MET and not cuts_off(bound) and master.is_infeasible(self._exact):
            bound = math.inf
        return Relaxation(bound, result.value, master.columns(), master.prices)

    def _close(self, result: PricingRound) -> float:
        """Prices ever more exactly, for as long as the estimate says that the node is closed."""
        thread, incumbent = self._thread, self._thread.incumbent
        if result.lineless:
            return self.master.price(self._exact).bound
        room = result.estimate - (incumbent.cost - incumbent.unit)
        for level in rising(thread.settings.labels, room, thread.engine.people):
            result = self.master.price(level)
            if result.added or incumbent.cuts_off(result.bound):
                break
        return result.bound

    def _is_settled(self, result: PricingRound) -> bool:
        incumbent = self._thread.incumbent
        close = abs(result.value - result.estimate) < PARAMETERS.precision * incumbent.unit
        return close and result.residual < MET and not incumbent.cuts_off(result.value)

    def useful_choices(
        self, decisions: BranchingDecisions, relaxed: Relaxation
    ) -> tuple[Masks, float]:
        """Returns the choices that reduced costs leave for a cheaper roster, and their bound."""
        incumbent, masks = self._thread.incumbent, decisions.masks.copy()
        level = brief(self._thread.settings.labels)
        self.master.prices = relaxed.prices
        bound = self.master.price(level).bound
        self.master.remove_choices(level, incumbent.cost - incumbent.unit, masks)
        return masks[decisions.leaders], bound
