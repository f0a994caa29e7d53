"""The network itself: a circulation from one hub through both trees and back."""

import numpy as np

from rostergen.solve.flow.days import Days, Longs
from rostergen.solve.flow.nesting import ROOT, Tree
from rostergen.solve.flow.refusal import NotAFlowError
from rostergen.solve.problem import Lines

_HUB = 0


class Network:
    """Its nodes are the hub, each person's days, the tallies and the rows."""

    def __init__(self, days: Days, tallies: Tree, rows: Tree) -> None:
        self._shape = tallies.leaves.shape
        day_nodes = 1 + np.arange(tallies.leaves.size).reshape(self._shape)
        first_tally = 1 + day_nodes.size
        first_row = first_tally + len(tallies.curves)
        self._supplies = np.zeros(first_row + len(rows.curves), dtype=np.int64)
        self._arcs: list[Longs] = []  # each [tail, head, capacity, cost] by arc

        # Choices come first, so that their arcs are numbered from 0.
        may_rest = days.open[:, :, 0]
        off = days.costs[:, :, 0] * may_rest
        self._constant = days.constant + sum(off.sum(axis=1).tolist())
        person, day, work = np.nonzero(days.open[:, :, 1:])
        self._choices = cell = person, day, work + 1
        counted = _nodes(rows.leaves[cell], first_row)
        self._add(day_nodes[person, day], counted, 1, days.costs[cell] - off[person, day])

        feeding = _nodes(tallies.leaves, first_tally)
        self._add(feeding[may_rest], day_nodes[may_rest], 1, 0)
        self._force(feeding[~may_rest], day_nodes[~may_rest], 1)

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
        person, day, choice = self._choices
        taken = solver.flows(arcs[: len(choice)]) > 0
        lines = np.zeros(self._shape, dtype=np.int16)
        lines[person[taken], day[taken]] = choice[taken]
        return lines, self._constant + unit * solver.optimal_cost()

    def _add(self, tails: Longs, heads: Longs, capacities: Longs | int, costs: Longs | int) -> None:
        self._arcs.append(np.stack(np.broadcast_arrays(tails, heads, capacities, costs)))

    def _force(self, tails: Longs, heads: Longs, flows: Longs | int) -> None:
        """The solver has no lower limits, so flow that must pass is moved beforehand."""
        np.subtract.at(self._supplies, tails, flows)
        np.add.at(self._supplies, heads, flows)

    def _add_tree(self, tree: Tree, tails: Longs, heads: Longs) -> None:
        self._constant += sum(curve.cost for curve in tree.curves)
        self._force(tails, heads, np.array([curve.least for curve in tree.curves], dtype=np.int64))
        pieces = [(at, *piece) for at, curve in enumerate(tree.curves) for piece in curve.pieces]
        at, capacities, costs = np.array(pieces, dtype=np.int64).reshape(-1, 3).T
        self._add(tails[at], heads[at], capacities, costs)


def _nodes(sets: Longs, first: int) -> Longs:
    return np.where(sets == ROOT, _HUB, first + sets)
