"""Limits on the groups of a cycle as rows."""

import numpy as np

from rostergen.codegen.facts.prices import Prices
from rostergen.codegen.facts.view import place_of
from rostergen.codegen.load.rows import Rows, RowSource, Term, limited_row
from rostergen.data.terms import Rulebook
from rostergen.data.terms.cycles import group_limits
from rostergen.lang.rules import Rule


def add_group_rule(rows: Rows, prices: Prices, book: Rulebook, rule: Rule) -> None:
    """A group is those whose choice on its day says that they complete the cycle."""
    people = len(book.ward.staff)
    everyone = rows.coefficients(np.ones(people))
    for cycle, group, day, terms in group_limits(book, rule):
        claims = np.array([cycle.name in choice.completes for choice in rows.grid.choices])
        row = limited_row(terms, 0, people, prices, place_of(book.ward, rule))
        rows.add(
            row, RowSource(rule.name, day, group=group), [Term(rows.choices(claims), everyone)]
        )
