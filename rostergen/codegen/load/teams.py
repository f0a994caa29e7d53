"""Rules across people as rows."""

from bisect import bisect_right
from collections.abc import Iterator
from functools import cache
from itertools import combinations
from typing import NamedTuple

import numpy as np

from rostergen.codegen.facts.grid import Array
from rostergen.codegen.facts.prices import Prices, denominators, fitted
from rostergen.codegen.facts.view import place_of
from rostergen.codegen.load.on_duty import DatedShifts, OnDuty
from rostergen.codegen.load.rows import Rows, RowSource, Term, limited_row
from rostergen.data.terms import Rulebook, Side, Terms
from rostergen.data.terms.occasions import occasions
from rostergen.data.terms.teams import beside_history, contract_changes
from rostergen.lang.expr import Type
from rostergen.lang.rules import Apart, HeadCount, OnlyWith, Rule, Team, Together
from rostergen.solve.problem import Row

# The first day of the contracts, the shifts, the site, and the time if a flexible shift needs it.
_Alike = tuple[int, DatedShifts, int | None, int | None]


class _Sum(NamedTuple):
    """One row of each occasion: what each person adds by being on duty."""

    terms: Terms
    people: tuple[int, ...]
    new: Array
    returning: Array

    def range(self, among: Array) -> tuple[int, int]:
        """The least and the most that some people can add."""
        added = np.stack([np.zeros_like(self.new), self.new, self.returning])[:, among]
        return int(added.min(axis=0).sum()), int(added.max(axis=0).sum())


def _plain(terms: Terms, people: tuple[int, ...], added: Array) -> _Sum:
    return _Sum(terms, people, added, added)


def add_team_rule(rows: Rows, prices: Prices, book: Rulebook, rule: Rule, team: Team) -> None:
    terms = book.team_terms(rule)
    if terms is None:
        return
    grid, duty = rows.grid, OnDuty(rows.grid, team.selector)
    claims = np.array(
        [team.counts_returning and team.selector in c.returning for c in grid.choices]
    )
    place = place_of(book.ward, rule)

    @cache
    def sums(day: int) -> list[tuple[_Sum, list[int]]]:
        return [
            (
                each,
                [rows.coefficients(v * g) for g in duty.groups for v in (each.new, each.returning)],
            )
            for each in _Sums(book, rule, terms, day).of(team)
        ]

    @cache
    def row(each: Terms, least: int, most: int, minutes: int) -> Row:
        return limited_row(each.times(minutes), least, most, prices, place)

    for (since, shifts, site, at), (day, minutes) in _merged(book, team).items():
        choices = {
            on: [rows.choices(mask & half) for mask in masks for half in (~claims, claims)]
            for on, masks in duty.choices(shifts, site, at).items()
        }
        past = duty.in_history(shifts, site, at)
        shift = shifts[0][1] if team.each_shift else None
        for each, coefficients in sums(since):
            counted = int(each.new[past].sum())
            least, most = (fitted(end, place, "a sum") for end in each.range(~past))
            placed = [
                Term(which, who, on)
                for on, masks in choices.items()
                for which, who in zip(masks, coefficients, strict=True)
            ]
            source = RowSource(rule.name, day, (), shift, each.people)
            left = beside_history(each.terms, counted).less(counted) if counted else each.terms
            rows.add(row(left, least, most, minutes), source, placed)


def team_denominators(book: Rulebook, rule: Rule, team: Team) -> Iterator[int]:
    if terms := book.team_terms(rule):
        for minutes in {m for _, m in _merged(book, team).values()} if team.hours else [1]:
            yield from denominators(terms.times(minutes))


def _merged(book: Rulebook, team: Team) -> dict[_Alike, tuple[int, int]]:
    """Occasions with the same people share their rows. Each has its first day, and its minutes."""
    changes = contract_changes(book.ward)
    merged: dict[_Alike, tuple[int, int]] = {}
    for each in occasions(book.calendar, team):
        flexible = any(book.ward.spec.shifts[shift].flexible for _, shift in each.shifts)
        at = each.time[0] if each.time and flexible else None
        key = changes[bisect_right(changes, each.day) - 1], each.shifts, each.site, at
        day, minutes = merged.get(key, (each.day, 0))
        merged[key] = day, minutes + (each.minutes or 1)
    return merged


class _Sums:
    """A rule's rows under the contracts of one day."""

    def __init__(self, book: Rulebook, rule: Rule, terms: Terms, day: int) -> None:
        self.book, self.rule, self.terms, self.day = book, rule, terms, day
        self.staff = book.ward.staff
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
                yield _Sum(self.terms, (), new, returning)
            case Together(by):
                for group in book.groups(self.rule, by, day):
                    for a, b in combinations(group, 2):
                        yield _plain(Terms(over, over), (a, b), one[a] - one[b])
            case Apart(by):
                at_most_one = Terms(None, over and Side(1, over.price))
                for group in book.groups(self.rule, by, day):
                    yield _plain(at_most_one, tuple(group), one[group].sum(axis=0))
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
                    yield _plain(self.terms, (position,), added)
