"""Which shifts, and so which people, can be at work throughout a span of time."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from rostergen.data.ward import timings_of
from rostergen.reasons.conditions import Condition
from rostergen.reasons.counting.supply import Mask, Supply

Times = NDArray[np.int64]


class AtWork:
    """A timing is a fixed shift, or a flexible one with one start and end."""

    def __init__(self, supply: Supply) -> None:
        self._supply, self._calendar = supply, supply.scorer.book.calendar
        self._spec, self.timings = supply.ward.spec, timings_of(supply.ward.spec)
        numbers = {(duty.shift, duty.times): n for n, duty in enumerate(self.timings)}
        # These three have an entry for each duty of each choice.
        duties = [(at, duty) for at, duties in enumerate(supply.choices) for duty in duties]
        self._choice = np.array([at for at, _ in duties], dtype=int)
        self._timing = np.array([numbers[duty.shift, duty.times] for _, duty in duties], dtype=int)
        self._role = np.array([duty.role or 0 for _, duty in duties], dtype=int)
        self._intervals: dict[int, Times] = {}
        self._able: dict[tuple[int, int | None], Mask] = {}

    def days_near(self, first: int, last: int) -> range:
        """The period's days whose shifts may reach into the days from `first` to `last`."""
        return range(max(first - self._spec.days_reached, 0), min(last + 1, self._supply.ward.days))

    def holding(self, day: int, starts: Times, ends: Times) -> Mask:
        """By timing and span of time: whether it can hold the span outside its breaks.

        Floating breaks are left out, as are any that a clock change moves. That can only hide a
        conflict.
        """
        if day not in self._intervals:
            self._intervals[day] = np.array([self._calendar.interval(day, d) for d in self.timings])
        opens, closes = self._intervals[day].T
        held: Mask = (opens[:, None] <= starts) & (ends <= closes[:, None])
        for n, duty in enumerate(self.timings if self._spec.has_breaks else ()):
            shift = self._spec.shifts[duty.shift]
            if shift.breaks and closes[n] - opens[n] == (shift.end or 0) - (shift.start or 0):
                midnight = opens[n] - (shift.start or 0)
                for pause in shift.breaks:
                    over, not_yet = pause.starts[0] + pause.length, pause.starts[-1]
                    held[n] &= (starts >= midnight + over) | (ends <= midnight + not_yet)
        return held

    def able(self, day: int, role: int | None = None) -> Mask:
        """By person and timing: whether they may work it on that day."""
        if (day, role) not in self._able:
            able = np.zeros((len(self._supply.ward.staff), len(self.timings)), dtype=bool)
            allowed = self._supply.allowed[:, day][:, self._choice] & self._in_role(role)
            people, duties = np.nonzero(allowed)
            able[people, self._timing[duties]] = True
            self._able[day, role] = able
        return self._able[day, role]

    def against(
        self, people: Mask, day: int, timings: Mask, role: int | None = None
    ) -> Iterator[Condition]:
        """The conditions that keep any of these people from any of the timings on that day."""
        choices = np.zeros(len(self._supply.choices), dtype=bool)
        choices[self._choice[timings[self._timing] & self._in_role(role)]] = True
        for person in np.flatnonzero(people).tolist():
            yield from self._supply.against(person, day, choices)

    def _in_role(self, role: int | None) -> Mask:
        if role is None:
            return np.ones(len(self._role), dtype=bool)
        return np.isin(self._role, list(self._spec.posts.members(role)))
