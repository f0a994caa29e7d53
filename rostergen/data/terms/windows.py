"""The windows of a total, with pro-rata limits and the `carry` table applied."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction

from rostergen.data.calendar import Calendar
from rostergen.data.terms.blocks import Blocks
from rostergen.data.terms.clause import Clause, Number
from rostergen.data.terms.limits import Terms, Window
from rostergen.data.ward import Carry
from rostergen.lang.rules import Total, Weekends

Bounds = tuple[int | None, int | None]


def rolling_windows(
    calendar: Calendar, total: Total, clauses: Sequence[Clause], leave: frozenset[int]
) -> Iterator[Window]:
    """The windows of a total that rolls. One that holds a day of `leave` has no minimum."""
    known, days = -calendar.history_days, calendar.ward.days
    weekend = total.measure.weekend if isinstance(total.measure, Weekends) else None
    later = iter(clauses)
    clause = next(later)
    for whole in Blocks(calendar, total.scope, weekend).windows():
        first, last = max(whole.start, known), min(whole.stop, days) - 1
        while clause.last < last:
            clause = next(later)
        if (terms := clause.terms) is None:
            continue
        counted = range(first, last + 1)
        if counted != whole or (leave and not leave.isdisjoint(whole)):
            terms = Terms(None, terms.over)
        if terms.under or terms.over:
            yield Window(first, last, counted, 0, terms)


def block_windows(
    calendar: Calendar,
    total: Total,
    clauses: Sequence[Clause],
    carry: Carry,
    leave: frozenset[int],
    share: Bounds | None = None,
) -> Iterator[Window]:
    """The windows of a total that does not roll. A fair `share` stands in for the limits.

    `leave` holds the days that the total skips or excuses.
    """
    days, period = calendar.ward.days, calendar.ward.period_days
    excuses = total.exemption is not None and total.exemption.excuses
    for whole in Blocks(calendar, total.scope).windows():
        first, last = max(whole.start, -calendar.history_days), min(whole.stop, days) - 1
        counting = [c for c in clauses if c.applies and c.first <= last and c.last >= first]
        judged = [c for c in counting if c.last >= 0]
        if not judged or (share and first >= period):
            continue
        counted = _days(counting, first, last)
        away = len(leave.intersection(counted)) if leave else 0
        unknown = len(whole) - (last + 1 - first)
        present = 1 - Fraction(0 if excuses else away, len(counted) + unknown)
        low, high = share or _pro_rata(judged, max(first, 0), last, present)
        remainder = carry.remainder if last == period - 1 else 0
        if first > whole.start or (whole.stop > days and not remainder) or (excuses and away):
            low = None
        if low is None and high is None:
            continue
        start, debit = (carry.start, carry.debit) if 0 in whole else (0, 0)
        terms = judged[-1].priced(
            None if low is None else low + debit - remainder,
            None if high is None else high + debit,
        )
        yield Window(first, last, counted, start, terms)


def overlap(clause: Clause, first: int, last: int) -> range:
    return range(max(clause.first, first), min(clause.last, last) + 1)


def _days(clauses: Sequence[Clause], first: int, last: int) -> Sequence[int]:
    parts = [overlap(clause, first, last) for clause in clauses]
    whole = range(parts[0].start, parts[-1].stop)
    return whole if len(whole) == sum(map(len, parts)) else tuple(d for p in parts for d in p)


def _pro_rata(clauses: Sequence[Clause], first: int, last: int, present: Fraction) -> Bounds:
    """`present` is the part of the window that is not skipped as leave."""
    lengths = [len(overlap(clause, first, last)) for clause in clauses]
    low, mixed_low = _mix([c.limits[0] for c in clauses], lengths, last - first + 1)
    high, mixed_high = _mix([c.limits[1] for c in clauses], lengths, last - first + 1)
    if present != 1:
        low, high = (None if limit is None else limit * present for limit in (low, high))
        mixed_low = mixed_high = True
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
