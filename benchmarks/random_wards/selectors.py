"""Selectors: which shifts or days a rule is about."""

from typing import NamedTuple

from benchmarks.random_wards.ward import WEEKDAYS, Shift


class Selector(NamedTuple):
    shifts: tuple[str, ...] = ()  # none is any shift
    role: str | None = None
    weekdays: tuple[int, ...] = ()  # none is every day
    negated: bool = False

    def __str__(self) -> str:
        if self == OFF:
            return "off"
        text = " or ".join(self.shifts) or "work"
        text = f"({text})" if len(self.shifts) > 1 else text
        if self.role:
            text += f" as {self.role}"
        if self.weekdays:
            text += f" on ({' or '.join(WEEKDAYS[day] for day in self.weekdays)})"
        return f"not {text}" if self.negated else text

    def names(self, shift: Shift) -> bool:
        return not self.shifts or shift.name in self.shifts

    def includes(self, weekday: int) -> bool:
        return not self.weekdays or weekday in self.weekdays


def of(*shifts: str) -> Selector:
    return Selector(shifts)


WORK = Selector()
OFF = Selector(negated=True)
