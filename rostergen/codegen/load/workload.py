"""The workload as rows, after Lusby, Dohn, Range and Larsen (2012), sections 6 and 7.

Steps that the same duties cover always have the same cover, so they share one row, whether or not
they are neighbours. Each need among them is a point at which that row's cost gets steeper.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rostergen.codegen.facts.grid import Array, Grid
from rostergen.codegen.facts.prices import Prices, fitted
from rostergen.codegen.facts.view import place_of
from rostergen.codegen.load.rows import Rows, RowSource, Term
from rostergen.data.terms import Rulebook
from rostergen.data.terms.workload import (
    STEP,
    Curve,
    Need,
    ceilings,
    covered_steps,
    history_cover,
    needs,
    step_count,
)
from rostergen.errors import InputError
from rostergen.lang.rules import CoverWorkload, Rule, WithinWorkload
from rostergen.solve.problem import Row

Needs = dict[Curve, list[tuple[Rule, Need]]]

MOST_ENTRIES = 20_000_000


class _Piece(NamedTuple):
    """Steps that are always covered alike."""

    steps: list[range]
    duties: dict[int, frozenset[int]]  # those that cover them, by day; see Grid.timed_duties


def workload_needs(book: Rulebook) -> Needs:
    """What the rules need or allow, where that can cost anything."""
    found: Needs = {}
    for rule in book.ward.spec.rules_of(CoverWorkload, WithinWorkload):
        covers = isinstance(rule.body, CoverWorkload)
        always_met = 0 if covers else len(book.ward.staff)
        for need in (needs if covers else ceilings)(book, rule):
            if need.weight != 0 and any(people != always_met for people in need.people):
                found.setdefault(need.curve, []).append((rule, need))
    return found


def add_workload(rows: Rows, prices: Prices, by_curve: Needs) -> None:
    """The rows are in order of their first step. Each names the first rule on its curve."""
    if not by_curve:
        return
    grid, ward = rows.grid, rows.grid.ward
    pieces, slots = _pieces(grid), grid.timed_duties()[1]
    piece_of_step = np.zeros(step_count(grid.calendar), dtype=np.int64)
    for number, piece in enumerate(pieces):
        for steps in piece.steps:
            piece_of_step[steps.start : steps.stop] = number
    merged = {c: _merged(grid, prices, c, by_curve[c], piece_of_step) for c in by_curve}
    counted = {
        curve: rows.coefficients(np.array([curve.suits(ward, p) for p in ward.staff]))
        for curve in by_curve
    }

    @cache
    def choices(duties: frozenset[int], role: int | None) -> tuple[int, int]:
        posts = None if role is None else list(ward.spec.posts.members(role))
        in_role = posts is None or np.isin(grid.role[0, : grid.legal], posts)
        covering = np.asarray((np.isin(slots, list(duties)) & in_role).any(axis=1))
        return rows.choices(covering), int(covering.sum())

    entries = 0
    midnights = grid.midnight.ravel()[grid.past :] // STEP
    days = np.searchsorted(midnights, [piece.steps[0].start for piece in pieces], "right") - 1
    for number, (piece, day) in enumerate(zip(pieces, days.tolist(), strict=True)):
        for curve, of_curve in merged.items():
            if (row := of_curve[number]) != Row():
                covering = {on: choices(duties, curve.role) for on, duties in piece.duties.items()}
                terms = [Term(which, counted[curve], on) for on, (which, _) in covering.items()]
                rule, _ = by_curve[curve][0]
                rows.add(row, RowSource(rule.name, day, curve=curve, steps=(*piece.steps,)), terms)
                entries += sum(count for _, count in covering.values())
        if entries > MOST_ENTRIES:
            raise _too_large(grid)


def _pieces(grid: Grid) -> list[_Piece]:
    """In order of their first step."""
    duties, calendar = grid.timed_duties()[0], grid.calendar
    if grid.ward.days * len(duties) > MOST_ENTRIES // 10:
        raise _too_large(grid)
    toggles: dict[int, list[tuple[int, int]]] = defaultdict(list, {0: [], step_count(calendar): []})
    for day in range(grid.ward.days):
        for position, duty in enumerate(duties):
            for steps in covered_steps(calendar, day, duty):
                toggles[steps.start].append((day, position))
                toggles[steps.stop].append((day, position))
    pieces: dict[tuple[tuple[int, frozenset[int]], ...], list[range]] = {}
    at_work: dict[int, frozenset[int]] = {}
    shared: dict[frozenset[int], frozenset[int]] = {}  # days repeat, and a set can be large
    for start, stop in pairwise(sorted(toggles)):
        changed = {day: set(at_work.pop(day, ())) for day in {day for day, _ in toggles[start]}}
        for day, position in toggles[start]:
            changed[day] ^= {position}
        for day, now in changed.items():
            if now:
                at_work[day] = shared.setdefault(frozenset(now), frozenset(now))
        pieces.setdefault(tuple(sorted(at_work.items())), []).append(range(start, stop))
    return [_Piece(steps, dict(covering)) for covering, steps in pieces.items()]


def _merged(
    grid: Grid,
    prices: Prices,
    curve: Curve,
    rules: Sequence[tuple[Rule, Need]],
    piece_of_step: Array,
) -> list[Row]:
    covered = np.array(history_cover(grid.calendar, curve))
    wanted = [np.array(need.people) for _, need in rules]
    return rows_of_pieces(grid, prices, rules, covered, wanted, piece_of_step)


def rows_of_pieces(
    grid: Grid,
    prices: Prices,
    rules: Sequence[tuple[Rule, Need]],
    covered: Array,
    wanted: Sequence[Array],
    piece_of_step: Array,
) -> list[Row]:
    """The row of each piece, from what history covers and each rule wants in each step.

    A maximum on those at work is a minimum on those who are not.
    """
    everyone, at_work, away = len(grid.ward.staff), [], []
    for (rule, need), heights in zip(rules, wanted, strict=True):
        fitted(max(need.people), place_of(grid.ward, rule), "a workload")
        people = heights - covered
        if isinstance(rule.body, CoverWorkload):
            at_work.append((rule, need, people))
        else:
            away.append((rule, need, np.where(people + covered < everyone, everyone - people, 0)))
    rows = _minimums(grid, prices, at_work, piece_of_step)
    if not away:
        return rows
    return [
        Row(
            row.low,
            None if mirror.low is None else everyone - mirror.low,
            row.under,
            tuple((everyone - point, weight) for point, weight in reversed(mirror.under)),
        )
        for row, mirror in zip(rows, _minimums(grid, prices, away, piece_of_step), strict=True)
    ]


def _minimums(
    grid: Grid,
    prices: Prices,
    wanted: Sequence[tuple[Rule, Need, Array]],
    piece_of_step: Array,
) -> list[Row]:
    """From each rule's weight and people by step. A row has no limit where nobody is wanted."""
    count = int(piece_of_step.max()) + 1
    base = 1 + max([0, *(int(people.max()) for _, _, people in wanted)])
    lows = np.zeros(count, dtype=np.int64)
    kinks = [np.zeros((2, 0), dtype=np.int64)]  # piece * base + point, and the weight
    for rule, need, people in wanted:
        if need.weight is None:
            np.maximum.at(lows, piece_of_step, people)
            continue
        keys, steps = np.unique((piece_of_step * base + people)[people > 0], return_counts=True)
        common = int(np.gcd.reduce(steps))  # a larger divisor of all costs gives better bounds
        price = prices.whole(need.weight * common, place_of(grid.ward, rule))
        if need.squared:
            keys, steps = _squared(grid, keys, steps, keys % base)
        kinks.append(np.stack([keys, price * (steps // max(common, 1))]))

    keys, weights = np.concatenate(kinks, axis=1)
    keys, shared = np.unique(keys, return_inverse=True)
    summed = np.zeros(len(keys), dtype=np.int64)
    np.add.at(summed, shared, weights)
    pieces, points = np.divmod(keys, base)
    kept = points > lows[pieces]
    under = tuple(zip(points[kept].tolist(), summed[kept].tolist(), strict=True))
    spans = pairwise(np.searchsorted(pieces[kept], np.arange(count + 1)).tolist())
    return [
        Row(low or None, under=under[a:b]) for low, (a, b) in zip(lows.tolist(), spans, strict=True)
    ]


def _squared(grid: Grid, keys: Array, weights: Array, points: Array) -> tuple[Array, Array]:
    """Spreads each kink over the points below it, so that the slope is 1, 3, 5 and so on."""
    if points.sum() > MOST_ENTRIES:
        raise _too_large(grid)
    below = np.arange(points.sum()) - np.repeat(points.cumsum() - points, points)
    return np.repeat(keys, points) - below, np.repeat(weights, points) * np.where(below, 2, 1)


def _too_large(grid: Grid) -> InputError:
    return InputError(
        f"{grid.ward.spec.path}: shifts, roles and breaks cover the workload in too many ways;"
        " declare fewer, or shorten the period"
    )
