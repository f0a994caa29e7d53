"""A roster as CSV: a grid, or one row per shift."""

import csv
import datetime
import io
import re
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import cache

from rostergen.data.calendar import DAY
from rostergen.data.ward import Duty, Line, Person
from rostergen.data.written import (
    BETWEEN_BREAKS,
    BETWEEN_TASKS,
    break_starts,
    clock_text,
    running_clock,
    spell_texts,
    task_names,
)
from rostergen.lang.rules import CoverTasks
from rostergen.report.cells import CellTexts
from rostergen.report.labels import ending_day
from rostergen.report.period import Period
from rostergen.report.report import Report
from rostergen.report.wording import number

_MINUTE = datetime.timedelta(minutes=1)
# Apostrophes already there are guarded too, so that removing one always restores the text.
_FORMULA = re.compile(r"'*(?:[\t\r]|\s*[=+\-@])")


def grid_csv(report: Report) -> bytes:
    ward = report.ward

    texts = CellTexts(ward)
    written = cache(texts.written)

    def cells(person: Person, line: Line) -> Iterator[str]:
        yield person.name
        for day, duties in enumerate(line):
            leave = texts.leave(person, day)
            yield written(duties) or (texts.off if leave is None else leave)

    header = ["employee", *(str(day.date or day.day) for day in Period(ward).days)]
    lines = zip(ward.staff, report.roster or (), strict=True)
    return _csv([header, *(list(map(_guarded, cells(person, line))) for person, line in lines)])


def shifts_csv(report: Report) -> bytes:
    return _csv(_shift_rows(report))


def _shift_rows(report: Report) -> Iterator[list[str]]:
    ward, spec, period = report.ward, report.ward.spec, Period(report.ward)

    @cache
    def timing(day: int, duty: Duty) -> tuple[str, str, str]:
        shift = duty.as_worked(spec)
        paid = number(Fraction(period.calendar.paid(day, duty), 60), 4)
        if shift.start is None or shift.end is None:
            return "", "", "" if shift.paid is None else paid
        if times := period.times(day, duty):
            if duty.times and (date := period.days[day].date):
                # These are read back, so a time that the clocks skip must stay as it is.
                midnight = datetime.datetime.combine(date, datetime.time())
                times = midnight + shift.start * _MINUTE, midnight + shift.end * _MINUTE
            return f"{times[0]:%Y-%m-%d %H:%M}", f"{times[1]:%Y-%m-%d %H:%M}", paid
        if shift.start >= DAY:
            return running_clock(shift.start), running_clock(shift.end), paid
        return clock_text(shift.start), clock_text(shift.end) + ending_day(shift, DAY + 1), paid

    further: dict[str, Callable[[Duty], str]] = {}
    if spec.posts.sites:
        further["site"] = lambda duty: _guarded(spec.posts.parts(duty.role)[1] or "")
    if spec.has_breaks:
        further["breaks"] = lambda duty: BETWEEN_BREAKS.join(break_starts(spec, duty))
    if spec.activities:
        further["activities"] = lambda duty: _guarded(BETWEEN_TASKS.join(spell_texts(spec, duty)))
    if spec.rules_of(CoverTasks):
        further["tasks"] = lambda duty: _guarded(BETWEEN_TASKS.join(task_names(ward, duty)))

    yield ["employee", "day", "date", "shift", "role", "start", "end", "paid_hours", *further]
    for person, line in zip(ward.staff, report.roster or (), strict=True):
        for heading, duties in zip(period.days, line, strict=True):
            for duty in duties:
                yield [
                    _guarded(person.name),
                    str(heading.day),
                    str(heading.date or ""),
                    _guarded(spec.shifts[duty.shift].name),
                    _guarded(spec.posts.parts(duty.role)[0] or ""),
                    *timing(heading.day, Duty(duty.shift, times=duty.times)),
                    *(cell(duty) for cell in further.values()),
                ]


def _guarded(text: str) -> str:
    return "'" + text if _FORMULA.match(text) else text


def _csv(rows: Iterable[list[str]]) -> bytes:
    buffer = io.StringIO()
    csv.writer(buffer).writerows(rows)
    text = buffer.getvalue()
    # Excel takes UTF-8 for a Windows code page unless it is marked. ASCII needs no mark.
    return text.encode("ascii" if text.isascii() else "utf-8-sig", "replace")
