"""Writes styled cells to one worksheet, and sets it up for printing."""

import datetime
import re
from collections.abc import Sequence
from copy import copy
from fractions import Fraction
from typing import Any, NamedTuple

from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.header_footer import HeaderFooterItem
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from rostergen.report.wording import plain_number

INK, MUTED, SHADE, HEAD = "1B2430", "5D6878", "EEF1F5", "E1E6ED"
AMBER, RED = "D97706", "C62828"
_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_LONGEST_TEXT = 32767

# Columns are measured in digits of the default font. So many fit across landscape A4 even where
# a wide font stands in for it.
_PAGE_WIDTH = 110


class Look(NamedTuple):
    fill: str | None = None
    ink: str = INK
    bold: bool = False
    size: int = 10
    align: str = "left"
    wrap: bool = False
    shrink: bool = False
    ruled: bool = True
    opens_week: bool = False
    mark: str = ""  # "soft" or "hard"
    format: str = "General"


TITLE = Look(bold=True, size=14, ruled=False)
NOTE = Look(ink=MUTED, ruled=False)


class Sheet:
    def __init__(self, cells: Worksheet) -> None:
        self.cells = cells
        self._styles: dict[Look, object] = {}
        cells.sheet_view.showGridLines = False

    def put(
        self, row: int, column: int, value: str | int | Fraction | datetime.date | None, look: Look
    ) -> None:
        cell = self.cells.cell(row, column)
        self._dress(cell, look)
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
        self.cells.row_dimensions[row].height = 7 + 13 * count

    def print_as(self, landscape: bool, header_rows: int) -> None:
        """One page wide, and as many long as it takes."""
        setup = self.cells.page_setup
        setup.orientation = "landscape" if landscape else "portrait"
        setup.paperSize = 9  # A4
        setup.fitToWidth, setup.fitToHeight = 1, 0
        self.cells.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        self.cells.page_margins = PageMargins(0.4, 0.4, 0.5, 0.6, 0.3, 0.3)
        self.cells.print_title_rows = f"1:{header_rows}"
        self.cells.HeaderFooter.oddFooter = HeaderFooterItem()
        self.cells.HeaderFooter.oddFooter.center.text = "&A, page &P of &N"

    def break_after(self, columns: Sequence[int], widest: float) -> None:
        """Several pages wide, at a fixed scale: Excel ignores breaks when it fits to pages."""
        for column in columns:
            self.cells.col_breaks.append(Break(column))
        self.cells.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=False)
        self.cells.page_setup.scale = max(10, min(100, int(100 * _PAGE_WIDTH / widest)))

    def _dress(self, cell: Any, look: Look) -> None:
        """Copy the indices of a style once made: setting its parts is many times slower."""
        if look in self._styles:
            cell._style = copy(self._styles[look])
            return
        cell.font = Font(name="Arial", size=look.size, bold=look.bold, color=look.ink)
        cell.fill = solid(look.fill) if look.fill else PatternFill()
        cell.border = _border(look)
        cell.alignment = Alignment(
            look.align, "center", wrap_text=look.wrap, shrink_to_fit=look.shrink
        )
        cell.number_format = look.format
        self._styles[look] = copy(cell._style)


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
