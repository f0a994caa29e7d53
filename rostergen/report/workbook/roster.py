"""The sheet `Roster`: the grid that is printed, edited and read back."""

import textwrap
from collections.abc import Iterable
from functools import cache
from string import digits

from rich.cells import cell_len

from rostergen.report.colours import Colour, shift_colours
from rostergen.report.labels import clock_times
from rostergen.report.marks import Marks
from rostergen.report.period import Period
from rostergen.report.report import Report
from rostergen.report.wording import counted, verdict
from rostergen.report.workbook.days import DATES, FIRST_DAY, MOST_DAYS, Note, frame
from rostergen.report.workbook.key import Key
from rostergen.report.workbook.listed_cells import LINE_HEIGHT, ListedCells
from rostergen.report.workbook.sheet import INK, MUTED, NOTE, RED, SHADE, Look, SheetWriter
from rostergen.report.workbook.totals import LiveTotals

_WIDEST_DAY = 60
_WIDEST_GRID = 110  # the characters that all days may take before codes are shown
_LEAVE_MARK = "-"
_LEAVE = Colour("DDE2E9", INK)


def roster_sheet(sheet: SheetWriter, report: Report, period: Period) -> None:
    ward, roster = report.ward, report.roster or ()
    colours, marks, key = shift_colours(ward.spec), Marks(report), Key(report)
    distinct = {day for line in roster for day in line}
    listed = ListedCells(ward, key.texts, distinct) if ward.spec.is_flexible else None
    texts = {} if listed else {day: key.texts.written(day) for day in distinct}
    width, codes = (listed.width, {}) if listed else _layout(key, texts.values())

    @cache
    def look(colour: Colour | None, weekend: bool, opens_week: bool, mark: str) -> Look:
        fill, ink = colour or (SHADE if weekend else None, MUTED)
        plain = Look(fill, ink, align="center", opens_week=opens_week, mark=mark, format="@")
        return plain._replace(shrink=True) if codes else plain._replace(wrap=True)

    lines = {day: len(textwrap.wrap(codes.get(t, t), width)) or 1 for day, t in texts.items()}
    for position, (person, line) in enumerate(zip(ward.staff, roster, strict=True)):
        row = DATES + 1 + position
        sheet.put(row, 1, person.name, Look(mark=marks.severity(marks.names.get(position))))
        if listed:
            sheet.lines(row, max(map(listed.lines, line)), LINE_HEIGHT)
        else:
            sheet.lines(row, max(lines[day] for day in line))
        for heading, duties in zip(period.days, line, strict=True):
            text, colour = key.texts.off, None
            if duties:
                text, colour = texts.get(duties, ""), colours[duties[0].shift]
            elif (code := key.texts.leave(person, heading.day)) is not None:
                text, colour = code or key.leave, _LEAVE
            mark = marks.severity(marks.cells.get((position, heading.day)))
            cell = look(colour, heading.weekend, heading.opens_week, mark)
            if listed and duties:
                listed.put(sheet, row, heading.day + FIRST_DAY, duties, cell)
            else:
                sheet.put(row, heading.day + FIRST_DAY, text, cell)

    totals = LiveTotals(report, period, key) if LiveTotals.suit(report, key) else None
    if totals:
        totals.write(sheet)
    frame(
        sheet,
        period,
        corner="employee",
        labels=[*(person.name for person in ward.staff), *(totals.labels if totals else ())],
        width=width + 1,
        notes=[_alert(report), (_legend(key, bool(codes)), NOTE)],
        further=totals.widths if totals else (),
        most_days=listed.days_a_page if listed else MOST_DAYS,
    )
    if roster:
        _follow_edits(sheet, period, key, colours, codes)


def _layout(key: Key, written: Iterable[str]) -> tuple[int, dict[str, str]]:
    """The characters that a day's column must hold, and the code that each text shows as.

    Cells always hold what `check` and other programs read. Where that would make a month too wide
    to print, a number format shows each text as its short code.
    """
    ward, shown = key.ward, [*written, *(entry.text for entry in key.offered)]
    width = min(14, max(5, *(cell_len(word) for text in shown for word in text.split())))
    if ward.tasks:  # about four lines for the fullest cell
        width = max(width, min(_WIDEST_DAY, max(map(cell_len, shown)) // 4))
    if ward.spec.has_details or (width + 1) * ward.days <= _WIDEST_GRID:
        room = min(_WIDEST_DAY, _WIDEST_GRID // ward.days - 1)  # a short period has some to spare
        return max(width, min(room, max(map(cell_len, shown)))), {}
    codes = {text: key.texts.short(day) if day else text for text, day, _ in key.entries}
    codes |= {key.leave: _LEAVE_MARK} if key.leave else {}
    return max(3, *map(cell_len, codes.values())), codes


def _alert(report: Report) -> Note:
    """The grid goes on the wall, so it shows no cost. It says only what must be looked into."""
    alerts = [] if report.score is None or report.score.legal else [verdict(report)]
    if warnings := report.ward.warnings:
        alerts.append(f"{counted(len(warnings), 'warning')} about the data")
    text = f"{'. '.join(alerts)}: see the sheet Summary." if alerts else ""
    return text, NOTE._replace(ink=RED, bold=True)


def _legend(key: Key, coded: bool) -> str:
    texts, entries = key.texts, []
    for position, shift in enumerate(key.ward.spec.shifts):
        code = texts.shifts[position] if coded or texts.is_own(position) else shift.name
        if code != shift.name or clock_times(shift):
            entries.append(" ".join(dict.fromkeys([code, shift.name, clock_times(shift)])).rstrip())
    entries += [f"/{code} {means}" for code, means in texts.role_key().items() if coded]
    entries += [f"{texts.short(day)} {means}" for day, means in texts.combined_key().items()]
    entries += [f"{texts.off} day off"] if texts.off else []
    if key.ward.spec.is_flexible and key.ward.spec.has_breaks:
        entries.append("@ the start of a break")
    leave = texts.used_leave_key().items()
    entries += [f"{code or _LEAVE_MARK} {means}" for code, means in leave if code or coded]
    return "   |   ".join(entries)


def _follow_edits(
    sheet: SheetWriter, period: Period, key: Key, colours: list[Colour], codes: dict[str, str]
) -> None:
    """Offer a list in each cell, and colour it by what is typed.

    The fixed fills remain for viewers that apply no rules.
    """
    ward = period.ward
    rows = range(DATES + 1, DATES + len(ward.staff) + 1)
    every_day = [range(FIRST_DAY, FIRST_DAY + ward.days)]
    # A shift from the list would lack its breaks, and no list holds all flexible times.
    if not (ward.spec.has_breaks or ward.spec.is_flexible):
        sheet.offer_list(rows, every_day[0], key.cells("cell", len(key.offered)))
    openings = [mark for mark, used in ((" @", ward.spec.has_breaks), (" [", ward.tasks)) if used]
    for text, day, _ in key.entries:
        if day:
            colour = colours[day[0].shift]
            sheet.colour_text(rows, every_day, text, colour, shown=codes.get(text))
            for opening in openings:
                sheet.colour_text(rows, every_day, text + opening, colour, whole=False)
        elif text != key.texts.off:
            sheet.colour_text(rows, every_day, text, _LEAVE, shown=codes.get(text))
    for shift, colour in zip(ward.spec.shifts, colours, strict=True):
        unnamed = shift.flexible and sum(s.flexible is not None for s in ward.spec.shifts) == 1
        for opening in [f"{shift.name} ", *digits * bool(unnamed)] if shift.flexible else ():
            sheet.colour_text(rows, every_day, opening, colour, whole=False)
    for weekend, fill in (True, SHADE), (False, "FFFFFF"):
        columns = (day.day + FIRST_DAY for day in period.days if day.weekend == weekend)
        days = [range(column, column + 1) for column in columns]
        for text in dict.fromkeys(["", "off", key.texts.off]):
            sheet.colour_text(rows, days, text, Colour(fill, MUTED))
