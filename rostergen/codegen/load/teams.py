"""Rules across people as rows."""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np

from rostergen.codegen.facts.grid import Array, listed_sets, own_sets
from rostergen.codegen.facts.prices import Prices, fitted
from rostergen.codegen.facts.view import place_of
from rostergen.codegen.load.rows import Rows, RowSource, Term, limited_row
from rostergen.data.terms import Rulebook, Side, Terms
from rostergen.lang.expr import Type
from rostergen.lang.rules import Apart, HeadCount, OnlyWith, Rule, Team, Together
from rostergen.solve.problem import Row


class _Sum(NamedTuple):
    """One row of each day or shift: what each person adds by being on duty."""

    row: Row
    people: tuple[int, ...]
    new: Array
    returning: Array


def add_team_rule(rows: Rows, prices: Prices, book: Rulebook, rule: Rule, team: Team) -> None:
    terms = book.team_terms(rule)
    if terms is None:
        return
    grid, staff = rows.grid, rows.grid.ward.staff
    counts_returning = isinstance(team.test, HeadCount) and any(
        t.returning for t in team.test.terms
    )
    claims = np.array([counts_returning and team.selector in c.returning for c in grid.choices])

    # People with their own sets of days are on duty under different choices.
    names, shape = listed_sets(team.selector), (grid.size, *grid.shift.shape[1:])
    keys = [own_sets(names, person) for person in staff]
    groups = [np.array([key == each for each in keys]) for key in dict.fromkeys(keys)]
    on_duty = [
        np.broadcast_to(grid.duty_matches(team.selector, staff[group.argmax()]), shape)
        for group in groups
    ]
    named = np.broadcast_to(grid.duty_matches(team.selector, None), shape)[:, : grid.legal]

    changes = {0} | {first for person in staff for first, _ in person.contracts[1:]}
    sums: list[tuple[_Sum, list[int]]] = []
    for day in range(grid.ward.days):
        if day in changes:
            sums = [
                (
                    each,
                    [rows.coefficients(v * g) for g in groups for v in (each.new, each.returning)],
                )
                for each in _Sums(book, prices, rule, terms, day).of(team)
            ]
        if team.days and not grid.calendar.in_days(team.days, day):
            continue
        if counts_returning and day == -grid.past:
            continue
        shifts = np.unique(grid.shift[0, : grid.legal][named[grid.past + day]]).tolist()
        for shift in shifts if team.each_shift else [None]:
            slots = grid.filled[0] if shift is None else grid.shift[0] == shift
            present = [(duties[grid.past + day] & slots).any(axis=1) for duties in on_duty]
            choices = [rows.choices(each & half) for each in present for half in (~claims, claims)]
            for each, coefficients in sums:
                source = RowSource(rule.name, day, (), shift, each.people)
                rows.add(each.row, source, map(Term, choices, coefficients))


class _Sums:
    """A rule's rows under the contracts of one day."""

    def __init__(self, book: Rulebook, prices: Prices, rule: Rule, terms: Terms, day: int) -> None:
        self.book, self.prices, self.rule, self.terms, self.day = book, prices, rule, terms, day
        self.staff = book.ward.staff
        self.place = place_of(book.ward, rule)
        self.applies = np.array([book.applies(rule, person, day) for person in self.staff])

    def of(self, team: Team) -> Iterator[_Sum]:
        book, day, over = self.book, self.day, self.terms.over
        one = np.eye(len(self.staff), dtype=np.int64)
        match team.test:
            case HeadCount(heads):
                new = returning = np.zeros(len(self.staff), dtype=np.int64)
                for term in heads:
                    who = np.array([bool(book.value(term.who, p, day)) for p in self.staff])
                    added = term.coefficient * (who & self.applies)
                    new, returning = new + added * (not term.returning), returning + added
                yield self._sum(self.terms, (), new, returning)
            case Together(by):
                for group in book.groups(self.rule, by, day):
                    for a, b in combinations(group, 2):
                        yield self._sum(Terms(over, over), (a, b), one[a] - one[b])
            case Apart(by):
                at_most_one = Terms(None, over and Side(1, over.price))
                for group in book.groups(self.rule, by, day):
                    yield self._sum(at_most_one, tuple(group), one[group].sum(axis=0))
            case OnlyWith(who):
                values = [book.value(who, person, day) for person in self.staff]
                for position in np.flatnonzero(self.applies).tolist():
                    company = [bool(value) for value in values]
                    if who.type is Type.PEOPLE:
                        if not isinstance(listed := values[position], tuple) or not listed:
                            continue
                        company = [person.name in listed for person in self.staff]
                    added = -np.array(company, dtype=np.int64)
                    added[position] = 1
                    yield self._sum(self.terms, (position,), added)

    def _sum(
        self, terms: Terms, people: tuple[int, ...], new: Array, returning: Array | None = None
    ) -> _Sum:
        returning = new if returning is None else returning
        least = fitted(int(np.minimum(0, np.minimum(new, returning)).sum()), self.place, "a sum")
        most = fitted(int(np.maximum(0, np.maximum(new, returning)).sum()), self.place, "a sum")
        return _Sum(
            limited_row(terms, least, most, self.prices, self.place), people, new, returning
        )
