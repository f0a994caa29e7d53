"""The demand table as rows."""

from collections.abc import Hashable, Sequence

import numpy as np

from rostergen.codegen.facts.prices import Prices, fitted
from rostergen.codegen.load.rows import Rows, RowSource, Term
from rostergen.data.ward import Demand
from rostergen.lang.expr import Shifts
from rostergen.solve.problem import Row


def add_demand(rows: Rows, prices: Prices) -> None:
    """Demand that counts the same thing on the same day becomes one row."""
    demand = rows.grid.ward.demand
    terms: dict[Hashable, Term] = {}
    merged: dict[tuple[int, Term], list[int]] = {}
    for position, each in enumerate(demand):
        counted = each.shifts, each.role, each.skill, each.level
        if (term := terms.get(counted)) is None:
            term = terms[counted] = _term(rows, each)
        merged.setdefault((each.day, term), []).append(position)
    most = [int(people.sum()) for people in rows.coefficients.arrays]
    for (day, term), positions in merged.items():
        row = _row([demand[position] for position in positions], most[term.coefficients], prices)
        rows.add(row, RowSource("cover", day, tuple(positions)), [term])


def _term(rows: Rows, demand: Demand) -> Term:
    ward = rows.grid.ward
    roles = None if demand.role is None else frozenset([demand.role])
    choices = rows.grid.day_matches(Shifts(demand.shifts, roles), None)[0, :, 0]
    skill = demand.skill
    if skill is None and demand.role is not None and demand.level > 1:
        skill = ward.spec.roles[demand.role]
    counted = [person.holds(skill, demand.level) for person in ward.staff]
    return Term(rows.choices(choices), rows.coefficients(np.array(counted)))


def _row(demands: Sequence[Demand], most: int, prices: Prices) -> Row:
    lows, highs = [], []
    under: dict[int, int] = {}
    over: dict[int, int] = {}
    for each in demands:
        if each.low is not None and each.low > 0:
            low = fitted(each.low, each.place, "a minimum")
            if each.under is None:
                lows.append(low)
            elif each.under:
                under[low] = under.get(low, 0) + prices.whole(each.under, each.place)
        if each.high is not None and each.high < most:
            if each.over is None:
                highs.append(each.high)
            elif each.over:
                over[each.high] = over.get(each.high, 0) + prices.whole(each.over, each.place)
    return Row(
        max(lows, default=None),
        min(highs, default=None),
        tuple(sorted(under.items())),
        tuple(sorted(over.items())),
    )
