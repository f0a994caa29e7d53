"""A few lines that tell the planner what was read, so that she sees at once what was not."""

import datetime
from collections.abc import Iterator

from rostergen.data.opening import OpenTables
from rostergen.data.tables.requests import Wishes
from rostergen.data.ward import Ward

_MOST_NAMED = 8  # of the things that are not used


def summary(ward: Ward, opened: OpenTables, wishes: Wishes, unused: list[str]) -> tuple[str, ...]:
    more = [f"{len(unused) - _MOST_NAMED} more"] if len(unused) > _MOST_NAMED else []
    lines = (
        "read " + ", ".join(_ward(ward, opened)),
        ", ".join(_leave(ward, opened, wishes)),
        ", ".join(_others(ward, opened, wishes)),
        "not used: " + ", ".join(unused[:_MOST_NAMED] + more) if unused else "",
    )
    return tuple(f"{line[0].upper()}{line[1:]}." for line in lines if line)


def counted(count: int, one: str, several: str | None = None) -> str:
    return f"{count:,} {one if count == 1 else several or one + 's'}"


def _ward(ward: Ward, opened: OpenTables) -> Iterator[str]:
    yield counted(len(ward.staff), "person", "people")
    if ward.start:
        yield _dates(ward.start, ward.start + datetime.timedelta(ward.period_days - 1))
    else:
        yield counted(ward.period_days, "day")
    for name in "demand", "workload", "tasks":
        if table := opened.one(name):
            yield f"{counted(len(table.body()), 'row')} of {name} from {table.sheet.shown}"


def _leave(ward: Ward, opened: OpenTables, wishes: Wishes) -> Iterator[str]:
    by_sheet = opened.context.leave.by_sheet
    tables = {table.sheet.shown: table for table in opened.tables["leave"] if table.body()}
    for shown in dict.fromkeys((*tables, *by_sheet)):
        days = sum(0 <= day < ward.period_days for _, day in by_sheet.get(shown, ()))
        table = tables.get(shown)
        if table:
            timed = sum(wish.row.table is table for wish in wishes.timed)
            notes = _notes({"by the clock": timed, "for other dates": wishes.elsewhere[table]})
            yield f"{counted(days, 'day')} of leave from {shown}{notes}"
        elif days:
            yield f"{counted(days, 'day')} of leave from {shown}"
    if not tables and not by_sheet:
        yield "no leave"


def _others(ward: Ward, opened: OpenTables, wishes: Wishes) -> Iterator[str]:
    for table in opened.tables["requests"]:
        if table.body():
            notes = _notes({"for other dates": wishes.elsewhere[table]})
            yield f"{counted(wishes.used[table], 'request')} from {table.sheet.shown}{notes}"
    for table in opened.tables["availability"]:
        if table.body():
            yield f"{counted(len(table.body()), 'row')} of availability from {table.sheet.shown}"
    if locked := sum(r.rule == "locked" for person in ward.staff for r in person.requests):
        yield counted(locked, "locked day")
    if coming := sum(r.rule == "locked" for p in ward.staff for r in p.coming.requests):
        yield f"{counted(coming, 'locked day')} just after the period"
    history, known = opened.one("history"), opened.context.history_days
    source = f" from {history.sheet.shown}" if history else ""
    yield f"{counted(known, 'day')} of history{source}" if known else "no history"
    if ward.codes:
        yield counted(len(ward.codes), "code")


def _notes(counts: dict[str, int]) -> str:
    notes = [
        f"{counted(count, 'entry', 'entries')} {what}" for what, count in counts.items() if count
    ]
    return f" ({', '.join(notes)})" if notes else ""


def _dates(first: datetime.date, last: datetime.date) -> str:
    end = f"{last.day} {last:%B %Y}"
    if first == last:
        return end
    year = f" {first.year}" * (first.year != last.year)
    month = f" {first:%B}" * bool(year or first.month != last.month)
    return f"{first.day}{month}{year} to {end}"
