"""Turns cover and the rules across people into the master's rows."""

from collections.abc import Iterator
from typing import assert_never

from rostergen.codegen.facts.prices import Prices, denominators
from rostergen.codegen.load.demand import add_demand
from rostergen.codegen.load.groups import add_group_rule
from rostergen.codegen.load.rows import Rows
from rostergen.codegen.load.tasks import add_tasks, wanted_tasks
from rostergen.codegen.load.teams import add_team_rule
from rostergen.codegen.load.workload import add_workload, workload_needs
from rostergen.codegen.trackers.returning import returning_rules
from rostergen.data.terms import Rulebook
from rostergen.lang.rules import AcrossBody, CoverTasks, CoverWorkload, GroupSize, Team
from rostergen.solve.problem import Tasks


class Across:
    def __init__(self, book: Rulebook) -> None:
        self.book = book
        self.returning = [
            selector
            for selector, rules in returning_rules(book.ward.spec.rules).items()
            if any(map(book.team_terms, rules))
        ]
        self.needs, self.wanted = workload_needs(book), wanted_tasks(book)
        self.sees_breaks = bool(self.needs or self.wanted)

    def denominators(self) -> Iterator[int]:
        """Yields the denominator of every cost that a row can have."""
        ward = self.book.ward
        costs = [cost for row in ward.demand for cost in (row.under, row.over)]
        costs += [need.weight for of_curve in self.needs.values() for _, need in of_curve]
        costs += self.wanted.values()
        yield from {cost.denominator for cost in costs if cost is not None}
        for rule in ward.spec.rules_of(Team, GroupSize):
            yield from denominators(self.book.team_terms(rule))

    def add_rows(self, rows: Rows, prices: Prices) -> Tasks | None:
        add_demand(rows, prices)
        for rule in self.book.ward.spec.rules:
            if not isinstance(body := rule.body, AcrossBody):
                continue
            match body:
                case Team():
                    add_team_rule(rows, prices, self.book, rule, body)
                case GroupSize():
                    add_group_rule(rows, prices, self.book, rule)
                case CoverWorkload() | CoverTasks():
                    pass  # all rules of such a kind share the rows below
                case _:
                    assert_never(body)
        add_workload(rows, prices, self.needs)
        return add_tasks(rows, prices, self.wanted)
