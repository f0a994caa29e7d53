"""Patterns and weekends that the period's end cuts in two."""

from collections.abc import Iterator
from functools import partial

from rostergen.data.selecting import listed_leave, matches_duty
from rostergen.data.terms.boundary.ending import Crossing, Ending, Part, cost_of
from rostergen.data.terms.limits import Side
from rostergen.data.ward import Day
from rostergen.lang.rules import CompleteWeekends, IdenticalWeekends, Pattern


def of_pattern(ending: Ending, rule: str, pattern: Pattern, side: Side) -> Iterator[Crossing]:
    length, cost = len(pattern.given) + len(pattern.wanted), cost_of(side, 1)
    for first in range(max(ending.after - length + 1, -len(ending.person.history)), ending.after):
        if pattern.starts and not ending.calendar.in_days(pattern.starts, first, ending.person):
            continue
        parts = [ending.part(day, step) for day, step in enumerate(pattern.given, first)]
        if not pattern.wanted:
            yield from ending.breach(rule, "an unwanted pattern", cost, parts)
        # Each breach has one first day that goes against what is wanted.
        for day, step in enumerate(pattern.wanted, first + len(pattern.given)):
            fails = ending.part(day, step, False)
            yield from ending.breach(rule, "a broken pattern", cost, [*parts, fails])
            parts.append(ending.part(day, step, if_open=True))


def of_weekend(
    ending: Ending, rule: str, body: CompleteWeekends | IdenticalWeekends, side: Side
) -> Iterator[Crossing]:
    """The weekend's days in the period agree with each other, and a fixed one differs from them."""
    calendar, person, weekend = ending.calendar, ending.person, body.weekend
    first = ending.after - (calendar.weekday(ending.after) - weekend.first) % 7
    inside, later = range(first, ending.after), range(ending.after, first + weekend.length)
    exempt = listed_leave(calendar, body.exemption.days if body.exemption else None, person)
    if not inside or not later or not exempt.isdisjoint([*inside, *later]):
        return
    complete = isinstance(body, CompleteWeekends)

    def kind(day: int, duties: Day) -> frozenset[int]:
        """The shifts that count, or for a complete weekend a token for any."""
        if complete:
            return frozenset([0] if ending.part(day, weekend.selector).holds(duties) else [])
        return frozenset(
            d.shift for d in duties if matches_duty(calendar, weekend.selector, d, day)
        )

    def has(day: int, wanted: frozenset[int], duties: Day) -> bool:
        return kind(day, duties) == wanted

    what = "a split weekend" if complete else "a weekend whose days differ"
    for wanted in dict.fromkeys(kind(inside[-1], way) for way in ending.ways):
        parts = [Part(day, partial(has, day, wanted)) for day in inside]
        misses = {d: min(len(wanted ^ kind(d, way)) for way in ending.possible(d)) for d in later}
        worst = max(later, key=misses.__getitem__)
        yield from ending.breach(rule, what, cost_of(side, misses[worst]), parts, worst)
