"""The demand table as rows."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache

import numpy as np

from rostergen.codegen.facts.prices import Prices, fitted
from rostergen.codegen.load.rows import Rows, RowSource, Term
from rostergen.data.calendar import Calendar
from rostergen.data.terms.demand import demand_hours, demand_minutes, from_history
from rostergen.data.terms.workload import Curve
from rostergen.data.ward import Demand
from rostergen.lang.expr import Shifts, TimeBounds
from rostergen.solve.problem import Row


def add_demand(rows: Rows, prices: Prices) -> None:
    """Demand that counts the same thing on the same day becomes one row."""
    ward, calendar = rows.grid.ward, rows.grid.calendar

    flexible = ward.spec.is_flexible  # a fixed shift that a row names holds all of its time

    @cache
    def term(shifts: frozenset[int], who: Curve, times: TimeBounds | None) -> Term:
        roles = None if who.role is None else ward.spec.posts.members(who.role)
        choices = rows.grid.day_matches(Shifts(shifts, roles, times), None)[0, :, 0]
        counted = [who.suits(ward, person) for person in ward.staff]
        return Term(rows.choices(choices), rows.coefficients(np.array(counted)))

    merged: dict[tuple[int, tuple[Term, ...], int], list[int]] = {}
    for position, each in enumerate(ward.demand):
        if each.hours and not demand_minutes(calendar, each):
            continue
        who, past = Curve(each.skill, each.role, each.level), from_history(ward, each)
        terms = [term(each.shifts, who, each.times() if flexible else None)]
        for back, shifts in each.earlier:
            if back <= each.day:
                earlier = term(shifts, who, each.times(back) if flexible else None)
                terms.append(earlier._replace(day=each.day - back))
        merged.setdefault((each.day, tuple(terms), past), []).append(position)
    most = [int(people.sum()) for people in rows.coefficients.arrays]
    for (day, placed, past), positions in merged.items():
        demands = [ward.demand[position] for position in positions]
        row = _row(calendar, demands, past, most[placed[0].coefficients], prices)
        rows.add(row, RowSource("cover", day, tuple(positions)), placed)


def demand_costs(calendar: Calendar, demand: Demand) -> tuple[Fraction | None, Fraction | None]:
    """For each person under and over."""
    if not demand.hours:
        return demand.under, demand.over
    hours = demand_hours(calendar, demand)
    return demand.under and demand.under * hours, demand.over and demand.over * hours


def _row(
    calendar: Calendar, demands: Sequence[Demand], past: int, most: int, prices: Prices
) -> Row:
    """`past` people are there already, and at most `most` can join them."""
    lows, highs = [], []
    under: dict[int, int] = {}
    over: dict[int, int] = {}
    for each in demands:
        under_cost, over_cost = demand_costs(calendar, each)
        if each.low is not None and each.low > past:
            low = fitted(each.low - past, each.place, "a minimum")
            if under_cost is None:
                lows.append(low)
            elif under_cost:
                under[low] = under.get(low, 0) + prices.whole(under_cost, each.place)
        if each.high is not None and (high := max(0, each.high - past)) < most:
            if over_cost is None:
                highs.append(high)
            elif over_cost:
                over[high] = over.get(high, 0) + prices.whole(over_cost, each.place)
    return Row(
        max(lows, default=None),
        min(highs, default=None),
        tuple(sorted(under.items())),
        tuple(sorted(over.items())),
    )
