"""Writes styled cells to one worksheet, and sets it up for printing.

XlsxWriter writes a large grid in a third of the time of openpyxl, which reads the tables.
"""

import datetime
import re
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_range

from rostergen.report.colours import Colour
from rostergen.report.wording import plain_number

INK, MUTED, SHADE, HEAD = "1B2430", "5D6878", "EEF1F5", "E1E6ED"
AMBER, RED = "D97706", "C62828"
_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_LONGEST_TEXT = 32767
_LONGEST_LITERAL = 255  # Excel refuses a longer text in a rule
_THIN, _THICK = 1, 5
_A4 = 9

# Columns are measured in digits of the default font. So many fit across landscape A4 even where
# a wide font stands in for it.
_PAGE_WIDTH = 110
_PADDING = 5 / 7  # what the library adds to every width

Value = str | int | Fraction | datetime.date | None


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
    quoted: bool = False  # still text after someone edits the cell


TITLE = Look(bold=True, size=14, ruled=False)
NOTE = Look(ink=MUTED, ruled=False)


class Sheet:
    """Rows and columns count from 1, as a spreadsheet shows them."""

    def __init__(self, book: Workbook, title: str) -> None:
        self._book, self._cells = book, book.add_worksheet(title)
        self._formats: dict[Look, object] = {}
        self._last_row = 1
        self._cells.hide_gridlines(2)
        self._cells.set_row(0, 24)

    def put(self, row: int, column: int, value: Value, look: Look) -> None:
        if value is None or value == "":
            write = self._cells.write_blank
        elif isinstance(value, str):
            write, value = self._cells.write_string, _cell_text(value)
            if value[0] in "=+-@'":
                look = look._replace(quoted=True)
        elif isinstance(value, datetime.date):
            write = self._cells.write_datetime
        else:
            write = self._cells.write_number
        if look not in self._formats:
            self._formats[look] = self._book.add_format(_properties(look))
        content = plain_number(value) if type(value) is Fraction else value
        write(row - 1, column - 1, content, self._formats[look])
        self._last_row = max(self._last_row, row)

    def widths(self, widths: Sequence[float]) -> None:
        for column, width in enumerate(widths):
            self._cells.set_column(column, column, width - _PADDING)

    def lines(self, row: int, count: int) -> None:
        """Make a row high enough for so many lines: not every program fits rows as it loads."""
        self._cells.set_row(row - 1, min(409, 7 + 13 * count))

    def keep_in_view(self, rows: int, columns: int = 0) -> None:
        """These headings stay put as the sheet scrolls, and are printed on every page."""
        self._cells.freeze_panes(rows, columns)
        self._cells.repeat_rows(0, rows - 1)
        if columns:
            self._cells.repeat_columns(0, columns - 1)

    def filter_below(self, row: int, columns: int) -> None:
        self._cells.autofilter(row - 1, 0, self._last_row - 1, columns - 1)

    def colour_text(
        self, rows: range, columns: Sequence[range], text: str, colour: Colour, whole: bool = True
    ) -> None:
        """Colour those of the cells that hold `text`: as their `whole` content, or at its start."""
        areas = [xl_range(rows[0] - 1, each[0] - 1, rows[-1] - 1, each[-1] - 1) for each in columns]
        literal = '"' + _cell_text(text).replace('"', '""') + '"'
        if areas and len(literal) <= _LONGEST_LITERAL:
            look = self._book.add_format(
                {"font_color": f"#{colour.ink}", "bg_color": f"#{colour.fill}"}
            )
            rule = {"type": "cell", "criteria": "==", "value": literal, "format": look}
            if not whole:
                test = f"=LEFT({areas[0].partition(':')[0]},LEN({literal}))={literal}"
                rule = {"type": "formula", "criteria": test, "format": look}
            self._cells.conditional_format(areas[0], {**rule, "multi_range": " ".join(areas)})

    def print_as(self, columns: int, landscape: bool) -> None:
        """One page wide, and as many long as it takes."""
        self._set_up_page(columns, landscape)
        self._cells.fit_to_pages(1, 0)

    def print_across(self, ends: Sequence[int], widest: float) -> None:
        """A page up to each of `ends`, at a fixed scale: Excel ignores breaks when it fits."""
        self._set_up_page(ends[-1], landscape=True)
        self._cells.set_v_pagebreaks(list(ends[:-1]))
        self._cells.set_print_scale(max(10, min(100, int(100 * _PAGE_WIDTH / widest))))

    def _set_up_page(self, columns: int, landscape: bool) -> None:
        if landscape:
            self._cells.set_landscape()
        self._cells.set_paper(_A4)
        self._cells.set_margins(left=0.4, right=0.4, top=0.5, bottom=0.6)
        self._cells.set_footer("&C&A, page &P of &N")
        self._cells.print_area(0, 0, self._last_row - 1, columns - 1)


def _cell_text(text: str) -> str:
    return _NOT_XML.sub(" ", text)[:_LONGEST_TEXT]


def _properties(look: Look) -> dict[str, Any]:
    return {
        "font_name": "Arial",
        "font_size": look.size,
        "font_color": f"#{look.ink}",
        "bold": look.bold,
        "align": look.align,
        "valign": "vcenter",
        "text_wrap": look.wrap,
        "shrink": look.shrink,
        "num_format": look.format,
        "quote_prefix": look.quoted,
        **({"bg_color": f"#{look.fill}"} if look.fill else {}),
        **_borders(look),
    }


def _borders(look: Look) -> dict[str, Any]:
    if not look.ruled:
        return {}
    if look.mark == "hard":
        return {"border": _THICK, "border_color": f"#{RED}"}
    return {
        "border": _THIN,
        "border_color": "#C9D0DA",
        **({"left_color": f"#{MUTED}"} if look.opens_week else {}),
        **({"bottom": _THICK, "bottom_color": f"#{AMBER}"} if look.mark else {}),
    }
