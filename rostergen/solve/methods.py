"""The methods that each search thread runs after the opening, and what each is expected to gain."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from rostergen.solve.cp_sat.search import STRATEGIES, SatSearch, Strategy, WholeSearch
from rostergen.solve.heuristics import priority_adjustment
from rostergen.solve.heuristics.lns.sat_repair import SatRepair
from rostergen.solve.heuristics.lns.search import LargeNeighbourhoodSearch
from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.portfolio import Method, share_time
from rostergen.solve.search_thread import SearchThread, Steps


@dataclass(frozen=True)
class MethodParameters:
    """Column generation has the weight 1. CP-SAT's rises with the gap that the root leaves."""

    wide_gap: float = 0.1  # from this gap on, as a share of the cost, CP-SAT has the weight 1 too
    small_size: int = 6000  # beyond this size of model, that gap grows in proportion
    least_weight: float = 0.01
    without_roster: float = 2.0  # its weight while there is no legal roster,
    linear_without_roster: float = 0.2  # but for branch and cut, which is slow to find one
    large_size: int = 20_000  # beyond this size of model, the weight falls in proportion
    fruitless: float = 0.4  # the factor on the weight after each run in a row that gained nothing,
    most_fruitless: int = 2  # for up to this many runs
    annealing_weight: float = 8.0  # the weight of annealing, where CP-SAT gives way to it
    neighbourhoods: tuple[float, float] = (0.6, 0.25)  # their weights, by cores and linear


PARAMETERS = MethodParameters()


def with_cp_sat(
    thread: SearchThread,
    root: BranchingDecisions,
    own: Steps[None],
    root_value: Callable[[], float],
) -> Steps[None]:
    """Runs the thread's `own` steps, and gives CP-SAT a share of the time."""
    p, incumbent = PARAMETERS, thread.incumbent
    is_flexible = thread.engine.problem.curves is not None
    sat = SatSearch(thread, is_flexible or priority_adjustment.suits(thread.engine))

    def weight() -> float:
        if incumbent.cost == math.inf:
            return p.without_roster
        gap = 1 - max(root_value(), 0) / max(incumbent.cost, 1)
        wide_gap = p.wide_gap * max(sat.size / p.small_size, 1)
        return min(max(gap / wide_gap, p.least_weight), 1) * min(p.large_size / sat.size, 1)

    def whole(strategy: Strategy) -> Method:
        search = WholeSearch(sat, root, strategy)

        def own_weight() -> float:
            if incumbent.cost == math.inf:
                return p.linear_without_roster if strategy == "linear" else p.without_roster
            return weight() * p.fruitless ** min(search.fruitless_runs, p.most_fruitless)

        return Method(search.run(), own_weight, search.next_cost)

    def neighbourhoods(strategy: Strategy, share: float) -> Method:
        repair = SatRepair(sat, strategy)
        steps = LargeNeighbourhoodSearch(thread, root, repair).run()
        return Method(steps, lambda: share * weight(), repair.next_cost)

    methods = [Method(own, lambda: p.annealing_weight if sat.gives_way else 1.0)]
    is_alone = thread.settings.threads == 1
    if thread.number == 0:
        methods.append(whole("linear"))
    if thread.number == 1 or is_alone:
        methods.append(whole("cores"))
    if (thread.number > 0 or is_alone) and not is_flexible:
        methods += map(neighbourhoods, STRATEGIES, p.neighbourhoods)
    yield from share_time(thread, methods) if thread.settings.cp_sat else own
