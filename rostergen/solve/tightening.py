"""Makes hard every breach that costs more than a known roster does in all.

No cost is negative, so no cheaper roster has such a breach. Without them the networks shrink, often
tenfold, and the weights that are left lie closer together, which suits the first-order master.
"""

from dataclasses import replace
from functools import cache

import numpy as np

from rostergen.solve.limits import HARD, Side, miss_costs, sides
from rostergen.solve.problem import FORBIDDEN, Employee, Problem, Row


def tightened(problem: Problem, most: int) -> Problem:
    """Returns a problem with the same rosters of cost `most` or less, at the same costs."""

    def side(old: Side) -> Side:
        is_dear = old.shape > HARD and miss_costs(old, np.ones(1, np.int64), problem.tables) > most
        return Side(HARD, old.bound, step=1) if is_dear else old

    @cache
    def limit(old: tuple[int, ...]) -> tuple[int, ...]:
        return tuple(word for each in sides(old) for word in side(each))

    def employee(old: Employee) -> Employee:
        tallies = tuple(replace(tally, limit=limit(tally.limit)) for tally in old.tallies)
        return replace(old, tallies=tallies, costs=np.where(old.costs > most, FORBIDDEN, old.costs))

    @cache
    def row(old: Row) -> Row:
        lows = [point for point, weight in old.under if weight > most] + [old.low]
        highs = [point for point, weight in old.over if weight > most] + [old.high]
        return Row(
            max((low for low in lows if low is not None), default=None),
            min((high for high in highs if high is not None), default=None),
            tuple(kink for kink in old.under if kink[1] <= most),
            tuple(kink for kink in old.over if kink[1] <= most),
        )

    employees, rows = tuple(map(employee, problem.employees)), tuple(map(row, problem.rows))
    return replace(problem, employees=employees, rows=rows, most_charge=most)
