"""Wanted and unwanted patterns of consecutive days."""

from collections.abc import Iterator, Sequence
from itertools import product

from rostergen.lang.expr import Selector
from rostergen.lang.rules import Pattern
from rostergen.score import wording
from rostergen.score.binding import Binding
from rostergen.score.breach import breaches
from rostergen.score.penalty import Penalty
from rostergen.score.timeline import Timeline


def judge_pattern(rule: Binding, line: Timeline, pattern: Pattern) -> Iterator[Penalty]:
    given, length = len(pattern.given), len(pattern.given) + len(pattern.wanted)
    starts = line.days(pattern.given[0]) if given else line.known
    starts = _matching(line, starts, pattern.given[1:], 1)
    if pattern.starts is not None:
        starts = line.within(pattern.starts, starts)
    if pattern.wanted:
        starts -= _matching(line, starts, pattern.wanted, given)
    for first in sorted(starts):
        days = range(first, first + length)
        if days[-1] <= line.last:
            for breach in breaches(rule.terms(days[-1]), 1):
                yield rule.penalty(breach, days, _described(rule, line, pattern, days))


def occurrences(line: Timeline, steps: Sequence[Selector]) -> list[int]:
    """The last day of each place where the steps match in turn."""
    return [first + len(steps) - 1 for first in _matching(line, line.known, steps, 0)]


def judge_successions(rule: Binding, line: Timeline) -> Iterator[Penalty]:
    for day, weight in successions(rule, line):
        for breach in breaches(rule.terms(day), weight):
            done = " then ".join(wording.day(rule.spec, line.duties[d]) for d in (day - 1, day))
            yield rule.penalty(breach, (day - 1, day), f"{done}, an unwanted succession")


def successions(rule: Binding, line: Timeline) -> Iterator[tuple[int, int]]:
    """Each day of the period that follows a known day, with its weight in the table."""
    listed = rule.book.ward.successions.get(rule.rule.name, {})

    def shifts(day: int) -> list[int | None]:
        return [duty.shift for duty in line.duties[day]] or [None]

    for day in range(max(line.first + 1, 0), line.last + 1):
        yield day, sum(listed.get(pair, 0) for pair in product(shifts(day - 1), shifts(day)))


def _matching(
    line: Timeline, starts: frozenset[int], selectors: Sequence[Selector], offset: int
) -> frozenset[int]:
    """The `starts` from which, `offset` days on, the selectors match in turn."""
    for ahead, selector in enumerate(selectors, offset):
        if starts:
            matching = line.days(selector)
            starts = frozenset([day for day in starts if day + ahead in matching])
    return starts


def _described(rule: Binding, line: Timeline, pattern: Pattern, days: range) -> str:
    done = " then ".join(_day(line, day) for day in days)
    if not pattern.wanted:
        return f"{done}, an unwanted {'pattern' if len(days) > 1 else 'day'}"
    return f"{done}, instead of {wording.pattern(rule.spec, pattern.given + pattern.wanted)}"


def _day(line: Timeline, day: int) -> str:
    on_leave = day in line.off and day in line.person.leave
    return "leave" if on_leave else wording.day(line.calendar.ward.spec, line.duties[day])
