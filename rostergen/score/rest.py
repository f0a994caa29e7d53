"""The time between shifts."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import pairwise

from rostergen.data.terms.blocks import Blocks
from rostergen.lang.rules import LongestRest, Rest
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


def judge_longest_rest(rule: Binding, line: Timeline, body: LongestRest) -> Iterator[Penalty]:
    calendar, days = line.calendar, [shift.day for shift in line.work]
    for window in Blocks(calendar, body.scope).whole_windows(-line.first):
        if (terms := rule.terms(window[-1])) is None:
            continue
        free_since, closes = calendar.midnight(window.start), calendar.midnight(window.stop)
        longest, earliest = 0, window.start - rule.spec.days_reached
        for shift in line.work[bisect_left(days, earliest) : bisect_left(days, window.stop)]:
            if shift.day >= window.start:
                longest = max(longest, min(shift.start, closes) - free_since)
            free_since = max(free_since, shift.end)
        longest = max(longest, closes - free_since)
        for breach in shortfalls(terms, longest):
            which = f"the longest rest {wording.between(calendar, window.start, window[-1])}"
            which = "the week's longest rest" if body == LongestRest() else which
            message = f"{which} is {wording.time(longest)}, {breach.limit(wording.time)}"
            yield rule.penalty(breach, window, message)


def rest_pairs(line: Timeline, rest: Rest) -> Iterable[tuple[Worked, Worked]]:
    pairs = pairwise(line.work)
    if chosen := rest.before or rest.after_each:
        matching = set(line.matching(chosen))
        return [(a, b) for a, b in pairs if (b if rest.before else a) in matching]
    if rest.after is not None:
        ends = {day: run.last for run in whole_series(line, rest.after) for day in run.days}
        return [(a, b) for a, b in pairs if a.day in ends and b.day > ends[a.day]]
    return [(a, b) for a, b in pairs if a.day < b.day] if rest.daily else pairs
