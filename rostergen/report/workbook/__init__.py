"""The roster as a coloured workbook that prints well and reads back after editing."""

import io

from xlsxwriter import Workbook

from rostergen.data.roster import DAY_PLANS
from rostergen.report.period import Period
from rostergen.report.report import Report
from rostergen.report.workbook.cover import cover_sheet
from rostergen.report.workbook.day_plans import day_plans_sheet
from rostergen.report.workbook.findings import (
    groups_sheet,
    lines_sheet,
    tasks_sheet,
    workload_sheet,
)
from rostergen.report.workbook.key import KEY_SHEET, key_sheet
from rostergen.report.workbook.lists import penalties_sheet, people_sheet
from rostergen.report.workbook.roster import roster_sheet
from rostergen.report.workbook.rotas import rotas_sheet
from rostergen.report.workbook.sheet import SheetWriter
from rostergen.report.workbook.summary import summary_sheet


def workbook(report: Report) -> bytes:
    buffer = io.BytesIO()
    book = Workbook(buffer, {"in_memory": True})
    book.set_properties({"author": "rostergen"})
    period, found = Period(report.ward), report.findings
    for title, fill, wanted in (
        ("Roster", roster_sheet, True),
        ("Rotas", rotas_sheet, report.rotas),
        (DAY_PLANS, day_plans_sheet, report.ward.spec.is_flexible),
        ("Cover", cover_sheet, report.ward.demand or not (found.workload or found.tasks)),
        ("Workload", workload_sheet, found.workload),
        ("Tasks", tasks_sheet, found.tasks),
        ("Groups", groups_sheet, found.cycles),
        ("Lines", lines_sheet, found.shared_lines),
        ("People", people_sheet, True),
        ("Penalties", penalties_sheet, True),
        ("Summary", summary_sheet, True),
        (KEY_SHEET, key_sheet, True),
    ):
        if wanted:
            fill(SheetWriter(book, title), report, period)
    book.close()
    return buffer.getvalue()
