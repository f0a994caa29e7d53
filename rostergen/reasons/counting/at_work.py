"""Which shifts, and so which people, can be at work throughout a span of time."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from rostergen.reasons.conditions import Condition
from rostergen.reasons.counting.supply import Mask, Supply

Dated = tuple[int, int]  # a day and a shift


class AtWork:
    def __init__(self, supply: Supply) -> None:
        self._supply, self._calendar = supply, supply.scorer.book.calendar
        self._choices: dict[tuple[int, int | None], Mask] = {}
        self._able: dict[tuple[Dated, int | None], Mask] = {}

    def shifts_near(self, first: int, last: int) -> Iterator[Dated]:
        """The period's shifts that may reach into the days from `first` to `last`."""
        days = range(max(first - 1, 0), min(last + 1, self._supply.ward.days))
        return ((day, shift) for day in days for shift in range(len(self._supply.ward.spec.shifts)))

    def holds(self, dated: Dated, start: Any, end: Any) -> Any:
        """Whether the shift can hold this time outside its breaks. Times may be arrays."""
        opens, closes = self._calendar.interval(*dated)
        shift = self._supply.ward.spec.shifts[dated[1]]
        held = (opens <= start) & (end <= closes)
        # When the clocks change, breaks move. Leaving them out can only hide a conflict.
        if shift.breaks and closes - opens == (shift.end or 0) - (shift.start or 0):
            midnight = opens - (shift.start or 0)
            for pause in shift.breaks:
                over, not_yet = pause.starts[0] + pause.length, pause.starts[-1]
                held = held & ((start >= midnight + over) | (end <= midnight + not_yet))
        return held

    def able(self, dated: Dated, role: int | None = None) -> Mask:
        """The people who may work the shift on that day."""
        if (dated, role) not in self._able:
            allowed = self._supply.allowed[:, dated[0], self._with(dated[1], role)]
            self._able[dated, role] = np.asarray(allowed.any(axis=1))
        return self._able[dated, role]

    def against(self, people: Mask, dated: Dated, role: int | None = None) -> Iterator[Condition]:
        """The conditions that keep any of these people from the shift on that day."""
        for person in np.flatnonzero(people).tolist():
            yield from self._supply.against(person, dated[0], self._with(dated[1], role))

    def _with(self, shift: int, role: int | None) -> Mask:
        if (shift, role) not in self._choices:
            self._choices[shift, role] = np.array(
                [
                    any(duty.shift == shift and role in (None, duty.role) for duty in duties)
                    for duties in self._supply.choices
                ]
            )
        return self._choices[shift, role]
