"""Totals over all people, and balances, as rows that span many days."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from rostergen.codegen.facts.grid import Array, Grid
from rostergen.codegen.facts.prices import Prices, fitted
from rostergen.codegen.facts.view import place_of
from rostergen.codegen.load.rows import MOST_KINKS, Rows, RowSource, Term
from rostergen.codegen.trackers.totals import daily_amounts
from rostergen.data.selecting import paid_leave
from rostergen.data.terms import Rulebook, Side, Terms
from rostergen.data.terms.ward_totals import pro_rata, rate, rounded, shares, ward_windows
from rostergen.data.ward import Carry, Person
from rostergen.errors import InputError
from rostergen.lang.rules import Amount, Balance, Rule, Shape, WardTotal, Weekends
from rostergen.solve.problem import Row

_LARGEST_COEFFICIENT = 2**24
_MOST_ENTRIES = 50_000_000

Kinks = dict[int, Fraction]


class ExactRow(NamedTuple):
    """A row whose costs are still fractions, since they help to decide the scale of all costs."""

    low: int | None
    high: int | None
    under: Kinks
    over: Kinks
    source: RowSource
    terms: list[Term]
    place: str

    def denominators(self) -> set[int]:
        return {cost.denominator for cost in (*self.under.values(), *self.over.values())}

    def add_to(self, rows: Rows, prices: Prices) -> None:
        under, over = (
            tuple((at, prices.whole(kinks[at], self.place, pro_rata=True)) for at in sorted(kinks))
            for kinks in (self.under, self.over)
        )
        rows.add(Row(self.low, self.high, under, over), self.source, self.terms)


def total_rows(rows: Rows, book: Rulebook, rule: Rule, body: WardTotal) -> Iterator[ExactRow]:
    if not (windows := ward_windows(book, rule, body)):
        return
    amounts = _Amounts(rows, book, rule, body.amounts)
    amounts.check_size(sum(len(window.days) for window in windows))
    everyone = np.ones(len(book.ward.staff), dtype=np.int64)
    for window in windows:
        past = int(amounts.in_history(window.first).sum())
        terms = window.terms.after_history(past).less(past)
        days = range(max(window.first, 0), window.last + 1)
        yield amounts.row(terms, body.unit, everyone, days, RowSource(rule.name, window.last))


def balance_rows(rows: Rows, book: Rulebook, rule: Rule, body: Balance) -> Iterator[ExactRow]:
    if not (found := shares(book, rule, body)):
        return
    staff, days = book.ward.staff, range(book.ward.period_days)
    amounts = _Amounts(rows, book, rule, body.amounts)
    amounts.check_size(len(found.parts) * len(days))
    sharing = np.array([position in found.parts for position in range(len(staff))], dtype=np.int64)
    carried = np.array([person.carry.get(rule.name, Carry()).start for person in staff])
    for position, part in found.parts.items():
        factors = -part * sharing
        factors[position] += found.whole
        source = RowSource(rule.name, days[-1], people=(position,))
        yield amounts.row(
            found.terms.less(int(factors @ carried)), found.whole, factors, days, source
        )


class _Amounts:
    """What each person adds under a rule, on each known day and by each choice."""

    def __init__(self, rows: Rows, book: Rulebook, rule: Rule, amounts: Sequence[Amount]) -> None:
        self.rows, self.grid, self.place = rows, rows.grid, place_of(book.ward, rule)
        grid = self.grid
        added = np.zeros((len(book.ward.staff), grid.size, len(grid.choices)), dtype=np.int64)
        for own, person in zip(added, book.ward.staff, strict=True):
            for amount in amounts:
                measured = np.broadcast_to(_measured(grid, amount, person), own.shape)
                for first, last, _ in book.spans(rule, person):
                    days = slice(grid.past + first, grid.past + last + 1)
                    own[days] += self._worth(
                        measured[days], rate(book, rule, amount, person, first)
                    )
        self._history = np.array(
            [
                own[range(grid.past), grid.history(p)]
                for own, p in zip(added, book.ward.staff, strict=True)
            ]
        )
        # What a day off adds is a constant, so that the rows need not count choice 0.
        self._when_off = added[:, grid.past :, 0]
        self._added = added[:, grid.past :, : grid.legal] - self._when_off[:, :, None]
        self._by_day = [list(self._alike(self._added[:, day])) for day in range(book.ward.days)]

    def check_size(self, days_of_rows: int) -> None:
        if days_of_rows * np.count_nonzero(self._added) > _MOST_ENTRIES * self.grid.ward.days:
            raise InputError(
                f"{self.place} adds up too many people and days; narrow it with `for`, or shorten"
                " the period"
            )

    def in_history(self, first: int) -> Array:
        """By person, the sum from day `first` to day -1."""
        found: Array = self._history[:, self.grid.past + min(first, 0) :].sum(axis=1)
        return found

    def row(
        self, terms: Terms, unit: int, factors: Array, days: range, source: RowSource
    ) -> ExactRow:
        """Limits the sum of each person's amount times their factor."""
        added = self._added[:, days.start : days.stop] * factors[:, None, None]
        common = int(np.gcd.reduce(added, axis=None)) or 1
        least, most = int(added.min(axis=2).sum()), int(added.max(axis=2).sum())
        fitted(max(most, -least) // common, self.place, "a sum")
        if abs(added).max() // common > _LARGEST_COEFFICIENT:
            raise InputError(f"{self.place}: its amounts are too large; count in a larger unit")
        terms = terms.less(int(factors @ self._when_off[:, days.start : days.stop].sum(axis=1)))
        high, over = self._side(terms.over, unit, common, most)
        below = terms.under and Side(-terms.under.bound, terms.under.price)
        low, under = self._side(below, unit, common, -least)
        placed = [
            Term(choices, self.rows.coefficients(vector * factors // common), day)
            for day in days
            for choices, vector in self._by_day[day]
        ]
        mirrored = {-point: cost for point, cost in under.items()}
        return ExactRow(
            None if low is None else -low, high, mirrored, over, source, placed, self.place
        )

    def _side(
        self, side: Side | None, unit: int, common: int, most: int
    ) -> tuple[int | None, Kinks]:
        """A maximum on a sum, as a hard limit or as kinks on that sum divided by `common`."""
        if side is None or most <= side.bound:
            return None, {}
        limit, price = fitted(side.bound // common, self.place, "a limit"), side.price
        if price is None:
            return limit, {}
        step = price.step * unit
        steps = 1 if price.shape is Shape.LINEAR else math.ceil((most - side.bound) / step)
        if steps > MOST_KINKS:
            raise InputError(f"{self.place} can be missed by {steps:,}; give it a cost with `each`")
        kinks: Kinks = defaultdict(Fraction)
        for n in range(steps):
            before, at, after = (pro_rata(price, (n + k) * step, unit) for k in (-1, 0, 1))
            steeper = (after - 2 * at + before) * common / step
            # A kink between two whole points is shared between them, which is exact at both.
            point, part = divmod(Fraction(side.bound + n * step, common), 1)
            kinks[point] += steeper * (1 - part)
            kinks[point + 1] += steeper * part
        return None, {point: cost for point, cost in kinks.items() if cost}

    def _worth(self, measured: Array, each: int | Fraction) -> Array:
        values, which = np.unique(measured, return_inverse=True)
        worth = [fitted(rounded(each, value), self.place, "an amount") for value in values.tolist()]
        found: Array = np.array(worth)[which].reshape(measured.shape)
        return found

    def _alike(self, added: Array) -> Iterator[tuple[int, Array]]:
        """From [person, choice]: each set of choices that add the same, and what that is."""
        vectors, which = np.unique(added, axis=1, return_inverse=True)
        for number, vector in enumerate(vectors.T):
            if vector.any():
                yield self.rows.choices(which.ravel() == number), vector


def _measured(grid: Grid, amount: Amount, person: Person) -> Array:
    """By known day and choice."""
    if not isinstance(measure := amount.measure, Weekends):
        leave = paid_leave(grid.calendar, measure, person)
        return daily_amounts(grid, person, measure, leave)[:, :, 0]
    weekend, inside = measure.weekend, grid.weekend(measure.weekend).inside[:, :, 0]
    matches = grid.day_matches(weekend.selector, person)[:, :, 0] & inside
    counts: Array = matches & [weekend not in choice.returning for choice in grid.choices]
    seen = False  # history makes no claims, so its weekends are followed here
    for at, choice in enumerate(grid.history(person)):
        counts[at] = matches[at] & (not seen)
        seen = bool(inside[at, 0] and (seen or matches[at, choice]))
    return counts
