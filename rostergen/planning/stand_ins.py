"""Gives shifts that are short of people to colleagues who are off that day."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from rostergen.data.arranging.trying import arranger
from rostergen.data.terms.demand import demand_hours
from rostergen.data.ward import Demand, Duty, Line, Roster, Ward
from rostergen.lang.expr import TimeBounds
from rostergen.score import Score, Scorer
from rostergen.score.cover import cover

_MOST_TIMES = 4  # of a flexible shift, for each person
_MOST_TRIALS = 2000  # lines scored; the nearest days come first, and the search does the rest


def with_stand_ins(ward: Ward, roster: Roster, first: int) -> Roster:
    """Each shift that is added from day `first` on lowers the cost, and worsens no hard rule."""
    counts = zip(ward.demand, cover(ward, roster), strict=True)
    gaps = [
        (row, (row.low or 0) - there) for row, there in counts if row.under and row.day >= first
    ]
    filling = _Filling(ward, roster)
    for row, missing in sorted(gaps, key=lambda gap: (gap[0].day, -(gap[0].under or 0))):
        while missing > 0 and filling.add_one(row):
            missing -= 1
    return filling.roster


def _standing(scored: Score) -> tuple[int, Fraction]:
    return sum(each.miss for each in scored.penalties if each.hard), scored.cost


class _Filling:
    def __init__(self, ward: Ward, roster: Roster) -> None:
        self.ward, self.roster, self.scorer = ward, roster, Scorer(ward)
        self.trials = 0

    def add_one(self, row: Demand) -> bool:
        """Whether anyone was found. Whoever's own line gets the least dearer is tried first."""
        offers = sorted(self._offers(row), key=lambda offer: offer[:2])
        breach, cost = _standing(self.scorer.across(self.roster)) if offers else (0, 0)
        for extra, person, line in offers:
            roster = (*self.roster[:person], line, *self.roster[person + 1 :])
            self.trials += len(roster)
            worse, dearer = _standing(self.scorer.across(roster))
            if worse <= breach and dearer + extra < cost:
                self.roster = roster
                return True
            if self.trials > _MOST_TRIALS:
                break
        return False

    def _shifts(self, row: Demand) -> Iterator[tuple[Duty, Fraction]]:
        """The shifts that would count, each with the most that it can save."""
        spec, calendar = self.ward.spec, self.scorer.book.calendar

        def gain(rows: list[Demand]) -> Fraction:
            return Fraction(sum((r.under or 0) * demand_hours(calendar, r) for r in rows))

        for number in sorted(row.shifts):
            shift = spec.shifts[number]
            if shift.flexible is None:
                breaks = () if spec.is_flexible else (0,) * len(shift.breaks)
                yield Duty(number, breaks=breaks), gain([row])
                continue
            # Demand by time comes in short stretches, and one shift may fill many of them.
            short = [(r, r.times() or TimeBounds()) for r in self._short_on(row.day)]
            gains = {
                times: gain([r for r, held in short if number in r.shifts and held.hold(*times)])
                for times in shift.flexible.times
                if (row.times() or TimeBounds()).hold(*times)
            }
            best = sorted(gains, key=lambda times: (-gains[times], times[1] - times[0]))
            yield from ((Duty(number, times=t), gains[t]) for t in best[:_MOST_TIMES] if gains[t])

    def _short_on(self, day: int) -> list[Demand]:
        rows = tuple(row for row in self.ward.demand if row.day == day and row.under)
        counts = cover(replace(self.ward, demand=rows), self.roster)
        return [row for row, there in zip(rows, counts, strict=True) if there < (row.low or 0)]

    def _offers(self, row: Demand) -> Iterator[tuple[Fraction, int, Line]]:
        spec, day = self.ward.spec, row.day
        every = range(len(spec.roles)) or [None]
        roles = every if row.role is None else sorted(spec.posts.members(row.role))
        if self.trials >= _MOST_TRIALS:
            return
        if spec.is_flexible and row not in self._short_on(day):
            return  # a stand-in for an earlier stretch has filled it
        duties = [(d._replace(role=role), gain) for d, gain in self._shifts(row) for role in roles]
        arranged = arranger(self.ward, self.roster)
        for position, (person, old) in enumerate(zip(self.ward.staff, self.roster, strict=True)):
            free = not old[day] and day not in person.leave
            if free and person.holds(row.skill, row.level) and self.trials < _MOST_TRIALS:
                breach, cost = _standing(self.scorer.line(position, old))
                for duty, gain in duties:
                    self.trials += 1
                    line = (*old[:day], arranged(position, day, (duty,)), *old[day + 1 :])
                    worse, dearer = _standing(self.scorer.line(position, line))
                    if worse <= breach and dearer - cost < gain:
                        yield dearer - cost, position, line
