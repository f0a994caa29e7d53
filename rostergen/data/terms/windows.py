"""The windows of a total, with pro-rata limits and the `carry` table applied."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction

from rostergen.data.calendar import Calendar
from rostergen.data.terms.clause import Clause, Number
from rostergen.data.terms.limits import Terms, Window
from rostergen.data.ward import Carry
from rostergen.lang.rules import Scope

Bounds = tuple[int | None, int | None]


def rolling_windows(calendar: Calendar, length: int, clauses: Sequence[Clause]) -> Iterator[Window]:
    known = -calendar.history_days
    for clause in clauses:
        if clause.last < 0 or clause.terms is None:
            continue
        part = Terms(None, clause.terms.over)
        for last in range(max(clause.first, 0), clause.last + 1):
            first = last - length + 1
            terms = clause.terms if first >= known else part
            if terms.under or terms.over:
                first = max(first, known)
                yield Window(first, last, range(first, last + 1), 0, terms)


def block_windows(
    calendar: Calendar,
    scope: Scope,
    clauses: Sequence[Clause],
    carry: Carry,
    share: Bounds | None = None,
) -> Iterator[Window]:
    """The windows of a total that does not roll. A fair `share` stands in for the limits."""
    days, period = calendar.ward.days, calendar.ward.period_days
    length = {"period": period, "weeks": 7 * scope.length, "days": scope.length}[scope.kind]
    origin = calendar.week_start(0) if scope.kind == "weeks" else 0
    for opens in range(origin, period if share else days, length):
        first, last = max(opens, -calendar.history_days), min(opens + length, days) - 1
        counting = [c for c in clauses if c.applies and c.first <= last and c.last >= first]
        judged = [c for c in counting if c.last >= 0]
        if not judged:
            continue
        low, high = share or _pro_rata(judged, max(first, 0), last)
        remainder = carry.remainder if last == period - 1 else 0
        if first > opens or (opens + length > days and not remainder):
            low = None
        if low is None and high is None:
            continue
        start, debit = (carry.start, carry.debit) if opens == origin else (0, 0)
        terms = judged[-1].priced(
            None if low is None else low + debit - remainder,
            None if high is None else high + debit,
        )
        yield Window(first, last, _days(counting, first, last), start, terms)


def overlap(clause: Clause, first: int, last: int) -> range:
    return range(max(clause.first, first), min(clause.last, last) + 1)


def _days(clauses: Sequence[Clause], first: int, last: int) -> Sequence[int]:
    parts = [overlap(clause, first, last) for clause in clauses]
    whole = range(parts[0].start, parts[-1].stop)
    return whole if len(whole) == sum(map(len, parts)) else tuple(d for p in parts for d in p)


def _pro_rata(clauses: Sequence[Clause], first: int, last: int) -> Bounds:
    lengths = [len(overlap(clause, first, last)) for clause in clauses]
    low, mixed_low = _mix([c.limits[0] for c in clauses], lengths, last - first + 1)
    high, mixed_high = _mix([c.limits[1] for c in clauses], lengths, last - first + 1)
    # A mixed limit is rounded outwards, or `= X` could leave no whole value between its ends.
    return (
        None if low is None else math.floor(low) if mixed_low else math.ceil(low),
        None if high is None else math.ceil(high) if mixed_high else math.floor(high),
    )


def _mix(limits: list[Number | None], lengths: list[int], days: int) -> tuple[Number | None, bool]:
    """The limit over all the days, and whether they differ in it."""
    stated = [limit for limit in limits if limit is not None]
    if len(stated) < len(limits):
        return None, False
    if sum(lengths) == days and stated.count(stated[0]) == len(stated):
        return stated[0], False
    return Fraction(sum(x * n for x, n in zip(stated, lengths, strict=True)), days), True
