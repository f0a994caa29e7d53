"""Runs that the fixed days make too long, or end too soon."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import chain, product, takewhile

from rostergen.data.terms.boundary.ending import Crossing, Ending, Part, cost_of
from rostergen.data.terms.limits import Side, Terms
from rostergen.lang.expr import Either, Not, Selector, all_of
from rostergen.lang.rules import Run, Series, Weekends

_MOST_WEEKENDS = 4  # in a run; each can be worked in several ways, and those multiply
_TOO_LONG, _TOO_SHORT = "too long a run", "too short a run"


def of_run(ending: Ending, rule: str, run: Run, terms: Terms) -> Iterator[Crossing]:
    # With `closed at end` and `open at end`, the spec itself says how the period's end counts.
    under = None if run.closed_end else terms.under
    over = None if run.open_end else terms.over
    if isinstance(run.of, Weekends):
        if over and (run.of.worked or not run.exemption):
            yield from _too_many_weekends(ending, rule, run.of, over)
        return
    days = _Days(ending, rule, run, run.of)
    yield from days.too_long(over) if over else ()
    yield from days.too_short(under) if under else ()


def series_ends(ending: Ending, series: Series, last: int, until: int) -> Iterator[list[Part]]:
    """Each way for a series to end on day `last`. The rule's breach then shows on day `until`."""
    # A series that goes on over open days only makes the breach worse, unless it reaches `until`.
    days = range(last + 1, until + 1)
    escapes = all(ending.is_possible(ending.part(day, series.selector)) for day in days)
    ends = ending.part(last + 1, series.selector, False, series.most is None and not escapes)
    longest = min(series.most or series.least, last + 1 + len(ending.person.history))
    for length in range(series.least, longest + 1):
        parts = [ending.part(last - back, series.selector) for back in range(length)]
        starts = [ending.part(last - length, series.selector, False)] if series.most else []
        yield [*starts, *parts, ends]


class _Days:
    def __init__(self, ending: Ending, rule: str, run: Run, selector: Selector) -> None:
        self.ending, self.rule, self.series = ending, rule, run.after
        # A day that the run passes over neither adds to it nor ends it.
        passed = run.exemption and run.exemption.days
        self.member = all_of(selector, Not(passed)) if passed else selector
        self.closing = Not(Either((selector, passed)) if passed else selector)
        carry = ending.person.carry.get(rule)
        self.earliest = 0 if carry and carry.start else -len(ending.person.history)

    def too_long(self, side: Side) -> Iterator[Crossing]:
        ending, after = self.ending, self.ending.after
        members = (ending.part(day, self.member) for day in ending.coming)
        more = len(list(takewhile(ending.is_certain, members)))
        if not more or (side.price is None and more > side.bound and not self.series):
            return  # in the second case, the fixed days break the rule by themselves
        longest = side.bound + 1  # it stands for all longer runs too
        for length in range(max(0, longest - more), min(longest, after - self.earliest) + 1):
            first, cost = after - length, self._added_cost(side, length, more)
            parts = [ending.part(day, self.member) for day in range(first, after + more)]
            if not self.series and (cost is None or length == longest):
                if length:
                    yield from ending.breach(self.rule, _TOO_LONG, cost, parts)
                    return
                continue
            for opening in self._openings(first, first):
                yield from ending.breach(self.rule, _TOO_LONG, cost, [*opening, *parts])

    def too_short(self, side: Side) -> Iterator[Crossing]:
        ending = self.ending
        for end in ending.coming:
            closing = ending.part(end, self.closing)
            if not ending.is_certain(closing):
                continue
            for first in range(max(end - side.bound + 1, self.earliest), end + bool(self.series)):
                # Without a series, the run must be known to start; later days can only end it.
                parts = [
                    ending.part(day, self.member, if_open=bool(self.series) or day > first)
                    for day in range(first, end)
                ]
                cost = cost_of(side, side.bound - (end - first))
                for opening in self._openings(first, end):
                    yield from ending.breach(
                        self.rule, _TOO_SHORT, cost, [*opening, *parts, closing]
                    )

    def _openings(self, first: int, until: int) -> Iterator[list[Part]]:
        if self.series:
            yield from series_ends(self.ending, self.series, first - 1, until)
        elif first > self.earliest:
            yield [self.ending.part(first - 1, self.closing)]

    def _added_cost(self, side: Side, length: int, more: int) -> Fraction | None:
        """What the fixed days add to a run of this length, beyond what they cost by themselves."""
        if side.price is None:
            return None
        price, alone = side.price, 0 if self.series else more

        def added(length: int) -> Fraction:
            whole, *parts = (price.cost(n - side.bound) for n in (length + more, length, alone))
            return max(Fraction(0), whole - sum(parts))

        # A cost that levels off adds the least to the longest run that the period can hold.
        longer = length > side.bound and not self.series
        return min(
            added(length), added(self.ending.after - self.earliest) if longer else added(length)
        )


def _too_many_weekends(ending: Ending, rule: str, of: Weekends, side: Side) -> Iterator[Crossing]:
    weekend, carry = of.weekend, ending.person.carry.get(rule)
    coming = ending.after + (weekend.first - ending.calendar.weekday(ending.after)) % 7
    firsts = range(coming - 7 * side.bound, coming + 1, 7)
    if not 0 < side.bound <= _MOST_WEEKENDS or (carry and carry.start and firsts[0] < 0):
        return

    def ways(first: int) -> list[list[Part]]:
        """A worked weekend has a first day that matches, so no two of these hold together."""
        days = range(first, first + weekend.length)
        free = [ending.part(day, weekend.selector, False, if_open=of.worked) for day in days]
        if not of.worked:
            return [free]
        return [[*free[:at], ending.part(day, weekend.selector)] for at, day in enumerate(days)]

    for each in product(*map(ways, firsts)):
        yield from ending.breach(rule, "too many weekends in a row", cost_of(side, 1), chain(*each))
