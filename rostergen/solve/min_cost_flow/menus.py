"""Joins the days of different people that offer the same work, which shrinks the network a lot."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rostergen.solve.min_cost_flow.days import Longs, PricedDays
from rostergen.solve.problem import FORBIDDEN


class Menus(NamedTuple):
    """Whoever works from a menu can take any of its choices, at the same extra cost."""

    of_day: Longs  # [person, day]
    cheapest: Longs  # [person, day]: what the cheapest choice of work costs
    open: NDArray[np.bool_]  # [menu, choice - 1]
    extra: Longs  # the same: what it costs beyond the cheapest
    leaves: Longs  # the same: the narrowest row that counts it


def menus_of(days: PricedDays, leaves: Longs) -> Menus:
    allowed, costs = days.open[:, :, 1:], days.costs[:, :, 1:]
    cheapest = costs.min(axis=2, where=allowed, initial=FORBIDDEN) * allowed.any(axis=2)
    extra = (costs - cheapest[:, :, None]) * allowed
    # The leading column keeps the table from being empty when there is no shift.
    parts = allowed.any(axis=2, keepdims=True), allowed, extra, leaves[:, :, 1:] * allowed
    table = np.concatenate(parts, axis=2).reshape(cheapest.size, -1)
    whole_rows = table.view(f"V{table[0].nbytes}").ravel()
    _, firsts, of_day = np.unique(whole_rows, return_index=True, return_inverse=True)
    first = np.unravel_index(firsts, cheapest.shape)
    return Menus(
        of_day.reshape(cheapest.shape), cheapest, allowed[first], extra[first], parts[3][first]
    )
