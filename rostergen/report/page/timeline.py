"""The numbers from which the page's script draws shifts and what is done in them."""

from typing import Any

from rostergen.data.ward import Duty
from rostergen.report.labels import break_times, duty_text, worked_spells
from rostergen.report.period import Period
from rostergen.report.report import Report
from rostergen.report.wording import printable


def timeline_data(report: Report, period: Period) -> dict[str, Any] | None:
    """Times are minutes on the clock from the midnight that opens a shift's or task's own day.

    A duty is its day, the position of its shape (shift, role, times and breaks), its spells, and
    then its tasks. The spells are one flat list: activity, start, end, activity, start, end.
    """
    ward, spec = report.ward, report.ward.spec
    by_the_clock = spec.has_breaks or spec.is_flexible or any(row.hours for row in ward.demand)
    if not (ward.tasks or by_the_clock):
        return None
    shapes: dict[Duty, int] = {}
    lines = [
        [
            [
                day,
                shapes.setdefault(duty._replace(tasks=(), spells=()), len(shapes)),
                [number for spell in worked_spells(spec, duty) for number in spell],
                *duty.tasks,
            ]
            for day, duties in enumerate(line)
            for duty in duties
            if spec.shifts[duty.shift].start is not None
        ]
        for line in report.roster or ()
    ]
    return {
        "labels": [day.label for day in period.days],
        "names": [printable(person.name) for person in ward.staff],
        "activities": [printable(activity.name) for activity in spec.activities],
        "flexible": spec.is_flexible,
        "lines": lines,
        "shapes": [
            {
                "name": printable(duty_text(spec, duty._replace(times=None))),
                "shift": duty.shift,
                "start": duty.as_worked(spec).start,
                "end": duty.as_worked(spec).end,
                "breaks": break_times(spec, duty),
            }
            for duty in shapes
        ],
        "tasks": [
            [printable(each.task.name), each.task.day, each.task.start, each.task.end, each.missing]
            for each in report.findings.tasks
        ],
    }
