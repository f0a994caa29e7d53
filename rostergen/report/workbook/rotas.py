"""The sheet `Rotas`. It has the form of the table of that name, so it can be copied and kept."""

from fractions import Fraction

from rich.cells import cell_len

from rostergen.data.rotas.table import SPARE, weekday_names
from rostergen.report.colours import shift_colours
from rostergen.report.period import Period
from rostergen.report.report import Report
from rostergen.report.wording import listed
from rostergen.report.workbook.sheet import HEAD, NOTE, SHADE, TITLE, Look, SheetWriter

_HEADER = 3
_WIDEST = 60  # of the column of names
_CENTRED = Look(align="center")


def rotas_sheet(sheet: SheetWriter, report: Report, period: Period) -> None:
    ward, rotas = report.ward, report.rotas
    days, colours = weekday_names(ward.spec), shift_colours(ward.spec)
    sheet.put(1, 1, f"{ward.spec.name}: rotas", TITLE)
    first = period.days[0].label
    sheet.put(
        2, 1, f"Everyone stands beside their week on {first}, and moves down each week.", NOTE
    )
    header = ["rule", "week", *days, "hours", "employees"]
    for column, title in enumerate(header, 1):
        align = "left" if title in ("rule", "employees") else "center"
        sheet.put(_HEADER, column, title, Look(HEAD, bold=True, align=align))
    row, widest, longest = _HEADER, 0, 0
    for rota in rotas:
        rows = [*zip(rota.weeks, rota.people, strict=True), *[((), rota.spare)] * bool(rota.spare)]
        for number, (week, people) in enumerate(rows, 1):
            row, names = row + 1, listed(ward, people)
            sheet.put(row, 1, rota.rule, Look(bold=number == 1))
            sheet.put(row, 2, number if week else SPARE, _CENTRED)
            for column, (name, duties) in enumerate(zip(days, week or [()] * 7, strict=True), 3):
                fill, ink = colours[duties[0].shift] if duties else (None, _CENTRED.ink)
                fill = fill or (SHADE if name in ("Sat", "Sun") else None)
                sheet.put(row, column, rota.text(duties), Look(fill, ink, align="center"))
                widest = max(widest, cell_len(rota.text(duties)))
            sheet.put(row, 10, Fraction(rota.paid(week), 60) or None, _CENTRED)
            sheet.put(row, 11, names, Look(wrap=True))
            sheet.lines(row, 1 + cell_len(names) // _WIDEST)
            longest = max(longest, cell_len(names))
    rule = max(cell_len(rota.rule) for rota in rotas)
    sheet.widths(
        [max(rule, 6) + 2, 8, *[max(widest, 5) + 2] * 7, 8, min(max(longest, 14), _WIDEST) + 3]
    )
    sheet.keep_in_view(_HEADER)
    sheet.print_as(len(header), landscape=True)
