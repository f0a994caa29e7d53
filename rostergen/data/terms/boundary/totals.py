"""Hard maxima over windows that hold days of the period and fixed days after it."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cache, partial

from rostergen.data.calendar import DAY
from rostergen.data.selecting import matches_day, matches_duty, paid_leave
from rostergen.data.terms.boundary.ending import Crossing, Ending
from rostergen.data.terms.limits import Side
from rostergen.data.terms.rulebook import Rulebook
from rostergen.data.ward import Day, Duty
from rostergen.lang.rules import Count, PaidTime, Rule, TimeInWindow, Total

Adds = Callable[[int, Day], int]  # what a day's duties add to a sum


def of_total(ending: Ending, rule: Rule, total: Total) -> Iterator[Crossing]:
    measure, ward, more = total.measure, ending.calendar.ward, len(ending.coming)
    if total.scope.kind == "period" or not isinstance(measure, Count | PaidTime):
        return
    own = ending.person
    person = replace(own, paid_leave={**own.paid_leave, **own.coming.paid_leave})
    longer = replace(
        ward, days=ward.days + more, look_ahead=ward.look_ahead + more, staff=(person,)
    )
    book = Rulebook(longer)
    calendar, leave = book.calendar, paid_leave(book.calendar, measure, person)

    @cache  # the windows overlap, and a flexible shift gives each day hundreds of ways
    def adds(day: int, duties: Day) -> int:
        chosen = measure.selector
        if isinstance(measure, Count) and (measure.whole_days or not duties):
            return int(matches_day(calendar, measure.selector, duties, day, person))
        items = [d for d in duties if not chosen or matches_duty(calendar, chosen, d, day, person)]
        if isinstance(measure, Count):
            return len(items)
        return sum(ending.calendar.paid(day, d) for d in items) if duties else leave.get(day, 0)

    for window in book.windows(rule, person):
        over = window.terms.over
        # A rolling window that ends on an open day holds no more than the one before it.
        closes = total.scope.kind != "rolling" or ending.fixed([window.last])
        if window.first < ending.after <= window.last and closes and over and not over.price:
            yield from _at_most(ending, rule.name, window.days, adds, over.bound - window.start)


def of_clock_window(
    ending: Ending, rule: str, body: TimeInWindow, side: Side
) -> Iterator[Crossing]:
    calendar, shifts = ending.calendar, ending.spec.shifts

    def counted(day: int, duties: Day) -> Iterator[Duty]:
        for duty in duties:
            timed = shifts[duty.shift].end and shifts[duty.shift].paid != 0
            if timed and matches_duty(calendar, body.selector, duty, day, ending.person):
                yield duty

    def adds(closes: int, day: int, duties: Day) -> int:
        spans = ((d, *calendar.interval(day, d)) for d in counted(day, duties))
        inside = (
            (d, min(end, closes) - max(start, closes - body.minutes)) for d, start, end in spans
        )
        return sum(max(0, min(calendar.paid(day, d), minutes)) for d, minutes in inside)

    back = body.minutes // DAY + ending.spec.days_reached + 2
    for last in ending.coming if side.price is None else ():
        ends = (
            {d.clock(ending.spec)[1] or 0 for d in counted(last, w)} for w in ending.possible(last)
        )
        days = range(max(last - back, -len(ending.person.history)), last + 1)
        for clock in sorted(set.intersection(*ends)):
            yield from _at_most(
                ending, rule, days, partial(adds, calendar.time(last, clock)), side.bound
            )


def _at_most(
    ending: Ending, rule: str, days: Iterable[int], adds: Adds, most: int
) -> Iterator[Crossing]:
    amounts, fixed, reachable = {}, [], 0
    for day in days:
        values = [adds(day, way) for way in ending.possible(day)]
        if 0 <= day < ending.after and max(values):
            amounts[day] = partial(adds, day)
            reachable += max(values)
        else:
            most -= min(values)
            fixed += [day] if min(values) else []
    # If the history and the fixed days pass the maximum by themselves, the period cannot help it.
    if 0 <= most < reachable and (requests := ending.fixed(fixed)):
        yield Crossing(rule, "too high a total", amounts, most, None, requests)
