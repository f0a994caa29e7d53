"""The sheets with a column for each day: the roster, and cover against demand."""

import textwrap
from collections.abc import Iterable
from functools import cache

from rich.cells import cell_len

from rostergen.data.ward import Day, Duty
from rostergen.report.colours import Colour, shift_colours
from rostergen.report.cover import Cover, cover_rows
from rostergen.report.labels import clock_times, written_day
from rostergen.report.marks import Marks
from rostergen.report.period import Heading, Period, span
from rostergen.report.report import Report
from rostergen.report.wording import headline
from rostergen.report.workbook.sheet import HEAD, INK, MUTED, NOTE, RED, SHADE, TITLE, Look, Sheet

_DATES = 5  # the row that names the days, under the title, two notes and the weekdays
_WIDEST_DAY = 60
_WIDEST_PAGE = 220  # characters; more would print too small to read


def roster_sheet(sheet: Sheet, report: Report, period: Period) -> None:
    ward, spec, roster = report.ward, report.ward.spec, report.roster or ()
    colours, marks = shift_colours(spec), Marks(report)
    roles = range(len(spec.roles)) or [None]
    possible: set[Day] = {(Duty(s, role),) for s in range(len(spec.shifts)) for role in roles}
    used = {day for line in roster for day in line}
    texts = {day: written_day(ward, day) for day in possible | used}
    longest = max((cell_len(word) for text in texts.values() for word in text.split()), default=0)
    width = min(14, max(5, longest))
    if ward.tasks:  # about four lines for the fullest cell
        width = max(width, min(_WIDEST_DAY, max(map(cell_len, texts.values())) // 4))
    leave = "" if any(shift.name.casefold() == "leave" for shift in spec.shifts) else "leave"

    @cache
    def look(shift: int | None, weekend: bool, opens_week: bool, mark: str) -> Look:
        fill, ink = (SHADE if weekend else None, MUTED) if shift is None else colours[shift]
        return Look(
            fill, ink, align="center", wrap=True, opens_week=opens_week, mark=mark, format="@"
        )

    lines = {day: len(textwrap.wrap(texts[day], width)) or 1 for day in used}
    for position, (person, line) in enumerate(zip(ward.staff, roster, strict=True)):
        row, away = _DATES + 1 + position, person.leave
        sheet.put(row, 1, person.name, Look(mark=marks.severity(marks.names.get(position))))
        sheet.lines(row, max(lines[day] for day in line))
        for heading, duties in zip(period.days, line, strict=True):
            mark = marks.severity(marks.cells.get((position, heading.day)))
            text = texts[duties] or (leave if heading.day in away else "")
            shift = duties[0].shift if duties else None
            sheet.put(
                row, heading.day + 2, text, look(shift, heading.weekend, heading.opens_week, mark)
            )

    key = [f"{shift.name} {clock_times(shift)}" for shift in spec.shifts if clock_times(shift)]
    notes = [headline(report), "   |   ".join(key)]
    _frame(sheet, period, "employee", (person.name for person in ward.staff), width + 1, notes)
    if roster:
        bare = possible | {
            tuple(Duty(duty.shift, duty.role) for duty in day) for day in used if day
        }
        fills = {written_day(ward, day): colours[day[0].shift] for day in bare}
        _follow_edits(sheet, period, len(roster), dict(sorted(fills.items())))


def cover_sheet(sheet: Sheet, report: Report, period: Period) -> None:
    rows = cover_rows(report.ward, report.roster or ())
    for position, cover in enumerate(rows):
        row = _DATES + 1 + 2 * position
        sheet.put(row, 1, cover.label, Look(bold=True))
        sheet.put(row + 1, 1, "demand", Look(ink=MUTED, align="right"))
        for heading in period.days:
            day, column = cover.days.get(heading.day), heading.day + 2
            count, asked = _cover_looks(heading.weekend, heading.opens_week, _state(day))
            sheet.put(row, column, day.count if day else None, count)
            sheet.put(row + 1, column, day.asked if day else None, asked)
    notes = [
        "People on duty, with the demand beneath.",
        "Amber is short, blue is over, and red breaks a hard limit.",
    ]
    _frame(sheet, period, "on duty", (row.label for row in rows), 6, notes)


def _state(cover: Cover | None) -> str:
    if cover is None:
        return ""
    return "hard" if cover.hard else "short" if cover.short else "over" if cover.over else ""


@cache
def _cover_looks(weekend: bool, opens_week: bool, state: str) -> tuple[Look, Look]:
    plain = Look(SHADE if weekend else None, align="center", opens_week=opens_week)
    fill = {"hard": RED, "short": "FDD9A0", "over": "D6E6FA"}.get(state, plain.fill)
    count = plain._replace(fill=fill, ink="FFFFFF" if state == "hard" else INK, bold=bool(state))
    return count, plain._replace(ink=MUTED, size=9, format="@")


def _frame(
    sheet: Sheet, period: Period, corner: str, labels: Iterable[str], width: float, notes: list[str]
) -> None:
    """Titles, the days' headings, and pages of whole weeks that repeat them."""
    first = min(40, max([12, *map(cell_len, labels)]) + 2)
    pages = period.pages(max(1, min(35, int((_WIDEST_PAGE - first) / width))))
    sheet.widths([first, *[width] * len(period.days)])
    for page in pages:
        # The first column is on every page, so titles start beside it.
        column = page[0].day + 2
        sheet.put(1, column, f"{period.ward.spec.name}: {span(page)}", TITLE)
        for row, note in enumerate(notes, 2):
            sheet.put(row, column, note, NOTE)
    sheet.put(_DATES - 1, 1, None, Look(HEAD))
    sheet.put(_DATES, 1, corner, Look(HEAD, bold=True))
    for heading in period.days:
        _heading(sheet, heading)
    sheet.keep_in_view(_DATES, columns=1)
    ends = [page[-1].day + 2 for page in pages]
    if len(pages) > 1:
        sheet.print_across(ends, first + width * max(map(len, pages)))
    else:
        sheet.print_as(ends[0], landscape=True)


def _heading(sheet: Sheet, heading: Heading) -> None:
    fill = "CBD3DE" if heading.weekend else HEAD
    look = Look(fill, align="center", opens_week=heading.opens_week)
    # With the month: saved as CSV, a bare day of the month would read back as a day number.
    dated = look._replace(bold=True, shrink=True, format="d mmm" if heading.date else "0")
    sheet.put(_DATES - 1, heading.day + 2, heading.weekday, look)
    sheet.put(_DATES, heading.day + 2, heading.date or heading.day, dated)


def _follow_edits(sheet: Sheet, period: Period, people: int, colours: dict[str, Colour]) -> None:
    """Colour a cell by what is typed into it. The fixed fills remain for viewers without rules."""
    rows = range(_DATES + 1, _DATES + people + 1)
    ward, every_day = period.ward, [range(2, len(period.days) + 2)]
    openings = [mark for mark, used in ((" @", ward.spec.has_breaks), (" [", ward.tasks)) if used]
    for text, colour in colours.items():
        sheet.colour_text(rows, every_day, text, colour)
        for opening in openings:
            sheet.colour_text(rows, every_day, text + opening, colour, whole=False)
    for weekend, fill in (True, SHADE), (False, "FFFFFF"):
        days = [range(day.day + 2, day.day + 3) for day in period.days if day.weekend == weekend]
        for text in "", "off", "leave":
            sheet.colour_text(rows, days, text, Colour(fill, MUTED))
