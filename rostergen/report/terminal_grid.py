"""Lays the roster out in blocks of whole weeks that fit a terminal's width."""

import re
from collections.abc import Callable, Iterator, Sequence

from rich.cells import cell_len, set_cell_size
from rich.segment import Segment, Segments
from rich.style import Style

from rostergen.report.cells import CellTexts
from rostergen.report.colours import shift_colours
from rostergen.report.labels import clock_times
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
        self.texts = texts = CellTexts(report.ward)
        self.styles = [Style(color=f"#{c.ink}", bgcolor=f"#{c.fill}") for c in shift_colours(spec)]
        codes = {day: shown(texts.short(day)) for day in {d for line in self.roster for d in line}}
        widest = max(map(cell_len, codes.values()), default=0)
        if spec.is_flexible and _LEAST_NAME + 7 * (widest + 1) > width:
            # A week of `0715-1345` fits 80 columns, and one of `07:15-13:45` does not.
            codes = {day: re.sub(r"(?<=\d\d):(?=\d\d)", "", code) for day, code in codes.items()}
        self.off, self.leave_key = shown(texts.off) or _OFF, texts.used_leave_key()
        free: dict[str | None, str] = {code: shown(code) or _LEAVE for code in self.leave_key}
        free[None] = self.off
        self.step = 1 + max(map(cell_len, [*free.values(), *codes.values()]))
        self.free = {
            code: Segment(set_cell_size(text, self.step), _DIM) for code, text in free.items()
        }
        self.cells = {
            day: Segment(set_cell_size(code, self.step), self.styles[day[0].shift])
            for day, code in codes.items()
            if day
        }

    def segments(self, most_rows: int | None) -> Iterator[Segment]:
        names, pages = self._layout()
        if most_rows is not None:
            pages = pages[: max(1, most_rows // max(1, len(names)))]
        for page in pages:
            yield from self._header(page, cell_len(names[0]) if names else 0)
            for name, line, person in zip(names, self.roster, self.staff, strict=True):
                yield Segment(name)
                for heading in page:
                    if heading.opens_week or heading is page[0]:
                        yield Segment(" ")
                    if duties := line[heading.day]:
                        yield self.cells[duties]
                    else:
                        yield self.free[self.texts.leave(person, heading.day)]
                yield _NEW_LINE
            yield _NEW_LINE
        yield from self._key()
        if later := len(self.period.days) - sum(map(len, pages)):
            note = f"{counted(later, 'more day')}: send the output to a file or a pager, or use -o."
            yield from (Segment(note, _BOLD), _NEW_LINE)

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
        beside_a_week = self.width - 7 * self.step - 1
        if self.ward.spec.is_flexible and _LEAST_NAME - 1 <= beside_a_week < column:
            is_clear = len({_fitted(name, beside_a_week) for name in names}) == len(set(names))
            column = beside_a_week if is_clear else column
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
        spec, texts, shown = self.ward.spec, self.texts, self.shown
        entries = [
            (Segment(shown(code), style), f"{shift.name} {clock_times(shift)}".rstrip())
            for code, style, shift in zip(texts.shifts, self.styles, spec.shifts, strict=True)
            if code != shift.name or shift.start is not None
        ]
        entries += [
            (Segment(shown(texts.short(day)), self.styles[day[0].shift]), meaning)
            for day, meaning in texts.combined_key().items()
        ]
        entries += [(Segment(f"/{shown(code)}"), what) for code, what in texts.role_key().items()]
        entries.append((Segment(self.off), "off"))
        entries += [(Segment(shown(code) or _LEAVE), what) for code, what in self.leave_key.items()]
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
