"""Turns a ward into the solver's numbers, and the solver's lines back into a roster."""

from collections.abc import Iterator
from functools import cache, partial
from typing import Any

import numpy as np

from rostergen.codegen.facts.prices import Prices, denominators
from rostergen.codegen.facts.standing import Standings
from rostergen.codegen.facts.view import View
from rostergen.codegen.layout import Layout
from rostergen.codegen.load.across import Across
from rostergen.codegen.load.boundary import Boundary
from rostergen.codegen.load.branching import choice_sets
from rostergen.codegen.load.contracts import Contracts
from rostergen.codegen.load.costs import Costs
from rostergen.codegen.load.curves import CurveLoader
from rostergen.codegen.load.history import replay
from rostergen.codegen.load.loaded import Loaded
from rostergen.codegen.load.rows import RowSource
from rostergen.codegen.trackers.totals import RollingTotal
from rostergen.codegen.translation import Translation
from rostergen.data.terms import Rulebook
from rostergen.data.terms.hiring import hire
from rostergen.data.ward import Ward
from rostergen.lang.rules import ACROSS_PEOPLE, Total
from rostergen.solve.problem import Employee, Problem, RollingSums

__all__ = ["Loaded", "RowSource", "load"]


def load(ward: Ward, translation: Translation, module: Any) -> Loaded:
    spec, layout, book = ward.spec, translation.layout, Rulebook(ward)
    across = Across(book)
    grid, rows = across.grid, across.rows
    standings = Standings(book)
    views = tuple(View(grid, standings, person) for person in ward.staff)
    boundary = Boundary(book, grid)
    prices = Prices({*_denominators(standings), *across.denominators(), *boundary.denominators()})

    tasks = across.add_rows(prices)
    boundary.add_rows(rows, prices)
    profiles = rows.profiles()

    contracts, costs, employees = Contracts(layout, grid), Costs(grid), []
    for view, profile in zip(views, profiles, strict=False):
        view.prices = prices
        hired = hire(book, view.person)
        own_costs = costs.of(view, hired)
        boundary.charge(view.person, own_costs, prices)
        view.kept_off = costs.kept_off(own_costs)
        contract, past = contracts.of(view)
        state, tallies = replay(module, layout, view, past)
        fee = sum(prices.whole(fee, view.place(rule)) for rule, fee in hired.fees if fee)
        sums = cache(partial(_rolling_sums, layout, view))
        employees.append(
            Employee(contract, state, tallies, own_costs, profile, fee, hired.optional, sums)
        )
    employees += across.auxiliaries.employees(employees[0], profiles)

    loader = None if across.workload_in_rows else CurveLoader(grid, across.needs)
    curves = loader.load(prices, len(employees)) if loader else None

    problem = Problem(
        module=module,
        days=ward.days,
        choices=grid.legal,
        employees=tuple(employees),
        rows=tuple(rows.rows),
        tables=np.array(prices.tables or [0], dtype=np.int32),
        cost_unit=prices.divisor or 1,
        choice_sets=choice_sets(grid),
        rule_names=tuple(rule.name for rule in spec.rules),
        tasks=tasks,
        curves=curves,
        has_curve=bool(across.needs),
        whole_unit=prices.whole_divisor,
    )
    counters = tuple(placed.tracker.title for placed in layout.counted)
    wanted = tuple(across.wanted)
    sources = tuple(rows.sources)
    decoding = grid, views, across.auxiliaries, loader.steps if loader else None
    return Loaded(problem, prices.scale, sources, counters, wanted, *decoding)


def _rolling_sums(layout: Layout, view: View) -> tuple[RollingSums, ...]:
    found = (
        placed.tracker.as_sums(view, placed.number)
        for placed in layout.placed
        if isinstance(placed.tracker, RollingTotal) and placed.words
    )
    return tuple(sums for sums in found if sums)


def _denominators(standings: Standings) -> Iterator[int]:
    """Yields the denominator of every cost that a line can have."""
    book, ward = standings.book, standings.book.ward
    costs = []
    for person in ward.staff:
        costs += [request.weight for request in person.requests]
        costs += [book.role_cost(person, role) for role in range(len(ward.spec.roles))]
    yield from {cost.denominator for cost in costs if cost is not None}
    for standing in standings:
        body = standing.rule.body
        if not isinstance(body, ACROSS_PEOPLE):
            in_blocks = isinstance(body, Total) and body.scope.kind != "rolling"
            for part in standing.windows if in_blocks else standing.spans:
                yield from denominators(part.terms)
