"""The choices by which a person is on duty on an occasion."""

from collections import defaultdict

import numpy as np

from rostergen.codegen.facts.grid import Array, Grid, listed_sets, own_sets
from rostergen.lang.expr import Selector

DatedShifts = tuple[tuple[int, int], ...]  # each with its day


class OnDuty:
    """People with their own sets of days match the selector differently, so they form `groups`."""

    def __init__(self, grid: Grid, selector: Selector) -> None:
        self._grid, staff = grid, grid.ward.staff
        names, shape = listed_sets(selector), (grid.size, *grid.shift.shape[1:])
        keys = [own_sets(names, person) for person in staff]
        self.groups = [np.array([key == each for each in keys]) for key in dict.fromkeys(keys)]
        self._matches = [
            np.broadcast_to(grid.duty_matches(selector, staff[group.argmax()]), shape)
            for group in self.groups
        ]

    def choices(
        self, shifts: DatedShifts, site: int | None, at: int | None = None
    ) -> dict[int, list[Array]]:
        """By day of the period, a mask over the choices for each group.

        With `at`, only the shifts that are under way at that time count.
        """
        return {day: masks for day, masks in self._masks(shifts, site, at).items() if day >= 0}

    def in_history(self, shifts: DatedShifts, site: int | None, at: int | None = None) -> Array:
        """Who is on duty through a shift that began before the period."""
        found = np.zeros(len(self._grid.ward.staff), dtype=bool)
        for day, masks in self._masks(tuple(s for s in shifts if s[0] < 0), site, at).items():
            chosen = [self._grid.history(person)[day] for person in self._grid.ward.staff]
            for group, mask in zip(self.groups, masks, strict=True):
                found |= group & mask[chosen]
        return found

    def _masks(
        self, shifts: DatedShifts, site: int | None, at: int | None
    ) -> dict[int, list[Array]]:
        grid = self._grid
        by_day: dict[int, list[int]] = defaultdict(list)
        for day, shift in shifts:
            by_day[day].append(shift)
        there = site is None or np.isin(grid.role[0], list(grid.ward.spec.posts.at_site(site)))
        slots = {day: np.isin(grid.shift[0], named) & there for day, named in by_day.items()}
        if at is not None:
            slots = {day: named & grid.under_way(day, at) for day, named in slots.items()}
        return {
            day: [(matches[grid.past + day] & slots[day]).any(axis=1) for matches in self._matches]
            for day in slots
        }
