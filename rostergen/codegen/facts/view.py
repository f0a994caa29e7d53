"""One person's side of the data."""

from collections.abc import Callable
from typing import Any

import numpy as np

from rostergen.codegen.facts.grid import Array, Grid, by_day
from rostergen.codegen.facts.prices import Prices
from rostergen.codegen.facts.standing import Standings
from rostergen.data.selecting import listed_leave
from rostergen.data.terms import Side, Span, Terms, Window
from rostergen.data.ward import Person, Ward
from rostergen.lang.expr import Selector
from rostergen.lang.rules import Rule


def place_of(ward: Ward, rule: Rule) -> str:
    return f"{ward.spec.path}:{rule.line}: rule `{rule.name}`"


class View:
    def __init__(self, grid: Grid, standings: Standings, person: Person) -> None:
        self.grid, self.book, self.person = grid, standings.book, person
        self.standing = standings.of(person)  # by rule
        self.history = grid.history(person)
        self.prices = Prices()  # the ward's, once all its terms are known
        self.kept_off: frozenset[int] = frozenset()  # days on which all work is forbidden

    def place(self, rule: Rule) -> str:
        return f"{place_of(self.grid.ward, rule)} for {self.person.name}"

    def spans(self, rule: Rule) -> tuple[Span, ...]:
        return self.standing[rule.name].spans

    def windows(self, rule: Rule) -> list[Window]:
        return self.standing[rule.name].windows

    def minimums(self, rule: Rule) -> list[Side]:
        return [terms.under for _, _, terms in self.spans(rule) if terms and terms.under]

    def maximums(self, rule: Rule) -> list[Side]:
        return [terms.over for _, _, terms in self.spans(rule) if terms and terms.over]

    def least(self, rule: Rule) -> int:
        """The largest minimum of any day, or 0."""
        return max([0, *(side.bound for side in self.minimums(rule))])

    def daily(self, rule: Rule, read: Callable[[Terms | None], Any]) -> Array:
        """What `read` makes of each day's terms. History has none."""
        past = self.grid.past
        found = np.full((self.grid.size, *np.shape(read(None))), read(None), dtype=np.int64)
        for first, last, terms in self.spans(rule):
            found[past + first : past + last + 1] = read(terms)
        return by_day(found)

    def limit(self, rule: Rule) -> Array:
        return self.daily(rule, lambda terms: self.prices.limit(terms, self.place(rule)))

    def breach(self, rule: Rule) -> Array:
        return self.daily(rule, lambda terms: self.prices.breach(terms, self.place(rule)))

    def matches(self, selector: Selector) -> Array:
        return self.grid.day_matches(selector, self.person)

    def leave(self, selector: Selector | None) -> frozenset[int]:
        """The days that the `leave` table lists, among those that a selector of leave names."""
        return listed_leave(self.grid.calendar, selector, self.person)
