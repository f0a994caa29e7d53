"""Counts, paid time and weekends, summed over windows of days."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import accumulate

from rostergen.data.selecting import listed_leave, paid_leave
from rostergen.data.terms import Window
from rostergen.data.terms.blocks import Blocks
from rostergen.lang.expr import REST_DAY, Off, OnLeave, Shifts
from rostergen.lang.rules import (
    Count,
    DifferentSites,
    Measure,
    Occurrences,
    PaidTime,
    Total,
    Weekends,
)
from rostergen.score import wording
from rostergen.score.binding import Binding
from rostergen.score.breach import breaches
from rostergen.score.patterns import occurrences
from rostergen.score.penalty import Penalty
from rostergen.score.timeline import Timeline
from rostergen.score.weekends import known_weekends


class Sums:
    """What each known day adds to a total."""

    def __init__(self, line: Timeline, measure: Measure) -> None:
        amounts = sorted(_amounts(line, measure))
        self._days = [day for day, _ in amounts]
        self._before = [0, *accumulate([amount for _, amount in amounts])]

    def over(self, first: int, last: int) -> int:
        days = self._days
        return self._before[bisect_right(days, last)] - self._before[bisect_left(days, first)]

    def on(self, day: int) -> int:
        return self.over(day, day)

    def value(self, window: Window) -> int:
        days = window.days
        if days and days[-1] - days[0] + 1 == len(days):
            return window.start + self.over(days[0], days[-1])
        return window.start + sum(map(self.on, days))

    def from_history(self, window: Window) -> int:
        if window.first >= 0:
            return window.start
        return window.start + sum(self.on(day) for day in window.days if day < 0)


def judge_total(rule: Binding, line: Timeline, total: Total) -> Iterator[Penalty]:
    if not rule.windows:
        return
    sums = Sums(line, total.measure)
    spell = wording.time if isinstance(total.measure, PaidTime) else str
    for window in rule.windows:
        value, under, over = sums.value(window), window.terms.under, window.terms.over
        if (under is None or value >= under.bound) and (over is None or value <= over.bound):
            continue
        for breach in breaches(window.terms.after_history(sums.from_history(window)), value):
            days = [day for day in window.days if day >= 0]
            if not breach.under:
                days = _counting(line, total, sums, days) or days
            found = described(rule, total.measure, value) + _where(line, total, window)
            yield rule.penalty(breach, days, f"{found}, {breach.limit(spell)}")


def _amounts(line: Timeline, measure: Measure) -> list[tuple[int, int]]:
    match measure:
        case Count(selector, whole_days) if whole_days or line.most_shifts <= 1:
            return [(day, 1) for day in line.days(selector)]
        case Count(selector):
            return [(day, 1) for day, _ in line.items(selector)]
        case PaidTime(selector) if selector is not None:
            return [(shift.day, shift.paid) for shift in line.matching(selector)]
        case PaidTime():
            paid = paid_leave(line.calendar, measure, line.person)
            leave = [(day, time) for day, time in paid.items() if day in line.off]
            return [(shift.day, shift.paid) for shift in line.worked] + leave
        case Occurrences(steps):
            return [(day, 1) for day in occurrences(line, steps)]
        case DifferentSites(scope):
            blocks, posts = Blocks(line.calendar, scope), line.calendar.ward.spec.posts
            firsts = {
                (blocks.number(each.day), posts.site_of(each.duty.role)): each.day
                for each in reversed(line.worked)
                if each.duty.role is not None
            }
            return [(day, 1) for day in firsts.values()]
        case Weekends(weekend, worked, skipped):
            matching = line.days(weekend.selector)
            found = [(days, matching.intersection(days)) for days in known_weekends(line, weekend)]
            if worked:
                return [(min(matches), 1) for _, matches in found if matches]
            away = listed_leave(line.calendar, skipped, line.person)
            return [
                (days[-1], 1) for days, matches in found if not matches and away.isdisjoint(days)
            ]


def _counting(line: Timeline, total: Total, sums: Sums, days: list[int]) -> list[int]:
    """The days to mark for a total that is too high: those that add to it, or their weekends."""
    adding = [day for day in days if sums.on(day)]
    if isinstance(total.measure, Weekends):
        weekends = known_weekends(line, total.measure.weekend)
        return [day for weekend in weekends if any(d in weekend for d in adding) for day in weekend]
    if isinstance(total.measure, Occurrences):
        return [day - back for day in adding for back in range(len(total.measure.steps))]
    return adding


def described(rule: Binding, measure: Measure, value: int) -> str:
    spec = rule.spec
    match measure:
        case PaidTime(selector):
            of = f" for {wording.selector(spec, selector)}" if selector else ""
            return f"{wording.time(value)} paid{of}"
        case DifferentSites():
            return wording.counted(value, "site")
        case Weekends(weekend, worked):
            return wording.weekends(spec, value, weekend.selector, worked)
        case Count(selector, whole_days) if wording.is_work(spec, selector):
            return wording.counted(value, "working day" if whole_days else "shift")
        case Occurrences(steps):
            return f"{wording.pattern(spec, steps)} {wording.counted(value, 'time')}"
        case Count(selector, whole_days) if (
            whole_days or isinstance(selector, Off | OnLeave) or selector == REST_DAY
        ):
            return wording.days_of(spec, value, selector)
        case Count(Shifts(shifts, None, None)):
            return wording.counted(value, f"{wording.shifts(spec, shifts)} shift")
        case Count(selector):
            return f"{wording.selector(spec, selector)} {wording.counted(value, 'time')}"


def _where(line: Timeline, total: Total, window: Window) -> str:
    carried = " with what is carried over" if window.start else ""
    if total.scope.kind == "period":
        return carried
    return f" {wording.between(line.calendar, window.first, window.last)}{carried}"
