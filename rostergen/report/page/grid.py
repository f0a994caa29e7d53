"""The cells of the page's grid, as markup."""

from collections.abc import Sequence
from functools import cache
from itertools import groupby

from markupsafe import Markup, escape

from rostergen.data.pinning import bare
from rostergen.data.ward import Day, Duty
from rostergen.data.written import times_text
from rostergen.report.cells import CellTexts
from rostergen.report.marks import Marks
from rostergen.report.period import MONTHS, Heading, Period, weeks
from rostergen.report.report import Report


class GridMarkup:
    """A year of 150 people has 55,000 cells, so each distinct day is marked up only once."""

    def __init__(self, report: Report, period: Period) -> None:
        self.staff, self.texts = report.ward.staff, CellTexts(report.ward)
        self.roster = report.roster or ()
        self.marks = Marks(report)
        marked_up = cache(self._day)
        distinct = {day for line in self.roster for day in line}
        self._days = {day: marked_up(bare(day)) for day in distinct}
        self.has_times = any(shift.flexible for shift in report.ward.spec.shifts)
        self.columns = [
            " ".join(name for name, holds in (("we", day.weekend), ("wk", day.opens_week)) if holds)
            for day in period.days
        ]

    def cells(self, person: int, days: Sequence[Heading]) -> Markup:
        line, cells = self.roster[person], []
        for heading in days:
            day = heading.day
            look, content = self._days[line[day]]
            if not line[day] and (code := self.texts.leave(self.staff[person], day)) is not None:
                look, content = "leave coded" if code else "leave", str(escape(code))
            marked = self.marks.cells.get((person, day))
            cells.append(f"<td{self.attributes(marked, self.columns[day], look)}>{content}</td>")
        return Markup("".join(cells))

    def attributes(self, marked: list[int] | None, *classes: str) -> Markup:
        """`data-p` lists the penalties on a cell, which the script finds as rows `p0`, `p1`, ..."""
        names = " ".join(filter(None, (*classes, self.marks.severity(marked))))
        text = f' class="{names}"' if names else ""
        if marked:
            text += f' tabindex="0" data-p="{" ".join(map(str, marked))}"'
        return Markup(text)

    def _day(self, day: Day) -> tuple[str, str]:
        if not day:
            return "off" if self.texts.off else "", str(escape(self.texts.off))
        if self.texts.own(day):
            return f"s{day[0].shift}", str(escape(self.texts.short(day)))
        if len(day) == 1:
            return f"s{day[0].shift}", self._duty(day[0])
        parts = "".join(f'<div class="s{duty.shift}">{self._duty(duty)}</div>' for duty in day)
        return "split", parts

    def _duty(self, duty: Duty) -> str:
        role = "" if duty.role is None else f"<small>{escape(self.texts.roles[duty.role])}</small>"
        name = (
            f"{escape(self.texts.shifts[duty.shift]) if self.texts.needs_name(duty) else ''}{role}"
        )
        if duty.times is None:
            return name
        start, end = times_text(*duty.times).split("-")
        return f'{name}<span class="times"><span>{start}</span><span>{end}</span></span>'


def bands(days: Sequence[Heading]) -> list[tuple[str, int]]:
    """The months (or, without dates, the weeks) above the columns, each with its width in days."""
    if days[0].date is None:
        return [(f"Week {week[0].week + 1}", len(week)) for week in weeks(days)]
    dates = [day.date for day in days if day.date]
    found = []
    for (year, month), inside in groupby(dates, lambda date: (date.year, date.month)):
        width = len(list(inside))
        found.append((f"{MONTHS[month - 1]} {year}" if width > 3 else MONTHS[month - 1][:3], width))
    return found
