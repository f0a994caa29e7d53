"""Writes styled cells to one worksheet, and sets it up for printing."""

import datetime
import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.worksheet import Worksheet

from rostergen.report.wording import plain_number

INK, MUTED, SHADE, HEAD = "1B2430", "5D6878", "EEF1F5", "E1E6ED"
AMBER, RED = "D97706", "C62828"
_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_LONGEST_TEXT = 32767

# Column widths are in characters; these fit between the margins of both A4 and Letter.
LANDSCAPE, PORTRAIT = 126, 92


@dataclass(frozen=True)
class Look:
    fill: str | None = None
    ink: str = INK
    bold: bool = False
    size: int = 10
    align: str = "left"
    wrap: bool = False
    ruled: bool = True
    opens_week: bool = False
    mark: str = ""  # "soft" or "hard"
    format: str = "General"


TITLE = Look(bold=True, size=14, ruled=False)
NOTE = Look(ink=MUTED, ruled=False)


class Sheet:
    def __init__(self, cells: Worksheet) -> None:
        self.cells = cells
        self._styles: dict[Look, str] = {}
        cells.sheet_view.showGridLines = False

    def put(
        self, row: int, column: int, value: str | int | Fraction | datetime.date | None, look: Look
    ) -> None:
        cell = self.cells.cell(row, column)
        cell.style = self._style(look)
        if isinstance(value, Fraction):
            cell.value = plain_number(value)
        elif not isinstance(value, str):
            cell.value = value
        elif value:
            cell.value = cell_text(value)
            cell.data_type = "s"  # openpyxl takes "=..." for a formula and "#N/A" for an error
            if value[0] in "=+-@'":
                cell.quotePrefix = True  # still text after someone edits the cell

    def widths(self, widths: Sequence[float]) -> None:
        for column, width in enumerate(widths, 1):
            self.cells.column_dimensions[get_column_letter(column)].width = width

    def lines(self, row: int, count: int) -> None:
        """Make a row high enough for so many lines: not every program fits rows as it loads."""
        self.cells.row_dimensions[row].height = 5 + 13 * count

    def print_as(self, width: float, landscape: bool, header_rows: int) -> None:
        """Scale `width` to a page. "Fit to page" would make Excel ignore the breaks at weeks."""
        setup = self.cells.page_setup
        setup.orientation = "landscape" if landscape else "portrait"
        setup.paperSize = 9  # A4
        setup.scale = max(10, min(100, int(100 * (LANDSCAPE if landscape else PORTRAIT) / width)))
        self.cells.page_margins = PageMargins(0.4, 0.4, 0.5, 0.6, 0.3, 0.3)
        self.cells.print_title_rows = f"1:{header_rows}"
        if footer := self.cells.oddFooter:
            footer.left.text, footer.right.text = "&A", "Page &P of &N"

    def _style(self, look: Look) -> str:
        """Named styles are made once; setting fonts and fills on each cell is many times slower."""
        if look not in self._styles:
            name = self._styles[look] = f"{self.cells.title} {len(self._styles) + 1}"
            style = NamedStyle(
                name,
                font=Font(name="Calibri", size=look.size, bold=look.bold, color=look.ink),
                fill=solid(look.fill) if look.fill else PatternFill(),
                border=_border(look),
                alignment=Alignment(look.align, "center", wrap_text=look.wrap),
                number_format=look.format,
                hidden=True,
            )
            self.cells.parent.add_named_style(style)
        return self._styles[look]


def cell_text(text: str) -> str:
    return _NOT_XML.sub(" ", text)[:_LONGEST_TEXT]


def solid(colour: str) -> PatternFill:
    return PatternFill("solid", fgColor=colour, bgColor=colour)


def _border(look: Look) -> Border:
    if not look.ruled:
        return Border()
    if look.mark == "hard":
        red = Side("thick", RED)
        return Border(red, red, red, red)
    rule = Side("thin", "C9D0DA")
    left = Side("thin", MUTED) if look.opens_week else rule
    return Border(left, rule, rule, Side("thick", AMBER) if look.mark else rule)
