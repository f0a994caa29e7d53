"""Finds the people and days that a caller names."""

import datetime

from rostergen.data.arguments import ward_context
from rostergen.data.faults import CellError, quote
from rostergen.data.ward import Ward
from rostergen.report.period import Period

DayName = int | str | datetime.date  # an `int` counts from 0, and text is read as in the tables


class Places:
    """Its methods raise CellError."""

    def __init__(self, ward: Ward) -> None:
        self._ward, self.context = ward, ward_context(ward)
        self._positions = {person.name: at for at, person in enumerate(ward.staff)}

    def person(self, name: str) -> int:
        return self._positions[name if name in self._positions else self.context.person(name)]

    def day(self, day: DayName) -> int:
        at = day if isinstance(day, int) else self.context.day_reader(()).one(str(day)).day
        if at not in range(self._ward.days):
            raise CellError(f"{quote(str(day))} is outside the period")
        return at

    def cell(self, person: int, day: int) -> str:
        """Such as "Ana, Mon 1 Mar"."""
        return f"{self._ward.staff[person].name}, {Period(self._ward).days[day].label}"
