"""The cells of a flexible ward's grid: the times in bold, and beneath them a line for each spell.

A cell still holds all that `check` reads, so it can be copied or moved like any other.
"""

import math
from collections.abc import Iterable, Iterator

from rich.cells import cell_len

from rostergen.data.pinning import bare
from rostergen.data.ward import Day, Duty, Ward
from rostergen.data.written import details
from rostergen.report.cells import CellTexts
from rostergen.report.workbook.sheet import Look, SheetWriter

LINE_HEIGHT = 11  # points

_LARGE, _SMALL = 10, 8  # points
_WIDEST = 40  # characters of the large font; a longer line is wrapped
_PAGE = 190  # characters; with more on a page, the small font could not be read

_Part = tuple[str, bool]  # a text, and whether it is large


class ListedCells:
    def __init__(self, ward: Ward, texts: CellTexts, days: Iterable[Day]) -> None:
        self._ward, self._texts = ward, texts
        self._parts = {day: list(self._parted(day)) for day in days}
        self._widths = {day: list(_line_widths(parts)) for day, parts in self._parts.items()}
        widest = max((width for lines in self._widths.values() for width in lines), default=0)
        self.width = min(_WIDEST, max(11, math.ceil(widest)))
        self.days_a_page = max(7, _PAGE // (self.width + 1))

    def lines(self, day: Day) -> int:
        return sum(math.ceil(width / self.width) for width in self._widths[day]) or 1

    def put(self, sheet: SheetWriter, row: int, column: int, day: Day, look: Look) -> None:
        fonts = {
            True: Look(ink=look.ink, size=_LARGE, bold=True),
            False: Look(ink=look.ink, size=_SMALL),
        }
        parts = [(text, fonts[is_large]) for text, is_large in self._parts[day]]
        sheet.put_parts(row, column, parts, look._replace(top=len(self._ward.spec.activities) > 1))

    def _parted(self, day: Day) -> Iterator[_Part]:
        if day and day == bare(day) and (code := self._texts.own(day)):
            yield code, True
            return
        for position, duty in enumerate(day):
            yield "+\n" * bool(position) + self._heading(duty), True
            if len(self._ward.spec.activities) == 1:  # there is nothing else to be on
                duty = duty._replace(spells=())
            if inside := details(self._ward, duty):
                breaks, bracket, listed = inside.partition(" [")
                yield breaks + bracket.replace(" ", "\n") + listed.replace("; ", ";\n"), False

    def _heading(self, duty: Duty) -> str:
        if duty.role is None and not self._texts.needs_name(duty):
            return self._texts.short((duty,))
        return self._texts.written(bare((duty,)))


def _line_widths(parts: list[_Part]) -> Iterator[float]:
    width = 0.0
    for text, is_large in parts:
        for number, line in enumerate(text.split("\n")):
            if number:
                yield width
                width = 0
            width += cell_len(line) * (1 if is_large else _SMALL / _LARGE)
    yield width
