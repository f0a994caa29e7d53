"""The clique bound: tasks that all overlap need as many different people.

It is the Lagrangian bound of one price on the tasks of each day's busiest moment, so it holds
under any rules and costs.
"""

import math
from functools import cache

import numpy as np

from rostergen.solve.pricing.levels import BOUNDING
from rostergen.solve.search_thread import SearchThread


def prove_by_cliques(thread: SearchThread) -> float:
    engine, unit = thread.engine, thread.incumbent.unit
    if engine.problem.tasks is None or not engine.slots.peaks:
        return -math.inf
    direction = np.zeros(len(engine.problem.rows))
    direction[engine.problem.tasks.rows[np.concatenate(engine.slots.peaks)]] = -1
    master = thread.master()
    master.prices = direction
    if master.is_infeasible(BOUNDING):
        thread.incumbent.prove(math.inf)
        return math.inf

    @cache
    def bound(units: int) -> float:
        master.prices = direction * units * unit
        proven = master.price(BOUNDING._replace(sweeps=1)).bound
        thread.incumbent.prove(proven)
        return proven

    # The bound is concave in the price.
    units = 1
    while bound(2 * units) > bound(units) and units * unit < thread.hard_penalty:
        units *= 2
    low, high = units // 2, 2 * units
    while high - low > max(1, units // 16):
        middle = (low + high) // 2
        low, high = (middle + 1, high) if bound(middle + 1) > bound(middle) else (low, middle)
    return max(bound(low), bound(high), bound(units))
