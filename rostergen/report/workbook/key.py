"""The sheet `Key`: what may be typed into the roster. Its lists and totals read this sheet."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from rostergen.data.pinning import bare
from rostergen.data.ward import Day, Duty
from rostergen.lang.spec import Shift
from rostergen.report.cells import CellTexts
from rostergen.report.labels import clock_times, duty_text
from rostergen.report.people import duty_counts
from rostergen.report.period import Period
from rostergen.report.report import Report
from rostergen.report.workbook.sheet import SheetWriter
from rostergen.report.workbook.table import FIRST_ROW, Row, fill_table

KEY_SHEET = "Key"
_COLUMNS = {"cell": "A", "means": "B", "shifts": "C", "hours": "D", "nights": "E", "standby": "F"}


class KeyEntry(NamedTuple):
    text: str
    day: Day
    means: str


class Key:
    """`offered` is the drop-down list. `entries` adds the other spellings of the same days."""

    def __init__(self, report: Report) -> None:
        self.ward, self.texts = report.ward, CellTexts(report.ward)
        spec, texts = self.ward.spec, self.texts
        roles = range(len(spec.roles)) or [None]
        duties = (Duty(shift, role) for shift in range(len(spec.shifts)) for role in roles)
        single = [(self._example(duty),) for duty in duties]
        # A flexible shift has hundreds of times, so the key gives one as an example.
        worked = {bare(day) for line in report.roster or () for day in set(line)}
        fixed = (day for day in worked if day and not any(duty.times for duty in day))
        days = list(dict.fromkeys([*single, *texts.combined_key(), *sorted(fixed)]))
        self.leave = "" if any(s.name.casefold() == "leave" for s in spec.shifts) else "leave"
        free = {texts.off: "day off", **texts.leave_key(), self.leave: "leave"}
        self.offered = [KeyEntry(texts.written(day), day, self._meaning(day)) for day in days]
        self.offered += [KeyEntry(text, (), means) for text, means in free.items() if text]
        known = {entry.text.casefold() for entry in self.offered}
        # A spreadsheet's `=` ignores letter case, which may be all that tells two shifts apart.
        self.by_case = len(known) < len(self.offered)
        others = {e.text.casefold(): e for e in self._spellings(days)}
        self.entries = [*self.offered, *(e for text, e in others.items() if text not in known)]

    def cells(self, column: str, count: int | None = None) -> str:
        """A reference to one column of the entries, or of the first `count` of them."""
        letter, last = _COLUMNS[column], FIRST_ROW + (count or len(self.entries)) - 1
        return f"{KEY_SHEET}!${letter}${FIRST_ROW}:${letter}${last}"

    def minutes(self, day: Day) -> int:
        """What these duties pay on a day without a clock change."""
        return sum(_usual_pay(duty.as_worked(self.ward.spec)) for duty in day)

    def _example(self, duty: Duty) -> Duty:
        flexible = self.ward.spec.shifts[duty.shift].flexible
        return duty._replace(times=flexible.times[0]) if flexible else duty

    def _meaning(self, day: Day) -> str:
        spec = self.ward.spec

        def meaning(duty: Duty) -> str:
            name, times = duty_text(spec, duty), clock_times(spec.shifts[duty.shift])
            if duty.times is None:
                return f"{name} {times}".rstrip()
            return name if self.texts.own(day) else f"{name}, or other times {times}"

        return " + ".join(map(meaning, day))

    def _spellings(self, days: list[Day]) -> Iterator[KeyEntry]:
        for day in days:
            names = " + ".join(duty_text(self.ward.spec, duty) for duty in day)
            own = (code.text for code in self.ward.codes if code.duties == day)
            for text in names, self.texts.short(day), *own:
                yield KeyEntry(text, day, f"the same as {self.texts.written(day)}")


def key_sheet(sheet: SheetWriter, report: Report, period: Period) -> None:
    key, spec = Key(report), report.ward.spec
    header = [title for title in _COLUMNS if title != "standby" or spec.has_standby]
    rows: list[Row] = []
    for text, day, means in key.entries:
        figures: dict[str, int | Fraction] = {"hours": Fraction(key.minutes(day), 60)}
        figures |= duty_counts(spec, day)
        rows.append([text, means, *(figures[title] for title in header[2:])])
    note = "What a cell of the roster can hold. Leave is paid as the ward's leave table says."
    fill_table(sheet, (f"{spec.name}: key", note), header, rows, texts=2)


def _usual_pay(shift: Shift) -> int:
    if shift.paid is not None or shift.start is None or shift.end is None:
        return shift.paid or 0
    return shift.end - shift.start - shift.unpaid
