"""The sheet `Summary`: the verdict, the warnings, and what was read."""

import textwrap
from collections.abc import Iterator

from rostergen.report.period import Period, span
from rostergen.report.report import Report
from rostergen.report.wording import amount, counted, standing, verdict, with_quotes
from rostergen.report.workbook.sheet import HEAD, NOTE, RED, TITLE, Look, SheetWriter

_LABELS, _TEXTS = 28, 100  # the widths of the two columns


def summary_sheet(sheet: SheetWriter, report: Report, period: Period) -> None:
    sheet.put(1, 1, f"{report.ward.spec.name}: {span(period.days)}", TITLE)
    sheet.put(2, 1, "About the roster as it was written, before any edits.", NOTE)
    for row, (label, text) in enumerate(_rows(report), 4):
        look = Look(wrap=True, ink=RED) if label == "Warning" else Look(wrap=True)
        sheet.put(row, 1, label, look._replace(fill=HEAD, bold=True))
        sheet.put(row, 2, with_quotes(text), look)
        parts = textwrap.wrap(text, _TEXTS - 5), textwrap.wrap(label, _LABELS - 2)
        sheet.lines(row, max(1, *map(len, parts)))
    sheet.widths([_LABELS, _TEXTS])
    sheet.print_as(2, landscape=True)


def _rows(report: Report) -> Iterator[tuple[str, str]]:
    hard = sum(penalty.hard for penalty in report.penalties)
    broken = f": {counted(hard, 'breach', 'breaches')} of hard rules, listed in Penalties"
    yield "Result", verdict(report) + (broken if hard else ": every hard rule is kept")
    for label, cost, bound in report.costs:
        yield label, ", ".join(filter(None, [amount(cost), standing(cost, bound)]))
    for line in report.uncovered.lines() if report.uncovered else ():
        yield "Left uncovered", line.strip()
    for warning in report.ward.warnings:
        yield "Warning", warning.text(folders=False)
    for debt in report.owed:
        yield "Still owed", debt.message
    for note in report.stats.get("notes", ()):
        yield "Note", note
    if report.ward.summary:
        yield "Data", " ".join(report.ward.summary)
