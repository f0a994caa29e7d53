"""Solves the relaxation of one node at a time, in a master that is kept between nodes."""

import math
from dataclasses import dataclass

from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.master.exact import glop_leads
from rostergen.solve.native.engine import Masks
from rostergen.solve.native.master import MET, Columns, PricingRound, Relaxation
from rostergen.solve.pricing.bounding import prove_bound
from rostergen.solve.pricing.levels import BRIEF_LABELS, brief, exact, rising
from rostergen.solve.search_thread import SearchThread, Steps


@dataclass(frozen=True)
class NodeParameters:
    rounds: int = 80  # the most rounds of the first-order master at a node
    warming_rounds: int = 8  # the most rounds where GLOP will finish the node
    precision: float = 0.3  # a node is solved once value and estimate are this many units apart,
    patience: int = 15  # or after this many rounds in which the estimate has not gained
    least_gain: float = 0.02  # this share of what it lacks to close the node
    exact_pause: int = 5  # the rounds between two exact pricings of a node that looks closed


PARAMETERS = NodeParameters()


class NodeSolver:
    def __init__(self, thread: SearchThread) -> None:
        self._thread, self.master = thread, thread.master()
        self._exact = exact(thread.settings.labels)

    def _start(self, decisions: BranchingDecisions, columns: Columns, parent: Relaxation) -> None:
        self.master.clear()
        decisions.impose(self.master)
        self.master.add(columns)
        self.master.prices = parent.prices

    def _round(self) -> PricingRound:
        self._thread.stats["node_rounds"] += 1
        return self.master.relax(self._thread.first_order, self._thread.workspace.heuristic)

    def probe(
        self, decisions: BranchingDecisions, columns: Columns, parent: Relaxation, rounds: int
    ) -> float:
        """Returns an estimate of a node's bound, from a few rounds. It proves nothing."""
        self._start(decisions, columns, parent)
        best = -math.inf
        for _ in range(rounds):
            best = max(best, self._round().estimate)
            if self._thread.incumbent.cuts_off(best):
                break
        return best

    def relax(
        self, decisions: BranchingDecisions, columns: Columns, parent: Relaxation
    ) -> Steps[Relaxation]:
        """Starts from the parent's prices and from these columns, and ends once it is settled."""
        p, master, incumbent = PARAMETERS, self.master, self._thread.incumbent
        self._start(decisions, columns, parent)
        bound, exact_from, last_gain = parent.bound, 0, 0
        estimate, prices = -math.inf, parent.prices
        for number in range(p.warming_rounds if glop_leads(self._thread) else p.rounds):
            result = self._round()
            bound = max(bound, result.bound)
            if result.estimate > estimate:
                lacking = min(incumbent.cost - incumbent.unit - result.estimate, incumbent.unit)
                is_gain = result.estimate - estimate > p.least_gain * lacking
                estimate, prices = result.estimate, master.prices
                last_gain = number if is_gain else last_gain
            looks_closed = result.lineless or incumbent.cuts_off(result.estimate)
            if looks_closed and not incumbent.cuts_off(bound) and number >= exact_from:
                bound, exact_from = max(bound, self._close(result)), number + p.exact_pause
                estimate = -math.inf  # it was too high, unless the node is now closed
            yield
            is_stuck = number >= last_gain + p.patience
            if incumbent.cuts_off(bound) or self._is_settled(result) or is_stuck:
                break
        is_short = result.residual > MET and not incumbent.cuts_off(bound)
        if is_short and master.is_infeasible(self._exact):
            bound = math.inf
        return Relaxation(bound, result.value, master.columns(), prices)

    def _close(self, result: PricingRound) -> float:
        """Prices ever more exactly, for as long as the estimate says that the node is closed."""
        thread, incumbent = self._thread, self._thread.incumbent
        if result.lineless:
            return self.master.price(self._exact).bound
        room = result.estimate - (incumbent.cost - incumbent.unit)
        for level in rising(thread.settings.labels, room, thread.engine.people):
            result = self.master.price(level._replace(any_gain=not level.brief))
            if incumbent.cuts_off(result.bound) or not incumbent.cuts_off(result.estimate):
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
        level = brief(min(BRIEF_LABELS, self._thread.settings.labels))
        self.master.prices = relaxed.prices
        bound = prove_bound(self._thread, self.master).bound
        self.master.remove_choices(level, incumbent.cost - incumbent.unit, masks)
        return masks[decisions.leaders], bound
