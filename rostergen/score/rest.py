"""The time between shifts."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import pairwise

from rostergen.lang.rules import Rest
from rostergen.score import wording
from rostergen.score.binding import Binding
from rostergen.score.breach import shortfalls
from rostergen.score.penalty import Penalty
from rostergen.score.runs import whole_series
from rostergen.score.timeline import Timeline, Worked


def judge_rest(rule: Binding, line: Timeline, rest: Rest) -> Iterator[Penalty]:
    for earlier, later in rest_pairs(line, rest):
        between = later.start - earlier.end
        if between >= rule.always_enough:
            continue
        for breach in shortfalls(rule.terms(later.day), between):
            first, second = (rule.spec.shifts[w.duty.shift].name for w in (earlier, later))
            found = f"{wording.time(max(between, 0))} of rest between {first} and {second}"
            message = f"{found}, {breach.limit(wording.time)}"
            yield rule.penalty(breach, (earlier.day, later.day), message)


def judge_longest_rest(rule: Binding, line: Timeline) -> Iterator[Penalty]:
    calendar, days = line.calendar, [shift.day for shift in line.worked]
    for first in range(calendar.week_start(0), line.last - 5, 7):
        terms = rule.terms(first + 6)
        if first < line.first or terms is None:
            continue
        free_since, closes = calendar.midnight(first), calendar.midnight(first + 7)
        longest = 0
        for shift in line.worked[bisect_left(days, first - 1) : bisect_left(days, first + 7)]:
            longest, free_since = max(longest, shift.start - free_since), max(free_since, shift.end)
        longest = max(longest, closes - free_since)
        for breach in shortfalls(terms, longest):
            found = f"the week's longest rest is {wording.time(longest)}"
            message = f"{found}, {breach.limit(wording.time)}"
            yield rule.penalty(breach, range(first, first + 7), message)


def rest_pairs(line: Timeline, rest: Rest) -> Iterable[tuple[Worked, Worked]]:
    pairs = pairwise(line.worked)
    if rest.before is not None:
        matching = set(line.items(rest.before))
        return [(a, b) for a, b in pairs if (b.day, b.duty) in matching]
    if rest.after is not None:
        ends = {day: run.last for run in whole_series(line, rest.after) for day in run.days}
        return [(a, b) for a, b in pairs if a.day in ends and b.day > ends[a.day]]
    return pairs
