"""Wanted and unwanted patterns of consecutive days."""

from collections.abc import Iterator, Sequence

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
    done = " then ".join(wording.day(rule.spec, line.duties[day]) for day in days)
    if not pattern.wanted:
        return f"{done}, an unwanted {'pattern' if len(days) > 1 else 'day'}"
    selectors = (*pattern.given, *pattern.wanted)
    return f"{done}, instead of {' then '.join(wording.selector(rule.spec, s) for s in selectors)}"
