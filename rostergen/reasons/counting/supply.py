"""What each person may do on each day, and what each day demands, as masks over the choices."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rostergen.codegen.facts.grid import Grid
from rostergen.data.selecting import matches_day
from rostergen.data.terms.demand import demand_hours
from rostergen.data.terms.hiring import hire
from rostergen.data.terms.workload import Curve
from rostergen.data.ward import Day, Demand, Person, Ward
from rostergen.lang.expr import On, OnLeave, Selector, Shifts
from rostergen.lang.walking import found_in
from rostergen.reasons.conditions import Condition
from rostergen.report.period import Period
from rostergen.score import Scorer

Mask = NDArray[np.bool_]

_MOST_CELLS = 20_000_000  # people, days and choices; beyond this, counting would not be cheap
_MOST_FAMILIES = 128


class CountedProof(NamedTuple):
    message: str
    conditions: list[Condition]
    remarks: Mapping[Condition, str] | None = None  # why each task or stretch cannot be covered
    paid: Sequence[tuple[int, int]] = ()  # the people and days whose paid leave enters the sum


class DemandLimit(NamedTuple):
    condition: Condition
    demand: Demand
    people: Mask  # who counts
    choices: Mask  # what counts


class Supply:
    @classmethod
    def of(cls, ward: Ward, conditions: Sequence[Condition]) -> "Supply | None":
        """Returns None if the ward is too large, or if someone has no choice at all on a day."""
        scorer = Scorer(ward)
        grid = Grid(scorer.book.calendar, ())
        if len(ward.staff) * ward.days * grid.legal > _MOST_CELLS:
            return None
        supply = cls(scorer, conditions, [choice.duties for choice in grid.choices[: grid.legal]])
        return supply if supply.allowed.any(axis=2).all() else None

    def __init__(self, scorer: Scorer, conditions: Sequence[Condition], choices: list[Day]) -> None:
        """The first choice is the day off."""
        self.scorer, self.ward, self.period = scorer, scorer.ward, Period(scorer.ward)
        self.conditions, self.choices = dict.fromkeys(conditions), choices
        # Who may stay unused, and so escape their own rules and all requests but `locked`.
        self.fees = [hire(scorer.book, person).fees for person in self.ward.staff]
        self.allowed = np.ones((len(self.ward.staff), self.ward.days, len(choices)), dtype=bool)
        # The choices with a shift that is placed by hand, and where the tables allow each choice.
        hand = [{d.shift for d in c if self.ward.spec.shifts[d.shift].by_hand} for c in choices]
        self.by_hand, self.placed = np.array(list(map(bool, hand))), self.allowed.copy()
        for position, person in enumerate(self.ward.staff) if any(hand) else ():
            for day in range(self.ward.days):
                self.placed[position, day] = list(map(person.by_hand(day).issuperset, hand))
        self.allowed &= self.placed
        self.minima: dict[int, list[DemandLimit]] = defaultdict(list)
        self.maxima: dict[int, list[DemandLimit]] = defaultdict(list)
        self._bans: dict[tuple[int, int], list[tuple[Condition, Mask]]] = defaultdict(list)
        self._matched: dict[Selector, Mask] = {}
        self._counted: dict[object, tuple[Mask, Mask]] = {}
        for condition in conditions:
            if condition.person is not None:
                for day, banned in self._banned(condition, condition.person):
                    self.allowed[condition.person, day] &= ~banned
                    self._bans[condition.person, day].append((condition, banned))
            elif condition.row is not None:
                demand = self.ward.demand[condition.row]
                needs = self.maxima if condition.maximum else self.minima
                # These counts are of one day's shifts, so they cannot hold a night that runs on.
                if not demand.earlier and demand_hours(scorer.book.calendar, demand):
                    needs[demand.day].append(DemandLimit(condition, demand, *self._counts(demand)))

    def against(self, person: int, day: int, choices: Mask) -> list[Condition]:
        """The conditions that keep the person from any of the choices."""
        return [c for c, banned in self._bans.get((person, day), ()) if (banned & choices).any()]

    def _banned(self, condition: Condition, position: int) -> Iterator[tuple[int, Mask]]:
        person, book = self.ward.staff[position], self.scorer.book
        if condition.row is not None:
            request = person.requests[condition.row]
            for day in request.days:
                banned = self._matching(request.selector, day, person) != request.wanted
                banned[0] &= request.rule == "locked" or not self.fees[position]
                yield day, banned
        elif any(rule.name == condition.rule and fee is None for rule, fee in self.fees[position]):
            yield from ((day, np.arange(len(self.choices)) > 0) for day in range(self.ward.days))
        elif condition.rule == "roles":
            roles = range(len(self.ward.spec.roles))
            closed = {role for role in roles if book.role_cost(person, role) is None}
            banned = np.array([any(d.role in closed for d in duties) for duties in self.choices])
            yield from ((day, banned) for day in range(self.ward.days))

    def _matching(self, selector: Selector, day: int, person: Person) -> Mask:
        if (known := self._matched.get(selector)) is not None:
            return known
        calendar = self.scorer.book.calendar
        found = np.array([matches_day(calendar, selector, c, day, person) for c in self.choices])
        if not any(True for kind in (On, OnLeave) for _ in found_in(selector, kind)):
            self._matched[selector] = found  # it is the same for everyone on every day
        return found

    def _counts(self, demand: Demand) -> tuple[Mask, Mask]:
        times = demand.times() if self.ward.spec.is_flexible else None
        key = demand.counted, times
        if key not in self._counted:
            who, calendar = (
                Curve(demand.skill, demand.role, demand.level),
                self.scorer.book.calendar,
            )
            people = [who.suits(self.ward, person) for person in self.ward.staff]
            posts = None if who.role is None else self.ward.spec.posts.members(who.role)
            wanted = Shifts(demand.shifts, posts, times)
            choices = [matches_day(calendar, wanted, duties, 0) for duties in self.choices]
            self._counted[key] = np.array(people), np.array(choices)
        return self._counted[key]


def families(needs: Iterable[DemandLimit]) -> list[list[DemandLimit]]:
    """Sets of one day's minima of which nobody can serve two, so that they add up. Small first."""
    ordered = sorted(needs, key=lambda need: -(need.demand.low or 0))

    def grow(family: list[DemandLimit], rest: list[DemandLimit]) -> Iterator[list[DemandLimit]]:
        for at, need in enumerate(rest):
            yield [*family, need]
            apart = [other for other in rest[at + 1 :] if not (other.choices & need.choices).any()]
            yield from grow([*family, need], apart)

    several = (family for family in grow([], ordered) if len(family) > 1)
    return [[need] for need in ordered] + sorted(islice(several, _MOST_FAMILIES), key=len)
