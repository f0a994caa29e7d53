"""A roster in which one shift at a time gets the breaks and activities that suit the others."""

import math
from collections.abc import Iterator
from itertools import islice, product

import numpy as np

from rostergen.data.arranging.coverage import LIKENESS, Coverage, Floats
from rostergen.data.arranging.spells import cheapest_spells
from rostergen.data.terms.workload import STEP
from rostergen.data.ward import Day, Duty, Roster, Spell

Slot = tuple[int, int, int]  # a person, a day, and a position among that day's duties

_LONGEST_STEP = 15  # the minutes between the times at which a spell may start
_MOST_PLACINGS = 500  # of a shift's breaks that are weighed
_TRIED_PLACINGS = 3  # the most promising of those, for which the activities are worked out


class Arrangement:
    def __init__(self, coverage: Coverage, roster: Roster) -> None:
        self.coverage, self._calendar, self._spec = coverage, coverage.calendar, coverage.ward.spec
        self._lines = [list(map(list, line)) for line in roster]
        self._least = [activity.least for activity in self._spec.activities]
        loads = *coverage.ward.workload, *coverage.ward.workload_limits
        edges = {time for load in loads for time in (load.start, load.end)}
        is_coarse = math.gcd(_LONGEST_STEP, *edges, *self._least) == _LONGEST_STEP
        self._step = _LONGEST_STEP if is_coarse else STEP
        for person, line in enumerate(roster):
            for day, duties in enumerate(line):
                for duty in duties:
                    coverage.add(person, day, duty, 1)

    @property
    def roster(self) -> Roster:
        return tuple(tuple(map(tuple, line)) for line in self._lines)

    def activities_of(self, person: int) -> list[int]:
        holds = self.coverage.ward.staff[person].holds
        return [n for n, each in enumerate(self._spec.activities) if holds(each.skill, each.level)]

    def duty(self, slot: Slot) -> Duty:
        return self._lines[slot[0]][slot[1]][slot[2]]

    def put(self, slot: Slot, duty: Duty) -> None:
        person, day, at = slot
        if duty == self.duty(slot):
            return
        self.coverage.add(person, day, self.duty(slot), -1)
        self.coverage.add(person, day, duty, 1)
        self._lines[person][day][at] = duty

    def put_day(self, person: int, day: int, duties: Day) -> Day:
        """Gives the person other duties, and returns those that they had."""
        before = tuple(self._lines[person][day])
        for each, people in (before, -1), (duties, 1):
            for duty in each:
                self.coverage.add(person, day, duty, people)
        self._lines[person][day] = list(duties)
        return before

    def steps(self, day: int, duty: Duty) -> slice:
        """The steps of the period that the duty touches."""
        start, end = self._calendar.interval(day, duty)
        return slice(max(0, start // STEP), min(self.coverage.steps, -(-end // STEP)))

    def arrange(self, slot: Slot, given: Duty | None = None, like: Duty | None = None) -> None:
        self.put(slot, self.best(slot, given, like)[1])

    def best(
        self, slot: Slot, given: Duty | None = None, like: Duty | None = None
    ) -> tuple[float, Duty]:
        """The best breaks and spells that are found for a duty, and what they would save.

        The breaks and spells that `given` has are kept. Those of `like` give way only to the limits
        that come first.
        """
        (person, day, _), now = slot, self.duty(slot)
        self.coverage.add(person, day, now, -1)
        sums = _RunningCosts(self, person, day, now, like)
        self.coverage.add(person, day, now, 1)
        bare = now._replace(breaks=(), spells=given.spells if given else ())
        placings = [bare._replace(breaks=given.breaks)] if given and given.breaks else []
        placings = placings or sorted(self._placings(day, bare, like), key=sums.least)
        found = (self._filled(person, day, duty, sums) for duty in placings)
        legal = list(islice(filter(None, found), _TRIED_PLACINGS))
        if not legal and self._is_divided(bare) and not now.spells:
            # The stretches are too short for any activity, which the scorer will report.
            legal = [self._filled(person, day, placings[0], sums, strictly=False) or placings[0]]
        duty = min(legal, key=lambda each: round(sums.cost(each), 4), default=now)
        return sums.cost(now) - sums.cost(duty), duty

    def _placings(self, day: int, duty: Duty, like: Duty | None) -> Iterator[Duty]:
        """The duty with each placing of its breaks: first as in `like`, then the most central."""
        pauses = duty.as_worked(self._spec).breaks
        before = [start for start, _ in self._calendar.breaks(day, like)] if like else []

        def order(starts: tuple[int, ...]) -> list[int]:
            def distance(at: int) -> tuple[bool, float]:
                is_new = self._calendar.time(day, starts[at]) not in before
                return is_new, abs(at - (len(starts) - 1) / 2)

            return sorted(range(len(starts)), key=distance)

        every = (duty._replace(breaks=x) for x in product(*(order(p.starts) for p in pauses)))
        fitting = (each for each in every if self._fits(day, each))
        first = duty._replace(breaks=(0,) * len(pauses))
        yield from list(islice(fitting, _MOST_PLACINGS)) or [first]

    def _fits(self, day: int, duty: Duty) -> bool:
        """Whether the breaks leave the duty's tasks alone, and fill any gaps between its spells."""
        if not (duty.tasks or duty.spells):
            return True
        calendar, tasks = self._calendar, self.coverage.ward.tasks
        working = calendar.working(day, duty)
        for start, end in (calendar.task_interval(tasks[task]) for task in duty.tasks):
            if not any(opens <= start and end <= closes for opens, closes in working):
                return False
        spells = calendar.spells(day, duty) if duty.spells else []
        spent = sum(spell.end - spell.start for spell in spells)
        whole = not spells or spent >= sum(closes - opens for opens, closes in working)
        return whole and all(s.end - s.start >= self._least[s.activity] for s in spells)

    def _is_divided(self, duty: Duty) -> bool:
        return self._spec.has_activities(duty.shift) and not duty.spells

    def _filled(
        self, person: int, day: int, duty: Duty, sums: "_RunningCosts", strictly: bool = True
    ) -> Duty | None:
        """The duty with its cheapest spells, or None if its breaks leave no legal ones."""
        if not self._is_divided(duty):
            return duty
        shift = duty.as_worked(self._spec)
        taken = [(p.starts[at], p.length) for p, at in zip(shift.breaks, duty.breaks, strict=False)]
        edges = [shift.start or 0, *(t for start, n in taken for t in (start, start + n))]
        least = self._least if strictly else [0] * len(self._least)
        activities, spells = self.activities_of(person), list[Spell]()
        for opens, closes in zip(edges[::2], [*edges[1::2], shift.end or 0], strict=True):
            clocks, times = self._points(day, opens, closes, self._step)
            costs = dict(zip(activities, sums.at(activities, times), strict=True))
            cost, found = cheapest_spells(clocks, times, costs, least)
            if cost == math.inf:
                return None
            spells += found
        return duty._replace(spells=tuple(spells))

    def _points(self, day: int, opens: int, closes: int, step: int) -> tuple[list[int], list[int]]:
        """Where spells may meet, on the clock and in real time. The clocks may skip some."""
        points = {closes: self._calendar.time(day, closes)}
        later = points[closes]
        for clock in reversed(range(opens - opens % step + step, closes, step)):
            if self._calendar.time(day, opens) < (time := self._calendar.time(day, clock)) < later:
                points[clock] = later = time
        if self._calendar.time(day, opens) < later:
            points[opens] = self._calendar.time(day, opens)
        return list(points)[::-1], list(points.values())[::-1]


class _RunningCosts:
    """What one person's time on each activity costs, as sums from the start of their duty."""

    def __init__(
        self, standing: Arrangement, person: int, day: int, duty: Duty, like: Duty | None
    ) -> None:
        self._calendar, self._day = standing.coverage.calendar, day
        start, end = self._calendar.interval(day, duty)
        self._first, inside = start // STEP, standing.steps(day, duty)
        known = standing.coverage.prices(person, duty.role, inside)
        self._width = max(1, -(-end // STEP) - self._first)
        prices = np.zeros((len(known), self._width))
        prices[:, : known.shape[1]] = known  # the rest lies after the period, and costs nothing
        for activity, opens, closes in self._calendar.spells(day, like) if like else ():
            prices[activity, self._at(opens) : self._at(closes)] -= LIKENESS
        is_divided = self._calendar.ward.spec.has_activities(duty.shift)
        own = standing.activities_of(person) if is_divided else []
        # One more row holds the cheapest activity of each step, which no choice of spells can beat.
        prices = np.vstack([prices, prices[own or [-1]].min(axis=0)])
        self._sums: Floats = np.pad(prices.cumsum(axis=1), ((0, 0), (1, 0)))

    def at(self, activities: list[int], times: list[int]) -> list[list[float]]:
        sums: list[list[float]] = self._sums[activities][:, list(map(self._at, times))].tolist()
        return sums

    def cost(self, duty: Duty) -> float:
        spells = self._calendar.spells(self._day, duty)
        if not spells:
            return self._over(-2, self._calendar.working(self._day, duty))
        return sum(self._over(activity, [(start, end)]) for activity, start, end in spells)

    def least(self, duty: Duty) -> float:
        """No spells cost less with this duty's breaks."""
        if duty.spells:
            return round(self.cost(duty), 4)
        return round(self._over(-1, self._calendar.working(self._day, duty)), 4)

    def _over(self, row: int, spans: list[tuple[int, int]]) -> float:
        sums = self._sums[row]
        return float(sum(sums[self._at(end)] - sums[self._at(start)] for start, end in spans))

    def _at(self, time: int) -> int:
        return min(max(0, time // STEP - self._first), self._width)
