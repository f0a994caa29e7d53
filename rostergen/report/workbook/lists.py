"""The sheets that are plain lists: each person's totals, and the penalties."""

from rostergen.report.people import personal_totals, shown_measures, standings
from rostergen.report.period import Period, span
from rostergen.report.report import Report
from rostergen.report.wording import headline, who
from rostergen.report.workbook.sheet import Sheet
from rostergen.report.workbook.table import Row, fill_table


def people_sheet(sheet: Sheet, report: Report, period: Period) -> None:
    measures, further = shown_measures(report.ward), standings(report)
    rows = [
        [
            totals.name,
            *(round(getattr(totals, measure), 2) for measure in measures),
            *(column[person] for column in further.values()),
        ]
        for person, totals in enumerate(personal_totals(report, period))
    ]
    titles = f"{report.ward.spec.name}: people", span(period.days)
    fill_table(sheet, titles, ["employee", *measures, *further], rows, texts=1)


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
    titles = f"{report.ward.spec.name}: penalties", headline(report)
    header = ["rule", "employee", "when", "what", "cost"]
    fill_table(sheet, titles, header, rows, texts=4, alarm="hard")
