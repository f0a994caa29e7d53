"""Turns a ward into the solver's numbers, and the solver's lines back into a roster."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from rostergen.codegen.facts.cycles import completions
from rostergen.codegen.facts.grid import Grid
from rostergen.codegen.facts.prices import Prices, denominators
from rostergen.codegen.facts.standing import Standings
from rostergen.codegen.facts.view import View
from rostergen.codegen.load.branching import choice_sets
from rostergen.codegen.load.contracts import Contracts
from rostergen.codegen.load.costs import Costs
from rostergen.codegen.load.demand import add_demand
from rostergen.codegen.load.groups import add_group_rule
from rostergen.codegen.load.history import replay
from rostergen.codegen.load.loaded import Loaded
from rostergen.codegen.load.rows import Rows, RowSource
from rostergen.codegen.load.tasks import Weights, add_tasks, wanted_tasks
from rostergen.codegen.load.teams import add_team_rule
from rostergen.codegen.load.workload import Needs, add_workload, workload_needs
from rostergen.codegen.trackers.returning import returning_rules
from rostergen.codegen.translation import Translation
from rostergen.data.terms import Rulebook
from rostergen.data.terms.hiring import hire
from rostergen.data.ward import Ward
from rostergen.lang.rules import ACROSS_PEOPLE, GroupSize, Team, Total
from rostergen.solve.problem import Employee, Problem

__all__ = ["Loaded", "RowSource", "load"]


def load(ward: Ward, translation: Translation, module: Any) -> Loaded:
    spec, layout, book = ward.spec, translation.layout, Rulebook(ward)
    returning = [
        s for s, rules in returning_rules(spec.rules).items() if any(map(book.team_terms, rules))
    ]
    needs, wanted = workload_needs(book), wanted_tasks(book)
    grid = Grid(book.calendar, returning, completions(book), with_breaks=bool(needs or wanted))
    standings = Standings(book)
    views = tuple(View(grid, standings, person) for person in ward.staff)
    prices = Prices(set(_denominators(standings, needs, wanted)))

    rows = Rows(grid)
    add_demand(rows, prices)
    for rule in spec.rules:
        if isinstance(rule.body, Team):
            add_team_rule(rows, prices, book, rule, rule.body)
        elif isinstance(rule.body, GroupSize):
            add_group_rule(rows, prices, book, rule)
    add_workload(rows, prices, needs)
    tasks = add_tasks(rows, prices, wanted)

    contracts, costs, employees = Contracts(layout, grid), Costs(grid), []
    for view, profile in zip(views, rows.profiles(), strict=True):
        view.prices = prices
        hired = hire(book, view.person)
        own_costs = costs.of(view, hired)
        view.kept_off = costs.kept_off(own_costs)
        contract, past = contracts.of(view)
        state, tallies = replay(module, layout, view, past)
        fee = sum(prices.whole(fee, view.place(rule)) for rule, fee in hired.fees if fee)
        employees.append(
            Employee(contract, state, tallies, own_costs, profile, fee, hired.optional)
        )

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
        has_curve=bool(needs),
    )
    counters = tuple(placed.tracker.title for placed in layout.counted)
    return Loaded(problem, prices.scale, tuple(rows.sources), counters, tuple(wanted), grid, views)


def _denominators(standings: Standings, needs: Needs, tasks: Weights) -> Iterator[int]:
    """Of every cost that the data hold."""
    book, ward = standings.book, standings.book.ward
    costs = [cost for row in ward.demand for cost in (row.under, row.over)]
    costs += [need.weight for of_curve in needs.values() for _, need in of_curve]
    costs += tasks.values()
    for person in ward.staff:
        costs += [request.weight for request in person.requests]
        costs += [book.role_cost(person, role) for role in range(len(ward.spec.roles))]
    yield from {cost.denominator for cost in costs if cost is not None}
    for rule in ward.spec.rules_of(Team, GroupSize):
        yield from denominators(book.team_terms(rule))
    for standing in standings:
        body = standing.rule.body
        if not isinstance(body, ACROSS_PEOPLE):
            in_blocks = isinstance(body, Total) and body.scope.kind != "rolling"
            for part in standing.windows if in_blocks else standing.spans:
                yield from denominators(part.terms)
