"""Gives shifts that are short of people to colleagues who are off that day."""

from collections.abc import Iterator
from fractions import Fraction

from rostergen.data.terms.demand import demand_hours
from rostergen.data.ward import Demand, Duty, Line, Roster, Ward
from rostergen.score import Score, Scorer
from rostergen.score.cover import cover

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

    def _offers(self, row: Demand) -> Iterator[tuple[Fraction, int, Line]]:
        spec, day = self.ward.spec, row.day
        every = range(len(spec.roles)) or [None]
        roles = every if row.role is None else sorted(spec.posts.members(row.role))
        gain = (row.under or 0) * demand_hours(self.scorer.book.calendar, row)
        duties = [
            Duty(shift, role, (0,) * len(spec.shifts[shift].breaks))
            for shift in sorted(row.shifts)
            for role in roles
        ]
        for position, (person, old) in enumerate(zip(self.ward.staff, self.roster, strict=True)):
            free = not old[day] and day not in person.leave
            if free and person.holds(row.skill, row.level) and self.trials < _MOST_TRIALS:
                breach, cost = _standing(self.scorer.line(position, old))
                for duty in duties:
                    self.trials += 1
                    line = (*old[:day], (duty,), *old[day + 1 :])
                    worse, dearer = _standing(self.scorer.line(position, line))
                    if worse <= breach and dearer - cost < gain:
                        yield dearer - cost, position, line
