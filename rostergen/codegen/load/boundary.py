"""What the fixed days after the period forbid or cost: prices on one day's choices, or rows."""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from rostergen.codegen.facts.grid import Array, Grid
from rostergen.codegen.facts.prices import Prices, fitted
from rostergen.codegen.load.rows import Rows, RowSource, Term
from rostergen.data.terms import Rulebook
from rostergen.data.terms.boundary import Crossing, crossings
from rostergen.data.ward import Person
from rostergen.solve.problem import FORBIDDEN, Row


class Boundary:
    def __init__(self, book: Rulebook, grid: Grid) -> None:
        self._grid = grid
        self._crossings = {person.name: crossings(book, person) for person in book.ward.staff}

    def denominators(self) -> Iterator[int]:
        return (
            each.cost.denominator for own in self._crossings.values() for each in own if each.cost
        )

    def add_rows(self, rows: Rows, prices: Prices) -> None:
        """One for each crossing that reads several days."""
        staff = np.arange(len(self._crossings))
        for position, own in enumerate(self._crossings.values()):
            for crossing in (each for each in own if len(each.amounts) > 1):
                terms = [
                    Term(
                        rows.choices(added == value),
                        rows.coefficients(value * (staff == position)),
                        day,
                    )
                    for day in crossing.amounts
                    for added in [self._amounts(crossing, day)]
                    for value in np.unique(added[added > 0]).tolist()
                ]
                most = fitted(crossing.most, crossing.fixed[0].place, "a limit")
                row = Row(high=most)
                if crossing.cost is not None:
                    row = Row(over=((most, _whole(prices, crossing, crossing.cost)),))
                source = RowSource(crossing.rule, max(crossing.amounts), people=(position,))
                rows.add(row, source, terms)

    def charge(self, person: Person, costs: Array, prices: Prices) -> None:
        """Adds each crossing that reads one day to the person's costs, by day and choice."""
        for crossing in self._crossings[person.name]:
            for day in crossing.amounts if len(crossing.amounts) == 1 else ():
                cost = (
                    FORBIDDEN if crossing.cost is None else _whole(prices, crossing, crossing.cost)
                )
                broken = self._amounts(crossing, day) > crossing.most
                costs[day] = np.minimum(costs[day] + cost * broken, FORBIDDEN)

    def _amounts(self, crossing: Crossing, day: int) -> Array:
        choices = self._grid.choices[: self._grid.legal]
        return np.array([crossing.amounts[day](choice.duties) for choice in choices])


def _whole(prices: Prices, crossing: Crossing, cost: Fraction) -> int:
    return prices.whole(cost, f"{crossing.fixed[0].place}: rule `{crossing.rule}`")
