"""A tally's limit, read as runtime/limit.h lays it out."""

from typing import NamedTuple

from rostergen.solve.problem import Tally

OFF, HARD, FLAT, LINEAR, SQUARED, TABLE = range(6)


class Side(NamedTuple):
    shape: int
    bound: int
    weight: int
    step: int
    cap: int
    table: int
    entries: int


def sides_of(tally: Tally) -> tuple[Side, Side]:
    words = len(Side._fields)
    return Side(*tally.limit[:words]), Side(*tally.limit[words:])
