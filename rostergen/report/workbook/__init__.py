"""The roster as a coloured workbook that prints well and reads back after editing."""

import io

from xlsxwriter import Workbook

from rostergen.report.period import Period
from rostergen.report.report import Report
from rostergen.report.workbook.grids import cover_sheet, roster_sheet
from rostergen.report.workbook.lists import penalties_sheet, people_sheet
from rostergen.report.workbook.sheet import Sheet


def workbook(report: Report) -> bytes:
    buffer = io.BytesIO()
    book = Workbook(buffer, {"in_memory": True})
    book.set_properties({"author": "rostergen"})
    period = Period(report.ward)
    for title, fill in (
        ("Roster", roster_sheet),
        ("Cover", cover_sheet),
        ("People", people_sheet),
        ("Penalties", penalties_sheet),
    ):
        fill(Sheet(book, title), report, period)
    book.close()
    return buffer.getvalue()
