"""What each choice costs one person on each day, whatever the rest of the line."""

import numpy as np

from rostergen.codegen.facts.choices import overlap
from rostergen.codegen.facts.grid import Array, Grid
from rostergen.codegen.facts.view import View
from rostergen.codegen.trackers.blocks import is_block
from rostergen.data.terms.hiring import Hire
from rostergen.data.ward import Day
from rostergen.lang.expr import Selector
from rostergen.solve.problem import FORBIDDEN


class Costs:
    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        spec = grid.ward.spec
        self._by_hand = [number for number, shift in enumerate(spec.shifts) if shift.by_hand]
        self._shape = grid.ward.days, grid.legal
        self._works = ~grid.is_off[: grid.legal]
        self._against: dict[tuple[Selector, bool], Array] = {}  # unless sets of days differ
        # Choices that differ in their claims alone have the same number here.
        self._numbers: dict[Day, int] = {}
        legal = grid.choices[: grid.legal]
        self._worked = np.array(
            [self._numbers.setdefault(c.duties, n) for n, c in enumerate(legal)]
        )
        self._clashes = np.zeros(self._shape, dtype=bool)
        if grid.ward.spec.shifts_a_day > 1 and len(set(grid.timetables)) > 1:
            # A clock change can make shifts overlap on one day only.
            standby = [spec.shifts[duty.shift].standby for duty in grid.timings]
            days = [[t for t in slots if t >= 0] for slots in grid.timing[0, : grid.legal].tolist()]
            clashes = {t: [overlap(standby, day, t) for day in days] for t in set(grid.timetables)}
            self._clashes[:] = [clashes[times] for times in grid.timetables[grid.past :]]

    def of(self, view: View, hire: Hire) -> Array:
        grid, person = self._grid, view.person
        costs, forbidden = np.zeros(self._shape, dtype=np.int64), self._clashes.copy()
        if any(fee is None for _, fee in hire.fees):
            forbidden |= self._works
        for shift in self._by_hand:
            barred = [shift not in person.by_hand(day) for day in range(grid.ward.days)]
            forbidden |= np.outer(barred, (grid.shift[0, : grid.legal] == shift).any(axis=1))
        for role, name in enumerate(grid.ward.spec.roles):
            taken = (grid.role[0, : grid.legal] == role).sum(axis=1)
            cost = view.book.role_cost(person, role)
            if cost is None:
                forbidden |= taken > 0
            else:
                costs += taken * view.prices.whole(cost, f"the skill {name} of {person.name}")

        against = {} if person.day_sets else self._against
        for request in person.requests:
            if is_block(request):
                continue
            key = request.selector, request.wanted
            if (refused := against.get(key)) is None:
                refused = against[key] = view.matches(key[0])[:, : grid.legal, 0] != key[1]
            for day in request.days:
                today = refused[grid.past + day if len(refused) > 1 else 0]
                if request.weight is None:
                    forbidden[day] |= today
                else:
                    costs[day] += today * view.prices.whole(request.weight, request.place)
        for day, duties in person.settled.items():
            forbidden[day] |= self._worked != self._numbers.get(grid.as_chosen(duties), -1)
        costs[forbidden] = FORBIDDEN
        return costs

    def kept_off(self, costs: Array) -> frozenset[int]:
        return frozenset(np.flatnonzero((costs[:, self._works] == FORBIDDEN).all(axis=1)).tolist())
