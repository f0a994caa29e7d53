"""The next period's tables, from this period's tables and its roster."""

import datetime
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from rostergen.data import read_ward
from rostergen.data.calendar import Calendar
from rostergen.data.cells.dates import WEEKDAYS
from rostergen.data.sizes import MAX_DAYS
from rostergen.data.terms import measures_time
from rostergen.data.ward import Roster, Ward
from rostergen.data.written import (
    BETWEEN_BREAKS,
    BETWEEN_TASKS,
    break_starts,
    running_clock,
    spell_texts,
)
from rostergen.errors import InputError
from rostergen.planning.carrying import Carried, Policy, carried
from rostergen.planning.moved_limits import MovedLimit, moved_limits
from rostergen.planning.open_runs import hidden_runs
from rostergen.planning.redating import Redating, Row
from rostergen.planning.renumbering import check_in_step, renumber
from rostergen.planning.rotas import moved_on
from rostergen.reoptimisation.kinds import looks_back
from rostergen.report.wording import counted
from rostergen.score import wording

Tables = dict[str, list[Row]]

_LEAST_HISTORY = 28  # days, which is the length of the longest pattern
_WORK = {"demand": "is", "workload": "is", "tasks": "are"}  # the tables that ask for people


@dataclass
class NextPeriod:
    tables: Tables
    columns: dict[str, list[str]]  # so that a table keeps its header when its rows are gone
    summary: list[tuple[str, str]] = field(default_factory=list)  # a table, and what became of it
    notes: list[str] = field(default_factory=list)
    limits: list[MovedLimit] = field(default_factory=list)


def next_period(
    ward: Ward,
    tables: Mapping[str, list[Row]],
    roster: Roster,
    policy: Policy,
    days: int | None = None,
) -> NextPeriod:
    """`tables` are those from which `ward` was read. The result is checked by reading it."""
    if days is not None and not 1 <= days <= MAX_DAYS:
        raise InputError(f"the next period must have from 1 to {MAX_DAYS:,} days, not {days}")
    days = days or _usual_length(ward)
    known = min(_history_needed(ward), ward.days + len(ward.staff[0].history))
    columns = {name: list(rows[0]) for name, rows in tables.items() if rows}
    for name in "period", "history", "carry", "locked":
        columns.pop(name, None)
    made = NextPeriod(dict(tables), columns)
    made.tables["period"] = [_period(ward, tables["period"][0], days, known)]
    start = Calendar(ward).date(ward.days)
    span = f"{start} to {start + datetime.timedelta(days - 1)}, " if start else ""
    made.summary.append(("period", span + counted(days, "day")))

    made.tables["history"] = list(_history(ward, roster, known))
    made.summary.append(("history", f"the last {counted(known, 'day')}"))
    made.tables["carry"], place = [], len(made.summary)
    _move_on(made, ward, Redating(ward, tables["period"][0]), known)
    made.notes += renumber(ward, made.tables)
    if rotas := list(moved_on(ward)):
        made.columns.pop("rotas", None)
        made.tables["rotas"] = [row for rows, _ in rotas for row in rows]
        made.summary += [("rotas", fate) for _, fate in rotas]
    following = _read(ward, made)
    check_in_step(ward, following)
    if rows := list(_unlisted_leave(ward, following, made.columns.get("leave", ()))):
        made.tables["leave"] = [*made.tables.get("leave", ()), *rows]
        made.summary.append(("leave", f"added {counted(len(rows), 'row')} from other tables"))
        following = _read(ward, made)

    found = carried(ward, roster, policy)
    for person, rule, carry in hidden_runs(ward, roster, following):
        found.rows.append((person, rule, carry))
        found.how[rule.name] = "a run that began before the history"
    made.summary[place:place] = _carry(made, ward, found)
    made.limits += moved_limits(_read(ward, made)) if found.rows else ()
    return made


def _read(ward: Ward, made: NextPeriod) -> Ward:
    try:
        return read_ward(ward.spec, made.tables)
    except InputError as error:
        raise InputError(f"the next period's tables would not be valid:\n{error}") from None


def _usual_length(ward: Ward) -> int:
    """Calendar months are followed by as many months, unless they are February's four weeks."""
    start = Calendar(ward).date(ward.days)
    if ward.start is None or start is None or not ward.start.day == start.day == 1:
        return ward.days
    if ward.days % 7 == 0 and ward.first_weekday == ward.spec.week_starts:
        return ward.days
    months = 12 * (start.year - ward.start.year) + start.month - ward.start.month
    years, month = divmod(start.month - 1 + months, 12)
    return (datetime.date(start.year + years, month + 1, 1) - start).days


def _history_needed(ward: Ward) -> int:
    return max([_LEAST_HISTORY, *map(looks_back, ward.spec.rules)])


def _period(ward: Ward, old: Row, days: int, known: int) -> Row:
    calendar = Calendar(ward)
    row = {column: text for column, text in old.items() if column != "encoding"}
    if ward.start:
        row["start"] = str(calendar.date(ward.days))
    if old.get("first_weekday") or not ward.start:
        row["first_weekday"] = WEEKDAYS[calendar.weekday(ward.days)]
    if ends := bool(ward.start and old.get("end")):
        row["end"] = str(calendar.date(ward.days + days - 1))
    if old.get("days") or not ends:
        row["days"] = str(days)
    return row | {"history_days": str(known)}


def _history(ward: Ward, roster: Roster, known: int) -> Iterator[Row]:
    calendar, spec = Calendar(ward), ward.spec
    for person, line in zip(ward.staff, roster, strict=True):
        for day, duties in enumerate((*person.history, *line)[-known:], -known):
            date = calendar.date(ward.days + day)
            when = {"date": str(date)} if date else {"day": str(day)}
            for duty in duties:
                row = {"employee": person.name, **when, "shift": spec.shifts[duty.shift].name}
                if duty.role is not None:
                    row["role"] = spec.roles[duty.role]
                if duty.times:
                    row["start"], row["end"] = map(running_clock, duty.times)
                # The last night's breaks and activities may fall in the next period.
                if duty.breaks:
                    row["breaks"] = BETWEEN_BREAKS.join(break_starts(spec, duty))
                if duty.spells:
                    row["activities"] = BETWEEN_TASKS.join(spell_texts(spec, duty))
                yield row


def _unlisted_leave(ward: Ward, following: Ward, columns: Sequence[str]) -> Iterator[Row]:
    """Leave that a code in `history`, `locked` or `requests` gave, and that would now be lost."""
    calendar = Calendar(following)
    column = next((c for c in ("from", "date", "day") if c in columns), "day")
    for was, now in zip(ward.staff, following.staff, strict=True):
        for day in range(-len(now.history), 0):
            leave, paid = was.leave.get(ward.days + day), was.paid_leave.get(ward.days + day, 0)
            if leave and (leave, paid) != (now.leave.get(day), now.paid_leave.get(day, 0)):
                when = {"employee": was.name, column: str(calendar.date(day) or day)}
                for kind in leave.kinds or [""]:
                    yield when | {"kind": kind, "paid": wording.time(paid)}


def _carry(made: NextPeriod, ward: Ward, found: Carried) -> list[tuple[str, str]]:
    """Fills the table `carry`, and gives its lines of the summary."""
    rows, summary = made.tables["carry"], []
    for person, rule, carry in found.rows:
        amounts = {"start": carry.start, "debit": carry.debit}
        spell = wording.time if measures_time(rule) else str
        cells = {column: spell(amount) if amount else "" for column, amount in amounts.items()}
        rows.append({"employee": ward.staff[person].name, "rule": rule.name, **cells})
    for name, how in found.how.items():
        people = counted(sum(row["rule"] == name for row in rows), "person", "people")
        summary.append(("carry", f"{name}: {how}, for {people}"))
    made.notes += found.notes
    return summary


def _move_on(made: NextPeriod, ward: Ward, redating: Redating, known: int) -> None:
    made.tables["staff"] = redating.staff(made.tables["staff"])
    for name in *_WORK, "requests", "availability", "leave", "locked", "days":
        if not (rows := made.tables.get(name)):
            continue
        # Paid leave and holidays count in the history too, and the last day's work may run late.
        past = {"leave": known, "days": known, "workload": 1}.get(name, 0)
        kept = redating.locked(rows) if name == "locked" else redating.rows(rows, past)
        fate = f"kept {counted(len(kept), 'row')}"
        used_up = name in _WORK and not redating.rows(rows)
        what = name if name == "demand" else f"table `{name}`"
        if used_up and ward.days % 7 == 0:
            # The rows for the last day's work stay, and those for the day before the period go.
            again = redating.rows(rows, later=ward.days)
            kept += again
            fate = f"every row was for this period, so {len(again)} were moved on by its length"
            made.notes.append(f"the {what} repeats this period's, day for day; check it")
        elif used_up:
            kept, fate = [], f"kept 0 rows, dropped {len(rows)} whose days are over"
            made.notes.append(f"no {name} {_WORK[name]} left; fill in that table before you solve")
        elif len(kept) < len(rows):
            fate += f", dropped {len(rows) - len(kept)} whose days are over"
        made.tables[name] = kept
        made.summary.append((name, fate))
