"""The frame of a sheet with a column for each day: titles, the days' headings and its pages."""

import textwrap
from collections.abc import Iterable, Sequence

from rich.cells import cell_len

from rostergen.report.period import Heading, Period, span
from rostergen.report.workbook.sheet import HEAD, TITLE, Look, SheetWriter

DATES = 5  # the row that names the days, under the title, two notes and the weekdays
FIRST_DAY = 2  # the column of day 0

MOST_DAYS = 35  # on one page
_WIDEST_PAGE = 220  # characters; more would print too small to read
_WIDEST_MONTH = 320  # a month is still better on one page in small print than on two
_ROOM_FOR_A_DATE = 6  # characters

Note = tuple[str, Look]


def frame(
    sheet: SheetWriter,
    period: Period,
    *,
    corner: str,
    labels: Iterable[str],
    width: float,
    notes: Sequence[Note],
    further: Sequence[float] = (),
    most_days: int = MOST_DAYS,
) -> None:
    """`width` is that of a day's column, and `further` those of any columns after the last day."""
    first = min(40, max([12, *map(cell_len, labels)]) + 2)
    days, rest = period.days, first + sum(further)
    if len(days) <= most_days and rest + width * len(days) <= _WIDEST_MONTH:
        pages = [days]
    else:
        pages = period.pages(max(1, min(most_days, int((_WIDEST_PAGE - first) / width))))
    sheet.widths([first, *[width] * len(days), *further])
    for page in pages:
        # The first column is on every page, so titles start beside it.
        column, name = page[0].day + FIRST_DAY, period.ward.spec.name
        title = f"{name}: {span(days)}" if page is pages[0] else f"{name}, continued: {span(page)}"
        sheet.put(1, column, title, TITLE)
    narrowest = width * min(map(len, pages)) + (sum(further) if len(pages) == 1 else 0)
    for row, (text, look) in enumerate(notes, 2):
        lines = len(textwrap.wrap(text, max(1, int(narrowest))))
        for page in pages:
            columns = range(page[0].day + FIRST_DAY, page[-1].day + FIRST_DAY + 1)
            if lines > 1:  # one line may run over its neighbours, but not off the page
                more = len(further) if len(pages) == 1 else 0
                sheet.put_across(row, range(columns.start, columns.stop + more), text, look, lines)
            else:
                sheet.put(row, columns.start, text, look)
    sheet.put(DATES - 1, 1, None, Look(HEAD))
    sheet.put(DATES, 1, corner, Look(HEAD, bold=True))
    for heading in days:
        _heading(sheet, heading, _date_format(days), narrow=width < _ROOM_FOR_A_DATE)
    sheet.keep_in_view(DATES, columns=1)
    ends = [page[-1].day + FIRST_DAY for page in pages]
    ends[-1] += len(further)
    if len(pages) > 1:
        widest = max(first + width * max(map(len, pages)), rest + width * len(pages[-1]))
        sheet.print_across(ends, widest)
    else:
        sheet.print_grid(ends[0], rest + width * len(days))


def _date_format(days: Sequence[Heading]) -> str:
    """Dates show their month unless the title names it, so that a copy saved as CSV reads back."""
    first, last = days[0].date, days[-1].date
    if first is None or last is None:
        return "0"
    return "d" if first == last.replace(day=1) and len(days) >= 28 else "d mmm"


def _heading(sheet: SheetWriter, heading: Heading, format: str, narrow: bool) -> None:
    fill = "CBD3DE" if heading.weekend else HEAD
    look = Look(fill, align="center", opens_week=heading.opens_week)
    size = 7 if narrow and format == "d mmm" else look.size
    dated = look._replace(bold=True, shrink=True, size=size, format=format)
    sheet.put(DATES - 1, heading.day + FIRST_DAY, heading.weekday, look)
    sheet.put(DATES, heading.day + FIRST_DAY, heading.date or heading.day, dated)
