"""Limits on the shifts that two people share.

A product of two people's choices is no sum, so each pair gets an *auxiliary* employee, who is bound
by no rule and works the shifts that the pair shares. Rows tie that line to the two real ones, and
the limit is then a row on its shifts.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from rostergen.codegen.facts.grid import Array, Grid
from rostergen.codegen.facts.prices import Prices
from rostergen.codegen.facts.view import place_of
from rostergen.codegen.load.on_duty import OnDuty
from rostergen.codegen.load.rows import Rows, RowSource, Term, limited_row
from rostergen.data.terms import Rulebook, Window
from rostergen.data.terms.occasions import meetings
from rostergen.data.terms.ward_totals import pairs, ward_windows
from rostergen.errors import InputError
from rostergen.lang.rules import PairTotal, Rule
from rostergen.solve.problem import FORBIDDEN, Contract, Employee, Lines, Profile, Row

_MOST_PAIRS = 1_000
_MOST_LINKS = 200_000

_Place = tuple[int, int | None]  # a shift and a site


class _Limit(NamedTuple):
    row: Row
    pair: int  # its position among the rule's pairs
    days: slice


class Auxiliaries:
    """The auxiliary employees of all rules. They follow the staff, a rule at a time."""

    def __init__(self, grid: Grid, book: Rulebook) -> None:
        self._rules: list[tuple[_PairRule, slice]] = []
        self._staff = first = len(book.ward.staff)
        for rule in book.ward.spec.rules:
            if isinstance(rule.body, PairTotal):
                own = _PairRule(grid, book, rule, rule.body)
                self._rules.append((own, slice(first, first := first + len(own.windows))))

    def __len__(self) -> int:
        return sum(len(rule.windows) for rule, _ in self._rules)

    def add_rows(self, rows: Rows, prices: Prices) -> None:
        for rule, own in self._rules:
            rule.add_rows(rows, prices, own.start)

    def employees(self, like: Employee, profiles: Sequence[Profile]) -> list[Employee]:
        return [each for rule, own in self._rules for each in rule.employees(like, profiles[own])]

    def completed(self, lines: Lines) -> Lines:
        """The staff's lines, followed by auxiliary ones that say exactly what they share."""
        return np.concatenate([lines[: self._staff], *(r.lines(lines) for r, _ in self._rules)])

    def slack(self, lines: Lines) -> int:
        """What these lines pay for misses that their auxiliary lines show, but the staff's lack."""
        return sum(
            rule.cost(lines[own]) - rule.cost(rule.lines(lines)) for rule, own in self._rules
        )


class _PairRule:
    def __init__(self, grid: Grid, book: Rulebook, rule: Rule, body: PairTotal) -> None:
        self.grid, self.rule, self.place = grid, rule, place_of(book.ward, rule)
        self.windows: dict[tuple[int, int], list[Window]] = defaultdict(list)
        for window in ward_windows(book, rule, body):
            for pair in pairs(book, rule, body, window.last):
                self.windows[pair].append(window)
        self._duty = OnDuty(grid, body.selector)
        self._group = np.argmax(self._duty.groups, axis=0)  # by person
        self._places: dict[int, list[_Place]] = defaultdict(list)  # by day
        for day, shift, site in meetings(book.calendar, body.selector):
            self._places[day].append((shift, site))
        links = len(self.windows) * sum(map(len, self._places.values()))
        if len(self.windows) > _MOST_PAIRS or links > _MOST_LINKS:
            raise InputError(
                f"{self.place} follows {len(self.windows):,} pairs through {links:,} shifts in all,"
                f" and the most is {_MOST_PAIRS:,} through {_MOST_LINKS:,}; narrow it with `for`,"
                " `by` or `with`"
            )
        # One choice stands for each set of places at which a pair can meet on one day.
        posts = grid.ward.spec.posts
        self._choice: dict[frozenset[_Place], int] = {}
        for number, choice in enumerate(grid.choices[: grid.legal]):
            places = frozenset((d.shift, posts.site_of(d.role or 0)) for d in choice.duties)
            self._choice.setdefault(places, number)
        self._shifts = grid.shifts[0, : grid.legal, 0]
        self._limits: list[_Limit] = []
        self._on_duty = cache(self._masks)

    def add_rows(self, rows: Rows, prices: Prices, first: int) -> None:
        """The auxiliary employees have the positions from `first` on."""

        @cache
        def only(person: int, times: int) -> int:
            return rows.coefficients(np.append(np.zeros(person), times))

        @cache
        def on_duty(day: int, place: _Place, group: int) -> int:
            return rows.choices(self._on_duty(day, place)[group])

        @cache
        def meeting_at(place: _Place) -> int:
            chosen = [choice for places, choice in self._choice.items() if place in places]
            return rows.choices(np.isin(np.arange(self.grid.legal), chosen))

        counts = [(rows.choices(self._shifts == n), n) for n in range(1, self._shifts.max() + 1)]
        for number, (pair, windows) in enumerate(self.windows.items()):
            auxiliary, limited = first + number, dict[int, list[Row]]()
            for window in windows:
                days = range(max(window.first, 0), window.last + 1)
                past = self._in_history(pair, window.first)
                most = sum(min(len(self._places[day]), len(counts)) for day in days)
                terms = window.terms.after_history(past).less(past)
                row = limited_row(terms, 0, most, prices, self.place)
                shared = [Term(which, only(auxiliary, n), d) for d in days for which, n in counts]
                rows.add(row, RowSource(self.rule.name, window.last, people=pair), shared)
                self._limits.append(_Limit(row, number, slice(days.start, days.stop)))
                for day in days:
                    limited.setdefault(day, []).append(row)
            for day, limits in limited.items():
                for place in self._places[day]:
                    source = RowSource(self.rule.name, day, shift=place[0], people=pair)
                    both = [Term(on_duty(day, place, self._group[p]), only(p, 1)) for p in pair]
                    meets = Term(meeting_at(place), only(auxiliary, -1))
                    if any(row.high is not None or row.over for row in limits):
                        rows.add(Row(high=1), source, [*both, meets])
                    if any(row.low is not None or row.under for row in limits):
                        for each in both:
                            rows.add(Row(low=0), source, [each, meets])

    def employees(self, like: Employee, profiles: Sequence[Profile]) -> list[Employee]:
        """With facts of 0, every tracker of the generated code is off."""
        days, words = self.grid.ward.days, like.contract.facts.shape[2]
        free = Contract(
            np.zeros((1, 1, words), dtype=np.int32),
            np.zeros(days, dtype=np.int32),
            np.zeros(self.grid.legal, dtype=np.int32),
            np.zeros_like(like.contract.directions),
        )
        costs = np.full((days, self.grid.legal), FORBIDDEN, dtype=np.int64)
        for day in range(days):
            costs[day, [c for at, c in self._choice.items() if at <= {*self._places[day]}]] = 0
        state = np.zeros_like(like.state)
        return [Employee(free, state, (), costs, profile, auxiliary=True) for profile in profiles]

    def lines(self, lines: Lines) -> Lines:
        """The auxiliary lines that say exactly what these real ones share."""
        found = np.zeros((len(self.windows), lines.shape[1]), dtype=lines.dtype)
        for day in range(self.grid.ward.days):
            there = {
                place: self._on_duty(day, place)[self._group, lines[: len(self._group), day]]
                for place in self._places[day]
            }
            for number, (one, other) in enumerate(self.windows):
                shared = frozenset(place for place, on in there.items() if on[one] and on[other])
                found[number, day] = self._choice[shared]
        return found

    def cost(self, auxiliary: Lines) -> int:
        shifts = self._shifts[auxiliary[:, : self.grid.ward.days]]
        return sum(row.penalty(int(shifts[pair, days].sum())) for row, pair, days in self._limits)

    def _masks(self, day: int, place: _Place) -> Array:
        """By group of people and choice."""
        return np.array(self._duty.choices(((day, place[0]),), place[1])[day])

    def _in_history(self, pair: tuple[int, int], first: int) -> int:
        return sum(
            bool(self._duty.in_history(((day, shift),), site)[list(pair)].all())
            for day in range(first, 0)
            for shift, site in self._places[day]
        )
