"""Why there is no legal roster, and what the best one leaves uncovered."""

import datetime
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import Any


@dataclass(frozen=True, kw_only=True)
class Cause:
    """A hard rule of the spec, or a row of a table, with the people and days that matter."""

    rule: str
    place: str
    employees: tuple[str, ...]
    days: tuple[int, ...]
    message: str


@dataclass(frozen=True, kw_only=True)
class Conflict:
    """Causes that are proven not to hold together, whatever becomes of the other rules."""

    message: str
    causes: tuple[Cause, ...]
    counted: bool  # the message does the sum, and the causes are all that enter it
    minimal: bool  # it is proven that every person and day in the causes is needed

    def lines(self) -> Iterator[str]:
        yield self.message
        for cause in self.causes:
            yield f"  {cause.place}: {cause.message}"
        if not (self.minimal or self.counted):
            yield "The conflict is proven, but time ran out: some of these may play no part in it."

    def as_json(self) -> dict[str, Any]:
        causes = [
            {**asdict(cause), "employees": list(cause.employees), "days": list(cause.days)}
            for cause in self.causes
        ]
        return {**asdict(self), "causes": causes}

    def __str__(self) -> str:
        return "\n".join(self.lines())


@dataclass(frozen=True, kw_only=True)
class Shortfall:
    """A hard minimum, task or stretch of workload that a roster misses on one day."""

    day: int
    date: datetime.date | None
    shifts: tuple[str, ...]
    skill: str | None
    role: str | None
    level: int
    needed: int
    missing: float  # people, or person-hours of workload
    place: str
    message: str
    task: str | None = None
    start: str | None = None
    end: str | None = None
    activity: str | None = None


@dataclass(frozen=True, kw_only=True)
class Uncovered:
    shortfalls: tuple[Shortfall, ...]
    missing: float
    missing_bound: float  # no roster that keeps the other hard rules misses fewer
    cost_proven: bool  # none that misses as many costs less

    def lines(self) -> Iterator[str]:
        fewest = "the fewest possible"
        if self.missing_bound < self.missing:
            fewest = f"not proven the fewest (at least {round(self.missing_bound, 2):.15g})"
        cost = "the lowest" if self.cost_proven else "not proven the lowest"
        missing = f"{round(self.missing, 2):.15g}{self._unit()}"
        yield f"Uncovered: {missing} missing, {fewest}. The cost is {cost} with that many."
        for shortfall in self.shortfalls:
            yield f"  {shortfall.place}: {shortfall.message}"

    def _unit(self) -> str:
        """Names the unit if any of what is missing goes by the clock."""
        timed = [each.start is not None and each.task is None for each in self.shortfalls]
        if not any(timed):
            return ""
        if all(timed):
            return " person-hour" if self.missing == 1 else " person-hours"
        return " people and person-hours"

    def as_json(self) -> dict[str, Any]:
        shortfalls = [
            {**asdict(each), "date": each.date and str(each.date), "shifts": list(each.shifts)}
            for each in self.shortfalls
        ]
        return {**asdict(self), "shortfalls": shortfalls}
