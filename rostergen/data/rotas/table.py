"""The `rotas` table: the line of each kept rota, a week to a row, and who starts on each week."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from rostergen.data.cells.dates import WEEKDAYS
from rostergen.data.faults import CellError, quote
from rostergen.data.names import Names, fold, split_list
from rostergen.data.rotas.crews import Crew, crews
from rostergen.data.rotas.following import with_rotas
from rostergen.data.table import Row, Table
from rostergen.data.tables.assignments import in_order
from rostergen.data.tables.context import Context
from rostergen.data.terms import Rulebook
from rostergen.data.ward import Day, Rota, Ward
from rostergen.errors import InputError
from rostergen.lang import capacity
from rostergen.lang.rules import Rotate
from rostergen.lang.spec import Spec

SPARE = "spare"  # stands in the column `week` for those whom the rota does not need


@dataclass
class Listed:
    """One rota's rows."""

    place: str
    weeks: dict[int, tuple[Day, ...]] = field(default_factory=dict)  # numbered from 0
    starts: dict[str, int | None] = field(default_factory=dict)


def weekday_names(spec: Spec) -> list[str]:
    """The days of a calendar week, in order."""
    return [WEEKDAYS[(spec.week_starts + day) % 7][:3] for day in range(7)]


def read_rotas(context: Context, table: Table) -> dict[str, Listed]:
    rules = [rule.name for rule in context.spec.rules_of(Rotate)]
    names, found = Names("`rotate` rule", ((name, name) for name in rules)), dict[str, Listed]()
    for row in table.rows():
        if len(rules) > 1 and not row.given("rule"):
            row.fault("rule", "say whose row this is: " + " or ".join(map(quote, rules)))
        rule = row.get("rule", names.find) or rules[0]
        week = row.need("week", lambda text: _week(table, text))
        days = tuple(_day(context, row, name.lower()) for name in weekday_names(context.spec))
        if not row.sound:
            continue
        listed = found.setdefault(rule, Listed(table.sheet.place))
        if week is None and any(days):
            row.fault("week", "those who are spare have no shifts")
        elif week in listed.weeks:
            row.fault("week", f"{quote(rule)} already has a row for this week")
        elif week is not None:
            listed.weeks[week] = days
        for name in _people(context, row):
            if listed.starts.setdefault(name, week) != week:
                row.fault("employees", f"{quote(name)} already starts on another week")
    for rule, listed in found.items() if not table.rejected else ():
        missing = set(range(max(listed.weeks, default=0) + 1)) - set(listed.weeks)
        if missing:
            table.header.fault(None, f"{quote(rule)} has no row for week {min(missing) + 1}")
    return found


def listed_rotas(ward: Ward, listed: dict[str, Listed]) -> list[Rota]:
    under, found = {crew.rule.name: crew for crew in crews(Rulebook(ward))}, []
    for rule, own in listed.items():
        starts = _starts(ward, under[rule], own) if rule in under else {}
        line = tuple(day for week in range(len(own.weeks)) for day in own.weeks[week])
        excused = {name: week for name, week in own.starts.items() if name not in starts}
        found.append(Rota(rule, line, starts, place=own.place, excused=excused))
    return found


def with_listed_rotas(ward: Ward, listed: dict[str, Listed]) -> Ward:
    return with_rotas(ward, listed_rotas(ward, listed)) if listed else ward


def _starts(ward: Ward, crew: Crew, listed: Listed) -> dict[str, int | None]:
    """The week of each person in the crew. Someone who is not listed takes that of their team."""
    name, weeks = quote(crew.rule.name), len(listed.weeks)
    assert isinstance(crew.rule.body, Rotate)
    if crew.rule.body.weeks and weeks not in crew.lengths:
        raise InputError(
            f"{listed.place}: {name} has {weeks} weeks here, which line {crew.rule.line} of the"
            " spec does not allow; to design it anew, remove its rows"
        )
    usual, starts = crew.starts(weeks), dict[str, int | None]()
    for team in crew.teams:
        names = [ward.staff[position].name for position in team]
        known = [listed.starts[each] for each in names if each in listed.starts]
        if listed.starts and not known:
            raise InputError(
                f"{listed.place}: {quote(names[0])} is on the rota {name}, but starts on no week;"
                f" add them to `employees` in a row, whose `week` may be `{SPARE}`"
            )
        start = known[0] if known else usual[team[0]]
        starts |= {each: listed.starts.get(each, start) for each in names}
    return starts


def _week(table: Table, text: str) -> int | None:
    if fold(text) == SPARE:
        return None
    number = re.sub(r"(?i)^week\s*(?=\d)", "", text)
    if not 1 <= (week := table.numbers.whole(number)) <= capacity.ROTA_WEEKS:
        raise CellError(f"expected a week from 1 to {capacity.ROTA_WEEKS:,}, or `{SPARE}`")
    return week - 1


def _day(context: Context, row: Row, column: str) -> Day:
    spec, duties = context.spec, row.get(column, context.shifts.duties) or ()
    posts = [spec.posts.members(duty.role) if duty.role is not None else () for duty in duties]
    if spec.roles and any(len(each) != 1 for each in posts):
        example = f"{spec.shifts[duties[0].shift].name} {spec.posts.phrase(0)}"
        row.fault(column, f"say in full how this shift is worked, as in {quote(example)}")
    return in_order(spec, duties)


def _people(context: Context, row: Row) -> Iterator[str]:
    for name in split_list(row.text("employees"), context.is_person):
        if context.is_person(name):
            yield context.person(name)
        elif context.people:
            row.warn("employees", "unread_row", f"{quote(name)} is not among the staff")
