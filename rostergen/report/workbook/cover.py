"""The sheet `Cover`: the people on duty against the demand."""

from functools import cache

from rostergen.report.cover import Cover, cover_rows
from rostergen.report.period import Period
from rostergen.report.report import Report
from rostergen.report.workbook.days import DATES, FIRST_DAY, frame
from rostergen.report.workbook.sheet import (
    INK,
    MUTED,
    NOTE,
    OVER,
    RED,
    SHADE,
    SHORT,
    Look,
    SheetWriter,
)


def cover_sheet(sheet: SheetWriter, report: Report, period: Period) -> None:
    rows = cover_rows(report.ward, report.roster or ())
    for position, cover in enumerate(rows):
        row = DATES + 1 + 2 * position
        sheet.put(row, 1, cover.label, Look(bold=True))
        sheet.put(row + 1, 1, "demand", Look(ink=MUTED, align="right"))
        for heading in period.days:
            day, column = cover.days.get(heading.day), heading.day + FIRST_DAY
            count, asked = _looks(heading.weekend, heading.opens_week, _state(day))
            sheet.put(row, column, day.count if day else None, count)
            sheet.put(row + 1, column, day.asked if day else None, asked)
    notes = [
        ("People on duty, with the demand beneath.", NOTE),
        ("Amber is short, blue is over, and red breaks a hard limit.", NOTE),
    ]
    frame(sheet, period, corner="on duty", labels=(r.label for r in rows), width=4.5, notes=notes)


def _state(cover: Cover | None) -> str:
    if cover is None:
        return ""
    return "hard" if cover.hard else "short" if cover.short else "over" if cover.over else ""


@cache
def _looks(weekend: bool, opens_week: bool, state: str) -> tuple[Look, Look]:
    plain = Look(SHADE if weekend else None, align="center", opens_week=opens_week)
    fill = {"hard": RED, "short": SHORT, "over": OVER}.get(state, plain.fill)
    count = plain._replace(fill=fill, ink="FFFFFF" if state == "hard" else INK, bold=bool(state))
    return count, plain._replace(ink=MUTED, size=9, shrink=True, format="@")
