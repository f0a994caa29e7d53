"""Each person's shifts, hours, nights and weekends over the period."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain

from rostergen.data.terms import Rulebook
from rostergen.data.ward import Day, Duty, Line, Person, Ward
from rostergen.lang.spec import Shift, Spec
from rostergen.report.contracted import Contracted, contracted_hours
from rostergen.report.period import Period
from rostergen.report.report import Report

_DAY = 24 * 60


@dataclass(frozen=True)
class Totals:
    name: str
    shifts: int
    hours: Fraction  # paid, with paid leave on days not worked
    contracted: Contracted | None
    nights: int
    weekends: int
    cost: Fraction  # of this person's own penalties
    standby: int = 0  # these duties count towards no other figure but the hours

    @property
    def excess(self) -> Fraction | None:
        """The hours above the contract, or below it if this is negative."""
        return self.contracted and self.contracted.excess(self.hours)


def is_night(shift: Shift) -> bool:
    """Three hours or more between 23:00 and 06:00. Without clock times, the name decides."""
    if shift.start is None or shift.end is None:
        return bool(re.fullmatch(r"n\d*|night.*", shift.name, re.IGNORECASE))
    inside = sum(
        max(0, min(shift.end, midnight + 6 * 60) - max(shift.start, midnight - 60))
        for midnight in range(0, shift.end + _DAY, _DAY)
    )
    return inside >= 3 * 60


def shown_measures(ward: Ward) -> list[str]:
    """The fields of Totals that mean something with this ward's shifts."""
    shifts = ward.spec.shifts
    hours = ["hours"] if any(s.paid is not None or s.start is not None for s in shifts) else []
    every = (s.at(times) for s in shifts for times in (s.flexible.times if s.flexible else [None]))
    nights = ["nights"] if any(map(is_night, every)) else []
    return ["shifts", *["standby"] * ward.spec.has_standby, *hours, *nights, "weekends", "cost"]


def duty_counts(spec: Spec, duties: Iterable[Duty]) -> dict[str, int]:
    """How many of the duties are `shifts`, `nights` and `standby`."""
    each = Counter((duty.shift, duty.times) for duty in duties)
    worked = ((spec.shifts[shift].at(times), count) for (shift, times), count in each.items())
    work = [(shift, count) for shift, count in worked if not shift.standby]
    shifts = sum(count for _, count in work)
    nights = sum(count for shift, count in work if is_night(shift))
    return {"shifts": shifts, "nights": nights, "standby": each.total() - shifts}


def activity_hours(period: Period, line: Line) -> list[Fraction]:
    """The time that one person spends on each activity, outside breaks."""
    minutes = [0] * len(period.ward.spec.activities)
    for day, duties in enumerate(line if minutes else ()):
        for activity, start, end in (s for d in duties for s in period.calendar.spells(day, d)):
            minutes[activity] += end - start
    return [Fraction(each, 60) for each in minutes]


def standings(report: Report) -> dict[str, list[str | int]]:
    """Further columns for a list of people: the group in each cycle, and who is used."""
    found = report.findings
    columns: dict[str, list[str | int]] = {
        f"group of {cycle.rule}": [group or "" for group in cycle.group_of]
        for cycle in found.cycles
    }
    if found.optional:
        words = {True: "used", False: "not needed", None: ""}
        columns["optional"] = [
            words[found.optional.get(at)] for at in range(len(report.ward.staff))
        ]
    return columns


def personal_totals(report: Report, period: Period) -> list[Totals]:
    costs = [Fraction(0)] * len(report.ward.staff)
    for penalty in report.penalties:
        if penalty.person is not None:
            costs[penalty.person] += penalty.cost
    spec = report.ward.spec
    weekends = _weekends(period)
    contracts = contracted_hours(Rulebook(report.ward, period.calendar))
    return [
        Totals(
            name=person.name,
            hours=Fraction(_paid(period, person, line), 60),
            contracted=contracted,
            weekends=sum(any(_is_worked(spec, line[day]) for day in days) for days in weekends),
            cost=cost,
            **duty_counts(spec, chain.from_iterable(line)),
        )
        for person, line, contracted, cost in zip(
            report.ward.staff, report.roster or (), contracts, costs, strict=True
        )
    ]


def _is_worked(spec: Spec, day: Day) -> bool:
    return any(not spec.shifts[duty.shift].standby for duty in day)


def _paid(period: Period, person: Person, line: Line) -> int:
    return sum(
        sum(period.calendar.paid(day, duty) for duty in duties)
        if duties
        else person.paid_leave.get(day, 0)
        for day, duties in enumerate(line)
    )


def _weekends(period: Period) -> list[list[int]]:
    weekends: list[list[int]] = []
    for heading in period.days:
        if heading.weekend:
            if not weekends or weekends[-1][-1] != heading.day - 1:
                weekends.append([])
            weekends[-1].append(heading.day)
    return weekends
