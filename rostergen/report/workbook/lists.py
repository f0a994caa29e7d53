"""The sheets that are plain lists: each person's totals, and the penalties."""

import textwrap
from collections.abc import Sequence
from fractions import Fraction

from rich.cells import cell_len

from rostergen.report.people import personal_totals, shown_measures
from rostergen.report.period import Period, span
from rostergen.report.report import Report
from rostergen.report.wording import headline, who
from rostergen.report.workbook.sheet import HEAD, NOTE, RED, TITLE, Look, Sheet

_HEADER = 3
_WIDEST = 64

Row = Sequence[str | int | Fraction]


def people_sheet(sheet: Sheet, report: Report, period: Period) -> None:
    measures = shown_measures(report.ward)
    rows = [
        [totals.name, *(round(getattr(totals, measure), 2) for measure in measures)]
        for totals in personal_totals(report, period)
    ]
    sheet.put(1, 1, f"{report.ward.spec.name}: people", TITLE)
    sheet.put(2, 1, span(period.days), NOTE)
    _table(sheet, ["employee", *measures], rows, texts=1)


def penalties_sheet(sheet: Sheet, report: Report, period: Period) -> None:
    rows: list[Row] = [
        [
            penalty.rule,
            who(report.ward, penalty),
            period.when(penalty.days),
            penalty.message,
            "hard" if penalty.hard else penalty.cost,
        ]
        for total in report.rule_totals()
        for penalty in total.penalties
    ]
    sheet.put(1, 1, f"{report.ward.spec.name}: penalties", TITLE)
    sheet.put(2, 1, headline(report), NOTE)
    _table(sheet, ["rule", "employee", "when", "what", "cost"], rows, texts=4)


def _table(sheet: Sheet, header: Sequence[str], rows: Sequence[Row], texts: int) -> None:
    """The first `texts` columns hold words, and the rest figures."""
    widths = [
        min(_WIDEST, max(10, *(cell_len(str(row[column])) for row in [header, *rows]))) + 3
        for column in range(len(header))
    ]
    for column, title in enumerate(header, 1):
        align = "left" if column <= texts else "center"
        sheet.put(_HEADER, column, title, Look(HEAD, bold=True, align=align))
    text, figure, hard = (
        Look(wrap=True),
        Look(align="center"),
        Look(ink=RED, bold=True, align="center"),
    )
    for line, row in enumerate(rows, _HEADER + 1):
        for column, value in enumerate(row, 1):
            look = text if column <= texts else hard if value == "hard" else figure
            sheet.put(line, column, value, look)
        longest = max((str(value) for value in row), key=len)
        sheet.lines(line, len(textwrap.wrap(longest, _WIDEST)) if len(longest) > _WIDEST else 1)
    sheet.widths(widths)
    sheet.keep_in_view(_HEADER)
    sheet.filter_below(_HEADER, len(header))
    sheet.print_as(len(header), landscape=texts > 1)
