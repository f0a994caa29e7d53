"""The sheets that only some specs have: workload by day, tasks, groups and lines."""

from rostergen.report.findings.workload import PersonHours
from rostergen.report.labels import task_times
from rostergen.report.period import Period
from rostergen.report.report import Report
from rostergen.report.wording import listed, sharing
from rostergen.report.workbook.sheet import SheetWriter
from rostergen.report.workbook.table import Row, fill_table


def workload_sheet(sheet: SheetWriter, report: Report, period: Period) -> None:
    def row(whose: str, when: str, hours: PersonHours) -> Row:
        share = "" if hours.efficiency is None else round(100 * hours.efficiency, 1)
        return [whose or "anyone", when, *(round(each, 2) for each in hours), share]

    covers = report.findings.workload
    rows = [row(cover.label, "whole period", cover.total) for cover in covers]
    rows += [
        row(cover.label, day.label, hours)
        for cover in covers
        for day, hours in zip(period.days, cover.days, strict=True)
    ]
    header = ["whose work", "when", *(name.replace("_", " ") for name in PersonHours._fields)]
    titles = f"{report.ward.spec.name}: workload", "In person-hours. Breaks are not on duty."
    fill_table(sheet, titles, [*header, "efficiency %"], rows, texts=2)


def tasks_sheet(sheet: SheetWriter, report: Report, period: Period) -> None:
    found = report.findings
    rows: list[Row] = [
        [
            each.task.name,
            period.days[each.task.day].label,
            task_times(each.task),
            listed(report.ward, each.people),
            "not placed" if each.missing else "",
            each.task.people,
            each.missing,
        ]
        for each in sorted(found.tasks, key=lambda each: not each.missing)
    ]
    placed = f"{found.placed} of {len(found.tasks)} placed"
    header = ["task", "when", "time", "done by", "status", "needs", "missing"]
    titles = f"{report.ward.spec.name}: tasks", placed
    fill_table(sheet, titles, header, rows, texts=4, alarm="not placed")


def groups_sheet(sheet: SheetWriter, report: Report, period: Period) -> None:
    rows: list[Row] = [
        [cycle.rule, f"group {group}", listed(report.ward, people), len(people)]
        for cycle in report.findings.cycles
        for group, people in cycle.members.items()
    ]
    titles = f"{report.ward.spec.name}: groups", "Who follows each cycle from the same day."
    fill_table(sheet, titles, ["rule", "group", "names", "people"], rows, texts=3)


def lines_sheet(sheet: SheetWriter, report: Report, period: Period) -> None:
    lines = report.findings.lines
    rows: list[Row] = [
        [f"line {number}", listed(report.ward, people), len(people)]
        for number, people in enumerate(lines, 1)
    ]
    titles = f"{report.ward.spec.name}: lines", sharing(lines)
    fill_table(sheet, titles, ["line", "names", "people"], rows, texts=2)
