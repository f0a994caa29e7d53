"""Reads a flow through a weekly network as one closed walk."""

import random
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rostergen.solve.limits import HARD, miss_costs, sides
from rostergen.solve.problem import Ints
from rostergen.solve.rota.network import Arc
from rostergen.solve.rota.playing import Longs, window_sums
from rostergen.solve.rota.problem import WeeklyWindow

Flow = Sequence[Sequence[tuple[Arc, int]]]  # by day of the week, the arcs in use and how often


@dataclass(frozen=True)
class _Tuning:
    swaps_a_week: int = 60  # that one reordering may try, for each week of the line


_TUNING = _Tuning()


def euler_tours(flow: Flow) -> list[list[Arc]]:
    """One tour from day 0 for each connected part of the flow (Hierholzer's algorithm)."""
    unused: dict[tuple[int, int], list[Arc]] = defaultdict(list)
    for day, arcs in enumerate(flow):
        for arc, times in arcs:
            unused[day, arc.source] += [arc] * times
    tours = []
    for first, _ in flow[0]:
        path, tour = list[Arc](), list[Arc]()
        while True:
            node = path[-1].target if path else first.source
            if waiting := unused[len(path) % 7, node]:
                path.append(waiting.pop())
            elif path:
                tour.append(path.pop())
            else:
                break
        tours += [tour[::-1]] * bool(tour)
    return tours


def reordered(
    tour: list[Arc], windows: Sequence[WeeklyWindow], tables: Ints, chance: random.Random
) -> list[Arc]:
    """A tour of the same arcs that pays less for windows that the network knows nothing of.

    Two stretches that have the same first node and the same last node can change places.
    """
    length = len(tour)
    nodes = np.array([7 * arc.source + day % 7 for day, arc in enumerate(tour)])
    gains, order = np.array([arc.gains for arc in tour]), np.arange(length)
    best = _misses(gains, windows, tables)
    for _ in range(_TUNING.swaps_a_week * length // 7):
        if best == (0, 0):
            break
        opens = chance.randrange(length)
        turned = np.roll(order, -opens)
        at = np.append(nodes[turned], nodes[turned[0]])
        if not len(seconds := np.flatnonzero(at[1:-1] == at[0])):
            continue
        second = 1 + int(chance.choice(seconds.tolist()))
        # The first stretch ends by `second`, and the other ends at the same node after it.
        ends = np.argwhere(at[1 : second + 1, None] == at[None, second + 1 :])
        end, last = ends[chance.randrange(len(ends))] + (1, second + 1)
        parts = turned[second:last], turned[end:second], turned[:end], turned[last:]
        tried = np.roll(np.concatenate(parts), opens)
        if (misses := _misses(gains[tried], windows, tables)) <= best:
            order, best = tried, misses
    return [tour[at] for at in order.tolist()]


def _misses(gains: Longs, windows: Sequence[WeeklyWindow], tables: Ints) -> tuple[int, int]:
    """By how much the hard limits are missed, and what the soft ones cost."""
    hard = cost = 0
    for window in windows:
        sums = window_sums(gains, window)
        for sign, side in zip((-1, 1), sides(window.limit), strict=True):
            if side.shape == HARD:
                hard += int(np.maximum(sign * (sums - side.bound), 0).sum())
            elif side.shape:
                cost += int(miss_costs(side, sign * (sums - side.bound), tables).sum())
    return hard, cost
