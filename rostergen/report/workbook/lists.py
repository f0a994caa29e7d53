"""The sheets that are plain lists: each person's totals, and the penalties."""

from fractions import Fraction

from rostergen.report.people import (
    Totals,
    activity_hours,
    personal_totals,
    shown_measures,
    standings,
)
from rostergen.report.period import Period, span
from rostergen.report.priorities import penalty_label
from rostergen.report.report import Report
from rostergen.report.wording import cost_in_words, verdict, who
from rostergen.report.workbook.sheet import SheetWriter
from rostergen.report.workbook.table import Row, fill_table


def people_sheet(sheet: SheetWriter, report: Report, period: Period) -> None:
    measures, further = shown_measures(report.ward), standings(report)
    people, activities = personal_totals(report, period), report.ward.spec.activities
    if "hours" in measures and any(totals.contracted for totals in people):
        after = measures.index("hours") + 1
        measures[after:after] = ["contracted", "over or under"]
    rows = [
        [
            totals.name,
            *(_figure(totals, measure) for measure in measures),
            *(column[person] for column in further.values()),
            *(round(hours, 2) for hours in activity_hours(period, line)),
        ]
        for person, (totals, line) in enumerate(zip(people, report.roster or (), strict=True))
    ]
    titles = f"{report.ward.spec.name}: people", span(period.days)
    header = ["employee", *measures, *further, *(f"hours on {each.name}" for each in activities)]
    fill_table(sheet, titles, header, rows, texts=1)


def _figure(totals: Totals, measure: str) -> str | Fraction:
    if measure == "contracted":
        return totals.contracted.shown if totals.contracted else ""
    value = totals.excess if measure == "over or under" else getattr(totals, measure)
    return "" if value is None else round(value, 2)


def penalties_sheet(sheet: SheetWriter, report: Report, period: Period) -> None:
    assert report.score is not None
    ranked, cost = bool(report.priorities), cost_in_words(report.ward, report.score)
    rows: list[Row] = [
        [
            penalty.rule,
            who(report.ward, penalty),
            period.when(penalty.days),
            penalty.message,
            "hard" if penalty.hard else penalty.cost,
            *[penalty_label(report.ward, penalty).removeprefix("priority ")] * ranked,
        ]
        for total in report.rule_totals()
        for penalty in total.penalties
    ]
    titles = f"{report.ward.spec.name}: penalties", f"{verdict(report)}: cost {cost}"
    header = ["rule", "employee", "when", "what", "cost", *["priority"] * ranked]
    fill_table(sheet, titles, header, rows, texts=4, alarm="hard")
