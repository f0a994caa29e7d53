"""Turns cover and the rules across people into the master's rows."""

from collections.abc import Iterator
from typing import assert_never

from rostergen.codegen.facts.cycles import completions
from rostergen.codegen.facts.grid import Grid
from rostergen.codegen.facts.prices import Prices, denominators
from rostergen.codegen.load.curves import has_curves
from rostergen.codegen.load.demand import add_demand, demand_costs
from rostergen.codegen.load.groups import add_group_rule
from rostergen.codegen.load.pairs import Auxiliaries
from rostergen.codegen.load.rows import Rows
from rostergen.codegen.load.tasks import add_tasks, wanted_tasks
from rostergen.codegen.load.teams import add_team_rule, team_denominators
from rostergen.codegen.load.ward_totals import ExactRow, balance_rows, total_rows
from rostergen.codegen.load.workload import add_workload, workload_needs
from rostergen.codegen.trackers.returning import returning_rules
from rostergen.data.terms import Rulebook
from rostergen.lang import rules
from rostergen.solve.problem import Tasks


class Across:
    """It makes the grid too, since the rows decide which claims and breaks a choice must tell."""

    def __init__(self, book: Rulebook) -> None:
        self.book = book
        returning = [
            recalled
            for recalled, alike in returning_rules(book.ward.spec.rules).items()
            if any(map(book.team_terms, alike))
        ]
        self.needs, self.wanted = workload_needs(book), wanted_tasks(book)
        # The search for flexible shifts and activities reads `needs` itself, as curves.
        self.workload_in_rows = not has_curves(book.ward)
        sees_breaks = bool(self.needs or self.wanted or book.ward.spec.activities)
        self.grid = Grid(book.calendar, returning, completions(book), sees_breaks)
        self.auxiliaries = Auxiliaries(self.grid, book)
        self.rows = Rows(self.grid, len(self.auxiliaries))
        self._exact = list(self._exact_rows())

    def denominators(self) -> Iterator[int]:
        """Yields the denominator of every cost that a row can have."""
        ward = self.book.ward
        costs = [cost for row in ward.demand for cost in demand_costs(self.book.calendar, row)]
        costs += [need.weight for of_curve in self.needs.values() for _, need in of_curve]
        costs += self.wanted.values()
        yield from {cost.denominator for cost in costs if cost is not None}
        for row in self._exact:
            yield from row.denominators()
        for rule in ward.spec.rules:
            if isinstance(rule.body, rules.Team):
                yield from team_denominators(self.book, rule, rule.body)
            elif isinstance(rule.body, rules.GroupSize | rules.PairTotal):
                yield from denominators(self.book.team_terms(rule))

    def add_rows(self, prices: Prices) -> Tasks | None:
        rows = self.rows
        add_demand(rows, prices)
        for rule in self.book.ward.spec.rules:
            if not isinstance(body := rule.body, rules.AcrossBody):
                continue
            match body:
                case rules.Team():
                    add_team_rule(rows, prices, self.book, rule, body)
                case rules.GroupSize():
                    add_group_rule(rows, prices, self.book, rule)
                case rules.WardTotal() | rules.Balance() | rules.PairTotal():
                    pass  # these were planned before the costs had a scale, and follow below
                case rules.CoverWorkload() | rules.WithinWorkload() | rules.CoverTasks():
                    pass  # all rules of such a kind share the rows below
                case _:
                    assert_never(body)
        for row in self._exact:
            row.add_to(rows, prices)
        self.auxiliaries.add_rows(rows, prices)
        if self.workload_in_rows:
            add_workload(rows, prices, self.needs)
        return add_tasks(rows, prices, self.wanted)

    def _exact_rows(self) -> Iterator[ExactRow]:
        for rule in self.book.ward.spec.rules:
            if isinstance(rule.body, rules.WardTotal):
                yield from total_rows(self.rows, self.book, rule, rule.body)
            elif isinstance(rule.body, rules.Balance):
                yield from balance_rows(self.rows, self.book, rule, rule.body)
