"""A limit on a sum, with its penalties, as constraints and costs for CP-SAT."""

import math

import numpy as np

from rostergen.solve.cp_sat.model import Literal, SatModel, Sum
from rostergen.solve.limits import DEAREST, HARD, LINEAR, OFF, SQUARED, Side, miss_costs, sides
from rostergen.solve.problem import Ints

_MOST_LEVELS = 100  # the most sizes of a miss that each get a literal


def add_limit(
    model: SatModel, total: Sum, limit: tuple[int, ...], tables: Ints, only_if: Literal
) -> None:
    for sign, side in zip((-1, 1), sides(limit), strict=True):
        miss = total.times(sign)
        miss.constant -= sign * side.bound
        if side.shape == HARD:
            model.linear(miss, high=0, only_if=only_if)
        elif side.shape != OFF:
            _charge_miss(model, miss, side, tables, only_if)


def _charge_miss(model: SatModel, miss: Sum, side: Side, tables: Ints, only_if: Literal) -> None:
    most = math.ceil(model.range_of(miss)[1] / side.step)
    if most <= 0:
        return
    steps = model.new_variable(0, most)
    model.linear(miss.add(steps, -side.step), high=0, only_if=only_if)
    is_plain = side.cap < 0 and side.weight * most ** (1 + (side.shape == SQUARED)) < DEAREST
    if side.shape == LINEAR and is_plain:
        model.objective.add(steps, side.weight)
        return
    if side.shape == SQUARED and is_plain and most > _MOST_LEVELS:
        model.objective.add(model.square(steps), side.weight)
        return
    # Each size at which the cost rises gets a literal. Leaving some out only lowers the cost.
    sizes = np.unique(np.geomspace(1, most, 50 * _MOST_LEVELS).round().astype(np.int64))
    costs = miss_costs(side, sizes * side.step, tables)
    rising = np.flatnonzero(np.diff(costs, prepend=0))
    rising = rising[:: math.ceil(max(len(rising), 1) / _MOST_LEVELS)]
    levels = [*sizes[rising].tolist(), most + 1]
    room, before = Sum(levels[0] - 1).add(steps, -1), None
    for number, rise in enumerate(np.diff(costs[rising], prepend=0).tolist()):
        reached = model.new_variable()
        model.objective.add(reached, rise)
        room.add(reached, levels[number + 1] - levels[number])
        if before is not None:
            model.clause([~reached, before])
        before = reached
    model.linear(room, low=0)
