"""The numbers from which the page's script draws shifts, breaks and tasks along the clock."""

from typing import Any

from rostergen.data.ward import Duty
from rostergen.report.labels import break_times, duty_text
from rostergen.report.period import Period
from rostergen.report.report import Report
from rostergen.report.wording import printable


def timeline_data(report: Report, period: Period) -> dict[str, Any] | None:
    """Times are minutes on the clock from the midnight that opens a shift's or task's own day.

    A duty is its day, the position of its shape (shift, role and breaks), then its tasks.
    """
    ward, spec = report.ward, report.ward.spec
    if not (ward.tasks or spec.has_breaks or any(row.hours for row in ward.demand)):
        return None
    shapes: dict[Duty, int] = {}
    lines = [
        [
            [day, shapes.setdefault(duty._replace(tasks=()), len(shapes)), *duty.tasks]
            for day, duties in enumerate(line)
            for duty in duties
            if spec.shifts[duty.shift].start is not None
        ]
        for line in report.roster or ()
    ]
    return {
        "labels": [day.label for day in period.days],
        "names": [printable(person.name) for person in ward.staff],
        "lines": lines,
        "shapes": [
            {
                "name": printable(duty_text(spec, duty)),
                "shift": duty.shift,
                "start": spec.shifts[duty.shift].start,
                "end": spec.shifts[duty.shift].end,
                "breaks": break_times(spec, duty),
            }
            for duty in shapes
        ],
        "tasks": [
            [printable(each.task.name), each.task.day, each.task.start, each.task.end, each.missing]
            for each in report.findings.tasks
        ],
    }
