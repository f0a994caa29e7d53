"""Rules on a locked shift and the one before it: overlap, rest, successions and sameness."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product

from rostergen.data.calendar import DAY
from rostergen.data.selecting import matches_duty
from rostergen.data.terms.blocks import Blocks
from rostergen.data.terms.boundary.ending import Crossing, Ending, Part
from rostergen.data.terms.boundary.runs import series_ends
from rostergen.data.terms.limits import Side
from rostergen.data.ward import Day, Duty
from rostergen.lang.expr import Selector
from rostergen.lang.rules import Rest, Same, Scope

_HARD = Side(0, None)

Counted = Callable[[int, Day], list[Duty]]  # gives those of a day's duties that a rule looks at


def overlaps(ending: Ending) -> Iterator[Crossing]:
    """For the built-in rule `shifts`. Standby may overlap work."""
    calendar, shifts = ending.calendar, ending.spec.shifts

    def overlap(day: int, duty: Duty, later: int, locked: Duty) -> int:
        (a, b), (c, d) = calendar.interval(day, duty), calendar.interval(later, locked)
        alike = shifts[duty.shift].standby == shifts[locked.shift].standby
        return min(b, d) - max(a, c) if alike else 0

    def miss(day: int, later: int, duties: Day) -> int:
        # The latest ways come first, since they are the likeliest to be clear.
        ways = reversed(ending.possible(later))
        return all(any(overlap(day, a, later, b) > 0 for a, b in product(duties, w)) for w in ways)

    for later in (request.days[0] for request in ending.fixed(ending.coming)):
        for day in range(max(0, later - ending.spec.days_reached), ending.after):
            for cost, part in ending.by_miss(day, partial(miss, day, later), _HARD):
                yield from ending.breach("shifts", "two shifts that overlap", cost, [part], later)


def of_rest(ending: Ending, rule: str, rest: Rest, side: Side) -> Iterator[Crossing]:
    calendar, spec = ending.calendar, ending.spec

    def work(day: int, duties: Day) -> list[Duty]:
        return [duty for duty in duties if not spec.shifts[duty.shift].standby]

    def matches(selector: Selector | None, day: int, duty: Duty) -> bool:
        return selector is None or matches_duty(calendar, selector, duty, day, ending.person)

    if (later := _first_certain(ending, work)) is None:
        return
    firsts = [work(later, way)[0] for way in ending.possible(later)]
    if not all(matches(rest.before, later, duty) for duty in firsts):
        return
    start = max(calendar.interval(later, duty)[0] for duty in firsts)

    def miss(day: int, duties: Day) -> int:
        last = [duty for duty in work(day, duties)[-1:] if matches(rest.after_each, day, duty)]
        return sum(side.bound - (start - calendar.interval(day, d)[1]) for d in last)

    for day in range(max(0, later - side.bound // DAY - spec.days_reached - 2), ending.after):
        between = _without(work, day, later)
        for cost, part in ending.by_miss(day, partial(miss, day), side):
            for series in series_ends(ending, rest.after, day, later) if rest.after else [[]]:
                parts = [part, *between, *series]
                yield from ending.breach(rule, "too little rest", cost, parts, later)


def of_successions(ending: Ending, rule: str, side: Side) -> Iterator[Crossing]:
    weights, after = ending.calendar.ward.successions.get(rule, {}), ending.after

    def shifts(duties: Day) -> tuple[int | None, ...]:
        return tuple(duty.shift for duty in duties) or (None,)

    following = set(map(shifts, ending.possible(after)))

    def miss(duties: Day) -> int:
        pairs = (product(shifts(duties), way) for way in following)
        return min(sum(weights.get(pair, 0) for pair in each) for each in pairs) - side.bound

    for cost, part in ending.by_miss(after - 1, miss, side) if ending.fixed([after]) else ():
        yield from ending.breach(rule, "an unwanted succession", cost, [part], after)


def of_same(ending: Ending, rule: str, same: Same, side: Side) -> Iterator[Crossing]:
    calendar, block = ending.calendar, same.block

    def counted(day: int, duties: Day) -> list[Duty]:
        return [d for d in duties if matches_duty(calendar, same.selector, d, day, ending.person)]

    def kind(duty: Duty) -> int | None:
        if same.start:
            return duty.clock(ending.spec)[0]
        return duty.role if same.role else duty.shift

    if (later := _first_certain(ending, counted)) is None:
        return
    locked = {kind(counted(later, way)[0]) for way in ending.possible(later)}

    def miss(day: int, duties: Day) -> int:
        return sum(kind(duty) not in locked for duty in counted(day, duties)[-1:])

    first = later - len(ending.coming)
    if isinstance(block, Scope):
        blocks = Blocks(calendar, block)
        first = blocks.start(blocks.number(later))
    for day in range(max(0, first), ending.after):
        parts = _without(counted, day, later)
        if not isinstance(block, Scope):
            parts += [ending.part(each, block) for each in range(day, later + 1)]
        what = f"a change of {same.aspect}"
        for cost, part in ending.by_miss(day, partial(miss, day), side):
            yield from ending.breach(rule, what, cost, [part, *parts], later)


def _first_certain(ending: Ending, counted: Counted) -> int | None:
    """The first coming day that is certain to have such a duty."""
    days = (d for d in ending.coming if all(counted(d, way) for way in ending.possible(d)))
    return next(days, None)


def _without(counted: Counted, first: int, last: int) -> list[Part]:
    """The days between have no such duty. One on an open day would break the rule as well."""

    def lacks(day: int, duties: Day) -> bool:
        return not counted(day, duties)

    return [Part(day, partial(lacks, day), if_open=True) for day in range(first + 1, last)]
