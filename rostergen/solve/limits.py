"""A limit with its penalties: the RgLimit of runtime/limit.h, as a tuple of its words."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rostergen.solve.constants import CONSTANTS
from rostergen.solve.problem import FORBIDDEN, Ints, Tally

OFF, HARD, FLAT, LINEAR, SQUARED, TABLE = (
    CONSTANTS[f"RG_{name}"] for name in ("OFF", "HARD", "FLAT", "LINEAR", "SQUARED", "TABLE")
)
DEAREST = CONSTANTS["RG_DEAREST"]  # a soft penalty of this size is an overflow


class Side(NamedTuple):
    shape: int = OFF
    bound: int = 0
    weight: int = 0
    step: int = 0  # a miss is counted in started steps
    cap: int = 0  # the most that one miss costs, or -1
    table: int = 0  # where its entries start in Problem.tables
    entries: int = 0


SIDE_WORDS = len(Side._fields)
LIMIT_WORDS = 2 * SIDE_WORDS  # the minimum, then the maximum


def sides_of(tally: Tally) -> tuple[Side, Side]:
    return sides(tally.limit)


def penalties(limit: tuple[int, ...], values: NDArray[np.int64], tables: Ints) -> NDArray[np.int64]:
    """Returns what `rg_penalty` gives for each value."""
    under, over = sides(limit)
    costs = miss_costs(under, under.bound - values, tables) + miss_costs(
        over, values - over.bound, tables
    )
    return np.asarray(np.minimum(costs, FORBIDDEN))


def sides(limit: tuple[int, ...]) -> tuple[Side, Side]:
    return Side(*limit[:SIDE_WORDS]), Side(*limit[SIDE_WORDS:])


def miss_costs(side: Side, misses: NDArray[np.int64], tables: Ints) -> NDArray[np.int64]:
    if side.shape in (OFF, HARD):
        return np.where(misses > 0, FORBIDDEN * (side.shape == HARD), 0)
    steps = np.maximum(misses - 1, 0) // side.step + 1
    if side.shape == TABLE:
        costs = tables[side.table + np.minimum(steps, side.entries) - 1].astype(np.int64)
    else:
        # Floats are exact up to DEAREST, and do not wrap beyond it.
        power = {FLAT: 0, LINEAR: 1, SQUARED: 2}[side.shape]
        costs = np.minimum(side.weight * steps.astype(float) ** power, DEAREST).astype(np.int64)
    return np.where(misses > 0, costs if side.cap < 0 else np.minimum(costs, side.cap), 0)
