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
    patience: int = 15  # swaps in a row that gain nothing, for each week of the line
    swaps_per_work: int = 8_000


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
) -> tuple[list[Arc], float]:
    """A tour of the same arcs that pays less for these windows, and the work that it took."""
    nodes = np.array([7 * arc.source + day % 7 for day, arc in enumerate(tour)])
    gains, order = np.array([arc.gains for arc in tour]), np.arange(len(tour))
    best, swaps, last_gain = _misses(gains, windows, tables), 0, 0
    while best != (0, 0) and swaps - last_gain < _TUNING.patience * len(tour) // 7:
        swaps += 1
        if (tried := _swapped(order, nodes, chance)) is None:
            continue
        if (misses := _misses(gains[tried], windows, tables)) <= best:
            order, best, last_gain = tried, misses, swaps if misses < best else last_gain
    return [tour[at] for at in order.tolist()], swaps / _TUNING.swaps_per_work


def _swapped(order: Longs, nodes: Longs, chance: random.Random) -> Longs | None:
    """Lets two stretches change places that have the same first node and the same last node."""
    opens = chance.randrange(len(order))
    turned = np.concatenate([order[opens:], order[:opens]])
    at = np.append(nodes[turned], nodes[turned[0]])
    if not len(seconds := 1 + np.flatnonzero(at[1:-1] == at[0])):
        return None
    second = int(seconds[chance.randrange(len(seconds))])
    # Short stretches are tried most, since they disturb the fewest windows.
    for end in range(chance.randint(1, min(second, chance.choice([7, 21, second]))), second + 1):
        if len(lasts := second + 1 + np.flatnonzero(at[second + 1 :] == at[end])):
            break
    last = lasts[0 if chance.getrandbits(1) else chance.randrange(len(lasts))]
    parts = turned[second:last], turned[end:second], turned[:end], turned[last:]
    return np.roll(np.concatenate(parts), opens)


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
