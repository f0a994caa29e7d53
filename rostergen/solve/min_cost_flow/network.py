"""The network itself: a circulation from one hub through both trees and back."""

import numpy as np

from rostergen.solve.min_cost_flow.days import Longs, PricedDays
from rostergen.solve.min_cost_flow.menus import menus_of
from rostergen.solve.min_cost_flow.nesting import ROOT, Nesting
from rostergen.solve.min_cost_flow.refusal import NotAFlowError
from rostergen.solve.problem import Lines

_HUB, _FIRST_MENU = 0, 1


class Network:
    """Its nodes are the hub, the menus, the tallies and the rows."""

    def __init__(self, days: PricedDays, tallies: Nesting, rows: Nesting) -> None:
        menus = menus_of(days, rows.leaves)
        first_tally = _FIRST_MENU + len(menus.open)
        first_row = first_tally + len(tallies.curves)
        self._supplies = np.zeros(first_row + len(rows.curves), dtype=np.int64)
        self._arcs: list[Longs] = []  # each [tail, head, capacity, cost] by arc
        self._menu_of_day = menus.of_day

        self._may_rest = may_rest = days.open[:, :, 0]
        idle = np.where(may_rest, days.costs[:, :, 0], menus.cheapest)
        self._constant = days.constant + sum(idle.sum(axis=1).tolist())
        tails, heads = _nodes(tallies.leaves, first_tally), _FIRST_MENU + menus.of_day
        costs = (menus.cheapest - idle)[may_rest]
        self._day_arcs = self._add(tails[may_rest], heads[may_rest], 1, costs)
        self._force(tails[~may_rest], heads[~may_rest], 1)

        menu, work = np.nonzero(menus.open)
        heads = _nodes(menus.leaves[menu, work], first_row)
        takers = np.bincount(menus.of_day.ravel())[menu]
        self._choices = work + 1
        self._choice_arcs = self._add(_FIRST_MENU + menu, heads, takers, menus.extra[menu, work])

        own = np.arange(first_tally, first_row)
        self._add_tree(tallies, _nodes(tallies.parents, first_tally), own)
        own = np.arange(first_row, len(self._supplies))
        self._add_tree(rows, own, _nodes(rows.parents, first_row))

    @property
    def arcs(self) -> int:
        return sum(part.shape[1] for part in self._arcs)

    def solve(self) -> tuple[Lines, int] | None:
        """The best roster with its cost, or None if there is no legal one."""
        from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

        tails, heads, capacities, costs = np.concatenate(self._arcs, axis=1)
        unit = int(np.gcd.reduce(costs)) or 1  # smaller costs take fewer rounds of scaling
        solver = SimpleMinCostFlow()
        arcs = solver.add_arcs_with_capacity_and_unit_cost(tails, heads, capacities, costs // unit)
        solver.set_nodes_supplies(np.arange(len(self._supplies)), self._supplies)
        status = solver.solve()
        if status == solver.INFEASIBLE:
            return None
        if status != solver.OPTIMAL:
            raise NotAFlowError("its costs are too large for the flow solver")
        flows = solver.flows(arcs)
        return self._lines(flows), self._constant + unit * solver.optimal_cost()

    def _lines(self, flows: Longs) -> Lines:
        """Hands each menu's choices to those who work from it, in any order."""
        works = ~self._may_rest
        works[self._may_rest] = flows[self._day_arcs] > 0
        by_menu = np.flatnonzero(works)[np.argsort(self._menu_of_day[works], kind="stable")]
        lines = np.zeros(works.shape, dtype=np.int16)
        lines.flat[by_menu] = np.repeat(self._choices, flows[self._choice_arcs])
        return lines

    def _add(self, tails: Longs, heads: Longs, capacities: Longs | int, costs: Longs) -> slice:
        first = self.arcs
        self._arcs.append(np.stack(np.broadcast_arrays(tails, heads, capacities, costs)))
        return slice(first, self.arcs)

    def _force(self, tails: Longs, heads: Longs, flows: Longs | int) -> None:
        """The solver has no lower limits, so flow that must pass is moved beforehand."""
        np.subtract.at(self._supplies, tails, flows)
        np.add.at(self._supplies, heads, flows)

    def _add_tree(self, tree: Nesting, tails: Longs, heads: Longs) -> None:
        self._constant += sum(curve.cost for curve in tree.curves)
        self._force(tails, heads, np.array([curve.least for curve in tree.curves], dtype=np.int64))
        pieces = [(at, *piece) for at, curve in enumerate(tree.curves) for piece in curve.pieces]
        at, capacities, costs = np.array(pieces, dtype=np.int64).reshape(-1, 3).T
        self._add(tails[at], heads[at], capacities, costs)


def _nodes(sets: Longs, first: int) -> Longs:
    return np.where(sets == ROOT, _HUB, first + sets)
