"""What the terminal's grid has no room for: breaks, activities, tasks and the findings."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from rostergen.report.columns import aligned
from rostergen.report.findings.cycles import CycleGroups
from rostergen.report.findings.tasks import Placement
from rostergen.report.findings.workload import WorkloadCover
from rostergen.report.labels import agenda, duty_text, task_times
from rostergen.report.period import Period
from rostergen.report.report import Report
from rostergen.report.wording import counted, efficiency, listed, number, sharing

_MOST_ENTRIES = 100
_MOST_NAMES = 20
_MOST_LINES = 10
_MOST_TASKS = 40


class Paragraph(NamedTuple):
    title: str
    text: str
    items: Sequence[str] = ()


def summary(report: Report, period: Period) -> Iterator[Paragraph]:
    found = report.findings
    yield from _duties(report, period)
    for cycle in found.cycles:
        yield _groups(report, cycle)
    if shared := found.shared_lines:
        items = [f"{len(people)} people: {_names(report, people)}" for people in shared]
        yield Paragraph("Lines", sharing(found.lines), at_most(_MOST_LINES, items))
    if found.optional:
        used = f"{len(found.used)} of {len(found.optional)} used"
        unused = [f"not needed: {_names(report, found.unused)}"] if found.unused else []
        yield Paragraph("Optional staff", used, unused)
    for cover in found.workload:
        if cover.activity is None:
            yield _workload(cover, report.ward.days)
    if covers := [cover for cover in found.workload if cover.activity is not None]:
        yield Paragraph("Workload by activity", "in hours", list(_by_activity(covers)))
    if found.tasks:
        placed = f"{found.placed} of {len(found.tasks)} placed"
        items = [_unplaced(period, placement) for placement in found.unplaced]
        text = f"{placed}; not placed:" if items else placed
        yield Paragraph("Tasks", text, at_most(_MOST_TASKS, items))


def at_most(most: int, items: Sequence[str]) -> Sequence[str]:
    if len(items) <= most:
        return items
    return [*items[:most], f"and {len(items) - most} more; --json lists them all"]


def _names(report: Report, people: Sequence[int]) -> str:
    return listed(report.ward, people, _MOST_NAMES)


def _duties(report: Report, period: Period) -> Iterator[Paragraph]:
    ward = report.ward
    duties = [
        (person, day, duty)
        for person, line in zip(ward.staff, report.roster or (), strict=True)
        for day, worked in zip(period.days, line, strict=True)
        for duty in worked
        if duty.breaks or duty.tasks or (duty.spells and len(ward.spec.activities) > 1)
    ]
    if sum(len(d.breaks) + len(d.tasks) + len(d.spells) for _, _, d in duties) > _MOST_ENTRIES:
        yield Paragraph("Within shifts", "too much to list; -o roster.html shows a timeline")
    elif duties:
        items = [
            f"{person.name}, {day.label}, {duty_text(ward.spec, duty)}: "
            + ", ".join(agenda(ward, day.day, duty))
            for person, day, duty in duties
        ]
        yield Paragraph("Within shifts", "", items)


def _groups(report: Report, cycle: CycleGroups) -> Paragraph:
    members = cycle.members
    items = [
        f"group {group} ({len(people)}): {_names(report, people)}"
        for group, people in members.items()
        if people
    ]
    sizes = ", ".join(str(len(people)) for people in members.values())
    return Paragraph(f"Groups of {cycle.rule}", sizes, items)


def _workload(cover: WorkloadCover, days: int) -> Paragraph:
    def hours(amount: Fraction) -> str:
        weekly = f" ({number(amount * 7 / days, 2)} h a week)" if amount and days > 7 else ""
        return f"{number(amount, 2)} h{weekly}"

    total = cover.total
    items = [f"uncovered: {hours(total.uncovered)}"]
    if cover.has_margin:
        items.append(f"uncovered robustness: {hours(total.uncovered_robustness)}")
    if total.efficiency is not None:
        items.append(f"efficiency: {efficiency(total)} of {number(total.on_duty, 2)} h on duty")
    return Paragraph(f"Workload {cover.label}".rstrip(), f"{number(total.workload, 2)} h", items)


def _by_activity(covers: Sequence[WorkloadCover]) -> Iterator[str]:
    """A table, since a shop may have twenty activities."""
    rows = [["activity", "workload", "on duty", "uncovered", "efficiency"]]
    for cover in covers:
        total = cover.total
        hours = (number(each, 2) for each in (total.workload, total.on_duty, total.uncovered))
        rows.append([cover.label, *hours, efficiency(total)])
    return aligned(rows, right=range(1, 5))


def _unplaced(period: Period, placement: Placement) -> str:
    task = placement.task
    text = f"{task.name}, {period.days[task.day].label} {task_times(task)}"
    if task.people > 1:
        text += f", lacks {placement.missing} of {counted(task.people, 'person', 'people')}"
    return text
