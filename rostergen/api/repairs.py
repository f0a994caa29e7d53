"""Mends a published roster, for `Model.repair` and the command."""

import datetime
import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

from rostergen.api.attempts import solver_for
from rostergen.api.result import Result, Status
from rostergen.api.solving import Compiled, Run
from rostergen.data.calendar import Calendar
from rostergen.data.ward import Ward
from rostergen.errors import InputError
from rostergen.report.labels import written_day

if TYPE_CHECKING:
    from rostergen.planning.published import Published
    from rostergen.planning.repair import Aim
    from rostergen.planning.repair_report import RepairReport


@dataclass(frozen=True, kw_only=True)
class Change:
    """One person's day that a repair changes. `before` and `after` are cells of a roster."""

    employee: str
    day: int
    date: datetime.date | None
    before: str
    after: str


class Repair:
    """A mended roster, or the news that there is none. `str` gives what the command prints."""

    def __init__(self, report: "RepairReport") -> None:
        self._report = report

    @property
    def status(self) -> Status:
        """This is "optimal" if all the aims of the repair are proven."""
        return self._report.repaired.status  # type: ignore[return-value]

    @cached_property
    def changes(self) -> tuple[Change, ...]:
        ward = self._report.ward
        calendar = Calendar(ward)
        return tuple(
            Change(
                employee=name,
                day=day,
                date=calendar.date(day),
                before=written_day(ward, before) or "off",
                after=written_day(ward, after) or "off",
            )
            for day, name, before, after in self._report.changes
        )

    @cached_property
    def result(self) -> Result:
        """The mended roster at the ward's own prices, or the conflict."""
        return Result(self._report.report)

    def as_json(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        return self._report.as_json()

    def __str__(self) -> str:
        return self._report.text().rstrip("\n")

    def __repr__(self) -> str:
        return f"<Repair: {self.status}, changes: {len(self.changes)}>"


def read_aim(fewest_changes: bool, change_cost: float | None) -> "Aim":
    from rostergen.planning.repair import Aim

    if change_cost is None:
        return Aim(fewest_changes)
    if fewest_changes:
        raise InputError("give --fewest-changes or --change-cost, but not both")
    if not (math.isfinite(change_cost) and change_cost >= 0.01):
        raise InputError(f"the change cost must be a number from 0.01 up, not {change_cost:g}")
    return Aim(change_cost=Fraction(round(change_cost * 100), 100))


def notes_on(published: "Published") -> list[str]:
    """Says what the roster holds that the tables no longer have."""
    departed = [
        f"{name} is not in the staff table, so has left: none of their shifts count"
        for name in published.departed
    ]
    return departed + [
        f"the task {name} is left out on the days for which the table no longer has it"
        for name in published.cancelled
    ]


def repair(
    compiled: Compiled, ward: Ward, run: Run, published: "Published", first: int, aim: "Aim"
) -> Repair:
    from rostergen.api.repairing import Searches
    from rostergen.planning import repair as planning
    from rostergen.planning.repair_report import RepairReport
    from rostergen.reasons.conflict import conflict_if_any, find_conflict

    repaired = planning.repair(ward, published, first, Searches(compiled, run), aim)
    conflict = None
    if repaired.blocked:
        conflict = find_conflict(repaired.blocked, solver_for(compiled, run))
    elif repaired.suspect:
        conflict = conflict_if_any(repaired.suspect, solver_for(compiled, run))
    stats = {
        "seconds": round(run.elapsed, 3),
        "threads": run.options.cores,
        "seed": run.options.seed,
        "notes": notes_on(published),
    }
    return Repair(RepairReport(ward, published, first, aim, repaired, stats, conflict))
