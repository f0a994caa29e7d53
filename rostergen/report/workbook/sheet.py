"""Writes styled cells to one worksheet, and sets it up for printing.

XlsxWriter writes a large grid in a third of the time of openpyxl, which reads the tables.
"""

import datetime
import re
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_range, xl_rowcol_to_cell

from rostergen.report.colours import Colour
from rostergen.report.wording import plain_number

INK, MUTED, SHADE, HEAD = "1B2430", "5D6878", "EEF1F5", "E1E6ED"
AMBER, RED = "D97706", "C62828"
SHORT, OVER = "FDD9A0", "D6E6FA"  # the fills of too few people, and of too many
_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_LONGEST_TEXT = 32767
_LONGEST_LITERAL = 255  # Excel refuses a longer text in a rule
_LONGEST_FORMULA = 8192  # Excel takes a file with a longer one for damaged
_THIN, _THICK = 1, 5
_A4 = 9

# Columns are measured in digits of the default font. So many fit across landscape A4 even where
# a wide font stands in for it.
_PAGE_WIDTH = 110
_PADDING = 5 / 7  # what the library adds to every width
_PAGE_HEIGHT = 510  # points, down landscape A4 within the margins
_ROW_HEIGHT = 20  # points, for one line of text
_LEAST_SCALE = 0.45  # a grid is not shrunk further to keep all its rows on one page


class Formula(NamedTuple):
    text: str
    value: int | Fraction  # stored with it, for programs that calculate nothing


Value = str | int | Fraction | datetime.date | Formula | None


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
    edged: bool = False  # white lines above and below set it off from the next row's fill
    top: bool = False  # its text stands at the top of a high row


TITLE = Look(bold=True, size=14, ruled=False)
NOTE = Look(ink=MUTED, ruled=False)


class SheetWriter:
    """Rows and columns count from 1, as a spreadsheet shows them."""

    def __init__(self, book: Workbook, title: str) -> None:
        self._book, self._cells = book, book.add_worksheet(title)
        self._formats: dict[Look, object] = {}
        self._last_row = 1
        self._cells.hide_gridlines(2)
        self._cells.set_row(0, 24)

    def put(self, row: int, column: int, value: Value, look: Look) -> None:
        if isinstance(value, Formula):
            if len(value.text) < _LONGEST_FORMULA:
                cached = plain_number(value.value)
                self._cells.write_formula(
                    row - 1, column - 1, value.text, self._format(look), cached
                )
                self._last_row = max(self._last_row, row)
                return
            value = value.value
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
        content = plain_number(value) if type(value) is Fraction else value
        write(row - 1, column - 1, content, self._format(look))
        self._last_row = max(self._last_row, row)

    def put_parts(
        self, row: int, column: int, parts: Sequence[tuple[str, Look]], look: Look
    ) -> None:
        """Write one text whose parts have the fonts of their own looks."""
        if len(parts) < 2:
            text, font = parts[0]
            self.put(row, column, text, look._replace(bold=font.bold, size=font.size))
            return
        runs = [each for text, font in parts for each in (self._format(font), _cell_text(text))]
        self._cells.write_rich_string(row - 1, column - 1, *runs, self._format(look))
        self._last_row = max(self._last_row, row)

    def put_bar(self, row: int, columns: range, text: str, look: Look) -> None:
        """Fill the cells. The text starts in the first, and runs on over the blank ones."""
        if columns:
            self.put(row, columns[0], text, look)
        filled = self._format(look)
        for column in columns[1:]:
            self._cells.write_blank(row - 1, column - 1, None, filled)

    def put_across(self, row: int, columns: range, text: str, look: Look, lines: int) -> None:
        """Write a text of so many lines in cells that are merged."""
        look = look._replace(wrap=True)
        if len(columns) > 1:
            self._cells.merge_range(row - 1, columns[0] - 1, row - 1, columns[-1] - 1, "")
        self.put(row, columns[0], text, look)
        self.lines(row, lines)

    def widths(self, widths: Sequence[float]) -> None:
        for column, width in enumerate(widths):
            self._cells.set_column(column, column, width - _PADDING)

    def lines(self, row: int, count: int, points: float = 13) -> None:
        """Make a row high enough for so many lines: not every program fits rows as it loads."""
        self._cells.set_row(row - 1, min(409, _ROW_HEIGHT + points * (count - 1)))

    def keep_in_view(self, rows: int, columns: int = 0) -> None:
        """These headings stay put as the sheet scrolls, and are printed on every page."""
        self._cells.freeze_panes(rows, columns)
        if rows:
            self._cells.repeat_rows(0, rows - 1)
        if columns:
            self._cells.repeat_columns(0, columns - 1)

    def filter_below(self, row: int, columns: int) -> None:
        self._cells.autofilter(row - 1, 0, self._last_row - 1, columns - 1)

    def colour_text(
        self,
        rows: range,
        columns: Sequence[range],
        text: str,
        colour: Colour,
        *,
        whole: bool = True,
        shown: str | None = None,
    ) -> None:
        """Colour those of the cells that hold `text`: as their `whole` content, or at its start.

        They then show `shown` in its place, if that is given.
        """
        areas = [xl_range(rows[0] - 1, each[0] - 1, rows[-1] - 1, each[-1] - 1) for each in columns]
        quoted = literal(text)
        if areas and len(quoted) <= _LONGEST_LITERAL:
            properties = {"font_color": f"#{colour.ink}", "bg_color": f"#{colour.fill}"}
            if shown and shown != text and '"' not in shown:
                properties["num_format"] = f";;;{literal(shown)}"
            look = self._book.add_format(properties)
            rule = {"type": "cell", "criteria": "==", "value": quoted, "format": look}
            if not whole:
                test = f"=LEFT({areas[0].partition(':')[0]},LEN({quoted}))={quoted}"
                rule = {"type": "formula", "criteria": test, "format": look}
            self._cells.conditional_format(areas[0], {**rule, "multi_range": " ".join(areas)})

    def colour_numbers(
        self, places: Sequence[tuple[int, int]], test: str, limit: int, fill: str
    ) -> None:
        """Fill the cells at these rows and columns while their number is "<" or ">" `limit`."""
        cells = [xl_rowcol_to_cell(row - 1, column - 1) for row, column in places]
        look = self._book.add_format({"bold": True, "bg_color": f"#{fill}"})
        rule = {"type": "cell", "criteria": test, "value": limit, "format": look}
        self._cells.conditional_format(cells[0], {**rule, "multi_range": " ".join(cells)})

    def offer_list(self, rows: range, columns: range, source: str) -> None:
        """Give the cells a drop-down list of the texts in `source`. Others may still be typed."""
        rule = {"validate": "list", "source": f"={source}", "show_error": False}
        self._cells.data_validation(
            rows[0] - 1, columns[0] - 1, rows[-1] - 1, columns[-1] - 1, rule
        )

    def print_grid(self, columns: int, width: float) -> None:
        """One landscape page wide, and also one long unless that takes very small print."""
        self._set_up_page(columns, landscape=True)
        scale = _PAGE_HEIGHT / (_ROW_HEIGHT * self._last_row)
        self._cells.fit_to_pages(1, 1 if scale >= min(_LEAST_SCALE, _PAGE_WIDTH / width) else 0)

    def print_as(self, columns: int, landscape: bool) -> None:
        """One page wide, and as many long as it takes."""
        self._set_up_page(columns, landscape)
        self._cells.fit_to_pages(1, 0)

    def print_across(self, ends: Sequence[int], widest: float) -> None:
        """A page up to each of `ends`, at a fixed scale: Excel ignores breaks when it fits."""
        self._set_up_page(ends[-1], landscape=True)
        self._cells.set_v_pagebreaks(list(ends[:-1]))
        self._cells.set_print_scale(max(10, min(100, int(100 * _PAGE_WIDTH / widest))))

    def print_down(self, ends: Sequence[int], columns: int, width: float) -> None:
        """A landscape page down to each of the rows `ends`, or more if they do not fit."""
        self._set_up_page(columns, landscape=True)
        self._cells.set_h_pagebreaks(list(ends[:-1]))
        self._cells.set_print_scale(max(10, min(100, int(100 * _PAGE_WIDTH / width))))

    def _format(self, look: Look) -> object:
        if look not in self._formats:
            self._formats[look] = self._book.add_format(_properties(look))
        return self._formats[look]

    def _set_up_page(self, columns: int, landscape: bool) -> None:
        if landscape:
            self._cells.set_landscape()
        self._cells.set_paper(_A4)
        self._cells.set_margins(left=0.4, right=0.4, top=0.5, bottom=0.6)
        self._cells.set_footer("&C&A, page &P of &N")
        self._cells.print_area(0, 0, self._last_row - 1, columns - 1)


def literal(text: str) -> str:
    """The text as a formula writes it."""
    return '"' + _cell_text(text).replace('"', '""') + '"'


def _cell_text(text: str) -> str:
    return _NOT_XML.sub(" ", text)[:_LONGEST_TEXT]


def _properties(look: Look) -> dict[str, Any]:
    return {
        "font_name": "Arial",
        "font_size": look.size,
        "font_color": f"#{look.ink}",
        "bold": look.bold,
        "align": look.align,
        "valign": "top" if look.top else "vcenter",
        "text_wrap": look.wrap,
        "shrink": look.shrink,
        "num_format": look.format,
        "quote_prefix": look.quoted,
        **({"bg_color": f"#{look.fill}"} if look.fill else {}),
        **_borders(look),
    }


def _borders(look: Look) -> dict[str, Any]:
    if look.edged:
        return {"top": _THIN, "bottom": _THIN, "top_color": "#FFFFFF", "bottom_color": "#FFFFFF"}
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
