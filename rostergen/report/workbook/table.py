"""A sheet that is a plain list, with a title and a filter."""

import textwrap
from collections.abc import Sequence
from fractions import Fraction

from rich.cells import cell_len

from rostergen.report.wording import number
from rostergen.report.workbook.sheet import HEAD, NOTE, RED, TITLE, Look, SheetWriter

_HEADER = 3
FIRST_ROW = _HEADER + 1
_WIDEST = 64
_TEXT, _FIGURE = Look(wrap=True), Look(align="center")
_ALARM = Look(ink=RED, bold=True, align="center")

Row = Sequence[str | int | Fraction]


def fill_table(
    sheet: SheetWriter,
    titles: tuple[str, str],
    header: Sequence[str],
    rows: Sequence[Row],
    *,
    texts: int,
    alarm: str | None = None,
) -> None:
    """The first `texts` columns hold words. The rest hold figures, or `alarm`, which is red."""
    sheet.put(1, 1, titles[0], TITLE)
    sheet.put(2, 1, titles[1], NOTE)
    widths = [
        min(_WIDEST, max(10, *(cell_len(_shown(row[column])) for row in [header, *rows]))) + 3
        for column in range(len(header))
    ]
    for column, title in enumerate(header, 1):
        align = "left" if column <= texts else "center"
        sheet.put(_HEADER, column, title, Look(HEAD, bold=True, align=align))
    for line, row in enumerate(rows, FIRST_ROW):
        for column, value in enumerate(row, 1):
            look = _TEXT if column <= texts else _ALARM if value == alarm else _FIGURE
            sheet.put(line, column, value, look)
        longest = max((str(value) for value in row), key=len)
        sheet.lines(line, len(textwrap.wrap(longest, _WIDEST)) if len(longest) > _WIDEST else 1)
    sheet.widths(widths)
    sheet.keep_in_view(_HEADER)
    sheet.filter_below(_HEADER, len(header))
    sheet.print_as(len(header), landscape=texts > 1)


def _shown(value: str | int | Fraction) -> str:
    return value if isinstance(value, str) else number(value)
