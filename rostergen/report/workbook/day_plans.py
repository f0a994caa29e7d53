"""The sheet `Day plans`: who is at work and on which activity, along the clock, a page a day."""

from collections.abc import Iterator
from typing import NamedTuple

from rich.cells import cell_len

from rostergen.data.ward import Duty
from rostergen.data.written import clock_text, times_text
from rostergen.lang.spec import Spec
from rostergen.report.colours import Colour, activity_colours, shift_colours
from rostergen.report.labels import break_times, duty_text, worked_spells
from rostergen.report.period import Period, span
from rostergen.report.report import Report
from rostergen.report.workbook.sheet import HEAD, INK, MUTED, NOTE, TITLE, Look, SheetWriter

_COLUMN = 15  # minutes
_COLUMN_WIDTH, _TIMES_WIDTH = 2.2, 12  # characters
_FIRST = 3  # the column of the first quarter of an hour, after the name and the times
_BREAK, _PLAIN = Colour("FFFFFF", MUTED), Colour("E4E8EE", INK)


class _Bar(NamedTuple):
    start: int
    end: int
    text: str
    colour: Colour


def day_plans_sheet(sheet: SheetWriter, report: Report, period: Period) -> None:
    spec, staff = report.ward.spec, report.ward.staff
    days: list[list[tuple[int, int, str, Duty]]] = [[] for _ in period.days]
    for person, line in zip(staff, report.roster or (), strict=True):
        for day, duty in ((day, duty) for day, duties in enumerate(line) for duty in duties):
            start, end = duty.clock(spec)
            if start is not None and end is not None:
                days[day].append((start, end, person.name, duty))
    first = min((start for rows in days for start, *_ in rows), default=0) // 60 * 60
    last = max((end for rows in days for _, end, *_ in rows), default=first + 1)
    hours = range(first, last, 60)

    def column(clock: int) -> int:
        return _FIRST + round((min(max(clock, first), last) - first) / _COLUMN)

    sheet.put(1, 1, f"{spec.name}: day plans, {span(period.days)}", TITLE)
    sheet.put(2, 1, "To the nearest quarter of an hour. Make changes in the sheet Roster.", NOTE)
    row, ends, bars = 3, [], _Bars(spec)
    for heading, rows in zip(period.days, days, strict=True):
        head = Look(HEAD, bold=True, ruled=False)
        sheet.put_bar(row, range(1, _FIRST), heading.label, head)
        for hour in hours:
            columns = range(column(hour), column(hour) + 60 // _COLUMN)
            sheet.put_bar(row, columns, clock_text(hour), head._replace(size=8))
        for start, end, name, duty in sorted(rows, key=lambda each: each[:2]):
            row += 1
            sheet.put(row, 1, name, Look())
            sheet.put(row, 2, times_text(start, end), Look(size=9, align="center"))
            for bar in bars.of(duty):
                look = Look(*bar.colour, size=8, ruled=False, edged=True)
                sheet.put_bar(row, range(column(bar.start), column(bar.end)), bar.text, look)
        ends.append(row + 1)
        row += 2
    names, count = (
        min(30, max(14, *(cell_len(p.name) + 2 for p in staff))),
        60 // _COLUMN * len(hours),
    )
    sheet.widths([names, _TIMES_WIDTH, *[_COLUMN_WIDTH] * count])
    sheet.keep_in_view(0, columns=2)
    sheet.print_down(ends, _FIRST - 1 + count, names + _TIMES_WIDTH + _COLUMN_WIDTH * count)


class _Bars:
    def __init__(self, spec: Spec) -> None:
        self._spec = spec
        self._shifts, self._activities = shift_colours(spec), activity_colours(spec)

    def of(self, duty: Duty) -> Iterator[_Bar]:
        """The duty from end to end. A later bar is drawn over an earlier one."""
        spec, (start, end) = self._spec, duty.clock(self._spec)
        spells, breaks = worked_spells(spec, duty), break_times(spec, duty)
        held = sum(b - a for *_, a, b in spells) + sum(b - a for a, b in breaks)
        if start is not None and end is not None and held != end - start:
            name = "" if spells else duty_text(spec, duty._replace(times=None))
            yield _Bar(start, end, name, _PLAIN if spec.activities else self._shifts[duty.shift])
        for activity, opens, closes in spells:
            yield _Bar(opens, closes, spec.activities[activity].name, self._activities[activity])
        for opens, closes in breaks:
            yield _Bar(opens, closes, "break" if closes - opens >= 30 else "", _BREAK)
