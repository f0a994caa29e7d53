"""Lays the roster out in blocks of whole weeks that fit a terminal's width."""

from collections.abc import Callable, Iterator, Sequence

from rich.cells import cell_len, set_cell_size
from rich.segment import Segment, Segments
from rich.style import Style

from rostergen.data.ward import Day
from rostergen.report.colours import shift_colours
from rostergen.report.labels import clock_times, short_codes
from rostergen.report.people import leave_days
from rostergen.report.period import Heading, Period, span, weeks
from rostergen.report.report import Report
from rostergen.report.wording import counted

_OFF, _LEAVE = ".", "-"
_LEAST_NAME = 10  # names are cut no shorter to keep a period in one block
_BOLD, _DIM = Style(bold=True), Style(dim=True)
_NEW_LINE = Segment.line()


def grid(
    report: Report, period: Period, width: int, shown: Callable[[str], str], most_rows: int | None
) -> Segments:
    """Only the blocks that fit in `most_rows`, but at least one. Unused people have no row.

    Segments, not a rich Table: a year of 150 people has 55,000 cells to measure and wrap.
    """
    return Segments(list(_Grid(report, period, width, shown).segments(most_rows)))


class _Grid:
    def __init__(
        self, report: Report, period: Period, width: int, shown: Callable[[str], str]
    ) -> None:
        spec = report.ward.spec
        self.ward, self.period, self.width, self.shown = report.ward, period, width, shown
        unused = set(report.findings.unused)
        lines = {at: line for at, line in enumerate(report.roster or ()) if at not in unused}
        self.staff, self.roster = [report.ward.staff[at] for at in lines], list(lines.values())
        self.shifts = short_codes([shown(shift.name) for shift in spec.shifts])
        self.roles = short_codes([shown(role) for role in spec.roles])
        self.styles = [Style(color=f"#{c.ink}", bgcolor=f"#{c.fill}") for c in shift_colours(spec)]
        self.leave = [leave_days(person) for person in self.staff]
        codes = {day: self._code(day) for day in {day for line in self.roster for day in line}}
        self.step = 1 + max([1, *map(cell_len, codes.values())])
        self.cells = {
            day: Segment(set_cell_size(code, self.step), self.styles[day[0].shift])
            for day, code in codes.items()
            if day
        }

    def segments(self, most_rows: int | None) -> Iterator[Segment]:
        names, pages = self._layout()
        if most_rows is not None:
            pages = pages[: max(1, most_rows // max(1, len(names)))]
        off, leave = (Segment(mark.ljust(self.step), _DIM) for mark in (_OFF, _LEAVE))
        for page in pages:
            yield from self._header(page, cell_len(names[0]) if names else 0)
            for name, line, away in zip(names, self.roster, self.leave, strict=True):
                yield Segment(name)
                for heading in page:
                    if heading.opens_week or heading is page[0]:
                        yield Segment(" ")
                    if duties := line[heading.day]:
                        yield self.cells[duties]
                    else:
                        yield leave if heading.day in away else off
                yield _NEW_LINE
            yield _NEW_LINE
        yield from self._key()
        if later := len(self.period.days) - sum(map(len, pages)):
            note = f"{counted(later, 'more day')}: send the output to a file or a pager, or use -o."
            yield from (Segment(note, _BOLD), _NEW_LINE)

    def _code(self, day: Day) -> str:
        return "+".join(
            self.shifts[duty.shift] + ("" if duty.role is None else f"/{self.roles[duty.role]}")
            for duty in day
        )

    def _layout(self) -> tuple[list[str], list[list[Heading]]]:
        """The names, padded to one width, and the days of each block."""
        names = [self.shown(person.name) for person in self.staff]
        longest = max(map(cell_len, names), default=0)
        days = self.period.days
        spare = self.width - len(days) * self.step - len(weeks(days))
        if spare >= min(longest, _LEAST_NAME):
            cut = [_fitted(name, min(longest, spare)) for name in names]
            if len(set(cut)) == len(set(names)):
                return cut, [days]
        column = min(longest, self.width // 2)
        room = self.width - column
        most = room // (7 * self.step + 1) * 7 or max(1, (room - 2) // self.step)
        return [_fitted(name, column) for name in names], self.period.pages(most)

    def _header(self, page: Sequence[Heading], indent: int) -> Iterator[Segment]:
        yield from (Segment(span(page), _BOLD), _NEW_LINE)
        dates = letters = " " * indent
        for week in weeks(page):
            room = len(week) * self.step
            label = week[0].short if len(week[0].short) <= room else str(week[0].number)
            dates += " " + (label if len(label) <= room else "").ljust(room)
            letters += " " + "".join(day.weekday[: self.step - 1].ljust(self.step) for day in week)
        yield from (Segment(dates.rstrip()), _NEW_LINE, Segment(letters.rstrip(), _DIM), _NEW_LINE)

    def _key(self) -> Iterator[Segment]:
        spec = self.ward.spec
        entries = [
            (Segment(code, style), f"{shift.name} {clock_times(shift)}".rstrip())
            for code, style, shift in zip(self.shifts, self.styles, spec.shifts, strict=True)
            if code != shift.name or shift.start is not None
        ]
        entries += [
            (Segment(f"/{code}"), f"as {role}")
            for code, role in zip(self.roles, spec.roles, strict=True)
        ]
        entries.append((Segment(_OFF), "off"))
        if any(self.leave):
            entries.append((Segment(_LEAVE), "leave"))
        used = 0
        for code, meaning in entries:
            text = " " + self.shown(meaning)
            size = code.cell_length + cell_len(text)
            if used:
                fits = used + 3 + size <= self.width
                yield Segment("   ") if fits else _NEW_LINE
                used = used + 3 if fits else 0
            yield from (code, Segment(text))
            used += size
        yield _NEW_LINE


def _fitted(name: str, width: int) -> str:
    if cell_len(name) <= width:
        return set_cell_size(name, width)
    return set_cell_size(name, width - 1) + "~"
