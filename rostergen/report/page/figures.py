"""The few large figures at the top of the page."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from rostergen.data.calendar import Calendar
from rostergen.data.selecting import matches_day
from rostergen.report.cover import CoverRow
from rostergen.report.findings import Findings
from rostergen.report.findings.workload import PersonHours
from rostergen.report.report import Report
from rostergen.report.wording import amount, counted, efficiency, number, standing


class Figure(NamedTuple):
    label: str
    value: str
    note: str
    tone: str = ""


def figures(report: Report, cover: list[CoverRow]) -> Iterator[Figure]:
    if report.score is None:
        return
    hard = sum(penalty.hard for penalty in report.penalties)
    if hard:
        note, tone = ("forced by the past", "warn") if report.excused else ("marked in red", "bad")
        yield Figure("Hard rules", counted(hard, "breach", "breaches"), note, tone)
    else:
        yield Figure("Hard rules", "All kept", "the roster can be worked", "good")

    if cover:
        days = [day for row in cover for day in row.days.values()]
        short, over = sum(day.short for day in days), sum(day.over for day in days)
        note = f"{over} above a maximum" if over else "none above a maximum"
        tone = "bad" if any(day.hard for day in days) else "warn" if short else "good"
        yield Figure("Cover", f"{short} short" if short else "None short", note, tone)

    yield from _workload(report.findings, report.ward.days)
    yield from _tasks_and_staff(report.findings)

    if granted := _granted(report):
        yield Figure("Requests", f"{sum(granted)} of {len(granted)}", "granted")

    source = "from " + counted(len(report.penalties) - hard, "penalty", "penalties")
    for label, cost, bound in report.costs:
        note = standing(cost, bound) or ("" if report.priorities else source)
        yield Figure(label, amount(cost), note)


def _granted(report: Report) -> list[bool]:
    """Whether each wish is granted. One by the clock is held as several requests for its day."""
    calendar, unused = Calendar(report.ward), set(report.findings.unused)
    granted: dict[object, bool] = {}
    for at, (person, line) in enumerate(zip(report.ward.staff, report.roster or (), strict=True)):
        for each in () if at in unused else person.requests:  # those of the unused are not judged
            if each.rule == "requests":
                wish = at, each.place, each.days
                matches = (
                    matches_day(calendar, each.selector, line[d], d, person) for d in each.days
                )
                granted[wish] = granted.get(wish, True) and all(m == each.wanted for m in matches)
    return list(granted.values())


def _workload(found: Findings, days: int) -> Iterator[Figure]:
    def uncovered(label: str, each: list[Fraction]) -> Figure:
        hours = sum(each, Fraction(0))
        note = f"{number(hours * 7 / days, 2)} h a week" if hours and days > 7 else "in the period"
        return Figure(label, f"{number(hours, 2)} h", note, "warn" if hours else "good")

    totals = [cover.total for cover in found.workload]
    if totals:
        yield uncovered("Uncovered workload", [total.uncovered for total in totals])
    if any(cover.has_margin for cover in found.workload):
        yield uncovered("Uncovered robustness", [total.uncovered_robustness for total in totals])
    # Someone can count towards several curves at once, unless each is for another activity.
    activities = {cover.activity for cover in found.workload} - {None}
    if totals and len(totals) in (1, len(activities)):
        whole = PersonHours(*(sum(column, Fraction(0)) for column in zip(*totals, strict=True)))
        if whole.on_duty:
            yield Figure("Efficiency", efficiency(whole), "of time on duty")


def _tasks_and_staff(found: Findings) -> Iterator[Figure]:
    if found.tasks:
        placed = f"{found.placed} of {len(found.tasks)}"
        yield Figure("Tasks", placed, "placed", "warn" if found.unplaced else "good")
    if found.optional:
        yield Figure("Optional staff", f"{len(found.used)} of {len(found.optional)}", "used")
