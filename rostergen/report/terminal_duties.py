"""The breaks and tasks of each shift, which the terminal's grid has no room for."""

from rostergen.report.labels import agenda, duty_text
from rostergen.report.period import Period
from rostergen.report.report import Report
from rostergen.report.summary import Paragraph

_MOST_ENTRIES = 100


def duties_paragraph(report: Report, period: Period) -> Paragraph | None:
    ward = report.ward
    duties = [
        (person, day, duty)
        for person, line in zip(ward.staff, report.roster or (), strict=True)
        for day, worked in zip(period.days, line, strict=True)
        for duty in worked
        if duty.breaks or duty.tasks
    ]
    if not duties:
        return None
    entries = sum(len(duty.breaks) + len(duty.tasks) for _, _, duty in duties)
    if entries > _MOST_ENTRIES:
        return Paragraph("Within shifts", "too much to list; -o roster.html shows a timeline")
    items = [
        f"{person.name}, {day.label}, {duty_text(ward.spec, duty)}: "
        + ", ".join(agenda(ward, day.day, duty))
        for person, day, duty in duties
    ]
    return Paragraph("Within shifts", "", items)
