"""The days around the period's end, and what is certain about each."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial
from itertools import combinations, pairwise, product
from typing import NamedTuple

from rostergen.data.calendar import Calendar
from rostergen.data.coming import COMING_DAYS
from rostergen.data.selecting import matches_day
from rostergen.data.terms.limits import Side
from rostergen.data.ward import Day, Duty, Line, Person, Request
from rostergen.lang.expr import Selector
from rostergen.lang.spec import Spec

Amount = Callable[[Day], int]


class Crossing(NamedTuple):
    """It is broken where what the period's last days add comes to more than `most`."""

    rule: str
    what: str  # the breach, as in "too little rest"
    amounts: Mapping[int, Amount]  # by day of the period
    most: int
    cost: Fraction | None  # None is hard. A soft one can be passed by 1 at most.
    fixed: tuple[Request, ...]  # the locks and leave that take part

    def is_broken_by(self, line: Line) -> bool:
        return sum(amount(line[day]) for day, amount in self.amounts.items()) > self.most


class Part(NamedTuple):
    """What a breach needs of one day."""

    day: int
    holds: Callable[[Day], bool]
    # On a later day, it is enough that this may hold, since anything else breaks the rule too.
    if_open: bool = False


def ways_to_spend_a_day(spec: Spec) -> list[Day]:
    """The day off, and all shifts, times and roles that a day allows, without breaks."""
    order = sorted(range(len(spec.shifts)), key=lambda shift: spec.shifts[shift].start or 0)
    roles: Sequence[int | None] = range(len(spec.roles)) or [None]
    return [
        tuple(Duty(d.shift, role, times=d.times) for d, role in zip(duties, taken, strict=True))
        for count in range(spec.shifts_a_day + 1)
        for shifts in combinations(order, count)
        for duties in _timed(spec, shifts)
        for taken in product(roles, repeat=count)
    ]


def _timed(spec: Spec, shifts: Sequence[int]) -> Iterator[list[Duty]]:
    """These shifts in order of start, with all times at which no flexible one overlaps work."""
    for timings in product(*(spec.shifts[shift].timings for shift in shifts)):
        duties = [Duty(shift, times=times) for shift, times in zip(shifts, timings, strict=True)]
        duties.sort(key=lambda duty: (duty.clock(spec)[0] or 0, duty.shift))
        work = (duty for duty in duties if not spec.shifts[duty.shift].standby)
        if not any(
            (a.times or b.times) and (a.clock(spec)[1] or 0) > (b.clock(spec)[0] or 0)
            for a, b in pairwise(work)
        ):
            yield duties


def cost_of(side: Side, miss: int) -> Fraction | None:
    """None where a hard limit is missed."""
    if miss <= 0:
        return Fraction(0)
    return side.price.cost(miss) if side.price else None


class Ending:
    """One person's side. `after` is the first day after the period."""

    def __init__(self, calendar: Calendar, person: Person, ways: Sequence[Day]) -> None:
        self.calendar, self.person, self.ways = calendar, person, ways
        self.spec, self.after = calendar.ward.spec, calendar.ward.days
        self.coming = range(self.after, self.after + COMING_DAYS)
        self._fixed: dict[int, tuple[Request, Sequence[Day]]] = {}
        for request in person.coming.requests:
            holds = self.part(day := request.days[0], request.selector, request.wanted).holds
            # If a lock and leave contradict each other, the next period will have to say so.
            if left := [way for way in self.possible(day) if holds(way)]:
                self._fixed[day] = request, left

    def possible(self, day: int) -> Sequence[Day]:
        """What the day can hold. For one before the known history, that is anything."""
        if -len(self.person.history) <= day < 0:
            return [self.person.history[day]]
        return self._fixed[day][1] if day in self._fixed else self.ways

    def fixed(self, days: Iterable[int]) -> tuple[Request, ...]:
        return tuple(self._fixed[day][0] for day in sorted(set(days)) if day in self._fixed)

    def part(
        self, day: int, selector: Selector, wanted: bool = True, if_open: bool = False
    ) -> Part:
        def holds(duties: Day) -> bool:
            return matches_day(self.calendar, selector, duties, day, self.person) == wanted

        return Part(day, holds, if_open)

    def is_certain(self, part: Part) -> bool:
        return all(map(part.holds, self.possible(part.day)))

    def is_possible(self, part: Part) -> bool:
        return any(map(part.holds, self.possible(part.day)))

    def breach(
        self,
        rule: str,
        what: str,
        cost: Fraction | None,
        parts: Iterable[Part],
        by: int | None = None,
    ) -> Iterator[Crossing]:
        """The crossing that is broken where all parts hold, if the period has a say in that.

        `by` is a fixed day that takes part, although no part is about it.
        """
        needed: dict[int, list[Callable[[Day], bool]]] = defaultdict(list)
        later = [] if by is None else [by]
        # The latest parts come first, since most breaches fail on a day after the period.
        for part in sorted(parts, key=lambda part: -part.day) if cost != 0 else ():
            if part.day < -len(self.person.history):
                return
            if self.is_certain(part):
                later += [] if all(map(part.holds, self.ways)) else [part.day]
            elif not self.is_possible(part) or part.day < 0:
                return
            elif part.day < self.after:
                needed[part.day].append(part.holds)
            elif not part.if_open:
                return
        if needed and (fixed := self.fixed(later)):
            amounts = {day: partial(_all_hold, tests) for day, tests in needed.items()}
            yield Crossing(rule, what, amounts, len(amounts) - 1, cost, fixed)

    def by_miss(
        self, day: int, miss: Callable[[Day], int], side: Side
    ) -> Iterator[tuple[Fraction | None, Part]]:
        """One part for each cost that the day's duties can lead to."""
        for cost in dict.fromkeys(cost_of(side, miss(way)) for way in self.possible(day)):
            yield cost, Part(day, partial(_costs, side, miss, cost))


def _all_hold(tests: Sequence[Callable[[Day], bool]], duties: Day) -> int:
    return int(all(test(duties) for test in tests))


def _costs(side: Side, miss: Callable[[Day], int], cost: Fraction | None, duties: Day) -> bool:
    return cost_of(side, miss(duties)) == cost
