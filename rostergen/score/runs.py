"""Runs of days and of weekends."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from rostergen.data.selecting import listed_leave
from rostergen.lang.rules import Run, Series, Weekends, exempt_days
from rostergen.score import wording
from rostergen.score.binding import Binding
from rostergen.score.breach import Breach, breaches, shortfalls
from rostergen.score.penalty import Penalty
from rostergen.score.timeline import Stretch, Timeline, stretches
from rostergen.score.weekends import known_weekends

_NOTHING = Fraction(0)


class Found(NamedTuple):
    """One run. Its members are days, or weekends."""

    length: int
    judged: Sequence[int]  # the day on which each of its members in the period joins it
    ended: int | None  # the day that ends it; None while it is open
    known_start: bool
    excused: int = 0  # the days or weekends within it that count towards its minimum alone


def judge_run(rule: Binding, line: Timeline, run: Run) -> Iterator[Penalty]:
    for found in find_runs(rule, line, run):
        if rule.always_enough <= found.length <= rule.never_too_much:
            continue
        missed = _ended_too_long(rule, found) if run.open_end else _too_long(rule, found)
        if (found.known_start or run.closed_start) and (found.ended is not None or run.closed_end):
            day = line.last if found.ended is None else found.ended
            missed += shortfalls(rule.terms(day), found.length + found.excused)
        for breach in missed:
            message = f"{_described(rule, run, found.length)}, {breach.limit()}"
            if breach.under and found.excused:
                message += f" less {found.excused} excused"
            yield rule.penalty(breach, _marked(line, run, found), message)


def find_runs(rule: Binding, line: Timeline, run: Run) -> Iterator[Found]:
    carry = line.person.carry.get(rule.rule.name)
    carried = carry.start if carry else 0
    exempt = exempt_days(run.exemption)
    excuses = run.exemption is not None and run.exemption.excuses
    if isinstance(run.of, Weekends):
        matching = line.days(run.of.weekend.selector)
        weekends = known_weekends(line, run.of.weekend)
        past = sum(days[-1] < 0 for days in weekends)
        free = {n: days for n, days in enumerate(weekends, -past) if matching.isdisjoint(days)}
        numbers = range(-past, len(weekends) - past)
        members = frozenset(number for number in numbers if (number in free) != run.of.worked)
        leave = listed_leave(line.calendar, exempt, line.person)
        passed = frozenset(number for number, days in free.items() if not leave.isdisjoint(days))
        lasts = [days[-1] for days in weekends[past:]]
        return _runs(members, passed, excuses, -past, lasts, carried)
    if run.after:
        return _following(line, run.after, line.days(run.of))
    passed = line.days(exempt) if exempt else frozenset()
    return _runs(line.days(run.of), passed, excuses, line.first, range(line.last + 1), carried)


def whole_series(line: Timeline, series: Series) -> Iterator[Stretch]:
    """Those that have ended, and have the right length."""
    for run in stretches(line.days(series.selector)):
        fits = series.least <= run.length and (series.most is None or run.length <= series.most)
        if fits and run.last < line.last:
            yield run


def _runs(
    members: frozenset[int],
    passed: frozenset[int],
    excuses: bool,
    first: int,
    days: Sequence[int],
    carried: int,
) -> Iterator[Found]:
    """Members are numbered from `first`, and member n >= 0 is judged on `days[n]`.

    A run goes on across the `passed` numbers, which do not add to its length.
    """
    if carried > 0:
        members = frozenset(n for n in members if n >= 0) | {-1}
        passed = frozenset(n for n in passed if n >= 0)
    for start, end in stretches(members | passed):
        if end < -1:
            continue
        known_start, judged = start > first, days[max(start, 0) : end + 1]
        if left_out := passed and passed.intersection(range(start, end + 1)):
            judged = [day for n, day in enumerate(judged, max(start, 0)) if n not in left_out]
        if carried > 0 and start == -1:
            start, known_start = -carried, True
        ended = days[end + 1] if end + 1 < len(days) else None
        if length := end - start + 1 - len(left_out):
            yield Found(length, judged, ended, known_start, len(left_out) if excuses else 0)


def _following(line: Timeline, series: Series, matching: frozenset[int]) -> Iterator[Found]:
    for before in whole_series(line, series):
        start = after = before.last + 1
        while after in matching:
            after += 1
        if after >= 0:
            ended = after if after <= line.last else None
            yield Found(after - start, range(max(start, 0), after), ended, True)


def _too_long(rule: Binding, found: Found) -> list[Breach]:
    """Day by day, since the maximum and its price can change within a run."""
    hard = soft = None
    cost = _NOTHING
    for length, day in enumerate(found.judged, found.length - len(found.judged) + 1):
        terms = rule.terms(day)
        if terms and terms.over and length > terms.over.bound:
            miss, price = length - terms.over.bound, terms.over.price
            if price is None:
                hard = Breach(miss, None, terms.over.bound)
            else:
                cost += price.cost(miss) - price.cost(miss - 1)
                soft = Breach(miss, cost, terms.over.bound)
    return [breach for breach in (hard, soft) if breach]


def _ended_too_long(rule: Binding, found: Found) -> list[Breach]:
    """For `open at end`. A run that ends with history is not held against the roster."""
    terms = rule.terms(found.ended) if found.ended else None
    return [breach for breach in breaches(terms, found.length) if not breach.under]


def _marked(line: Timeline, run: Run, found: Found) -> Sequence[int]:
    judged = found.judged or [line.last if found.ended is None else found.ended]
    if isinstance(run.of, Weekends):
        weekends = known_weekends(line, run.of.weekend)
        return [day for days in weekends if days[-1] in judged for day in days] or judged
    return judged


def _described(rule: Binding, run: Run, length: int) -> str:
    if isinstance(run.of, Weekends):
        weekends = wording.weekends(rule.spec, length, run.of.weekend.selector, run.of.worked)
        return f"{weekends} in a row"
    days = wording.days_of(rule.spec, length, run.of)
    if run.after:
        return f"{days} after {wording.selector(rule.spec, run.after.selector)}"
    return f"{days} in a row"
