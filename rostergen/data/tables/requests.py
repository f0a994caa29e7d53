"""The tables `requests`, `leave` and `locked`, which all become requests."""

from collections import defaultdict
from collections.abc import Iterator

from rostergen.data.calendar import DAY
from rostergen.data.cells.numbers import read_bool
from rostergen.data.table import Row, Table
from rostergen.data.tables.assignments import Assignments, Entry
from rostergen.data.tables.context import Context
from rostergen.data.tables.priority import read_priority, read_weight
from rostergen.data.tables.when import Chosen, Kind, When
from rostergen.data.ward import Leave, Request
from rostergen.lang.expr import Either, Not, Off, Selector, Shifts

Requests = dict[str, list[Request]]


def read_requests(context: Context, table: Table) -> Requests:
    when = When(context, table)
    found: Requests = defaultdict(list)
    for row in table.rows():
        person = context.employee(row)
        days, selector = when.days(row, person), _selector(context, row)
        wanted = row.get("wanted", read_bool) is not False
        weight, priority = read_weight(row, "weight"), read_priority(context.spec, row)
        blocks = _blocks(days) if row.get("block", read_bool) else ((day,) for day in days)
        if person:
            place = row.place
            found[person] += (
                Request("requests", b, selector, wanted, weight, place, priority) for b in blocks
            )
    return found


def _selector(context: Context, row: Row) -> Selector:
    role = row.get("role", context.shifts.role)
    if row.given("shift") and context.shifts.is_off(row.text("shift")):
        if role is not None:
            row.fault("role", "a day off has no role")
        return Off()
    if not (row.table.misspelt or any(map(row.given, ("shift", "wanted", "role")))):
        row.fault("shift", "say what is asked for: a shift, `work` or `off`")
    shifts = row.get("shift", context.shifts.any_of) or context.shifts.all
    return Shifts(shifts, None if role is None else frozenset({role}))


def _blocks(days: Chosen) -> Iterator[tuple[int, ...]]:
    """Dates make one block. Days that recur make one for each run, such as each weekend."""
    recurring = any(reason.kind is not Kind.DATED for reason in days.values())
    block: list[int] = []
    for day in days:
        if recurring and block and day > block[-1] + 1:
            yield tuple(block)
            block = []
        block.append(day)
    if block:
        yield tuple(block)


def read_leave(
    context: Context, table: Table
) -> tuple[Requests, dict[str, dict[int, int]], dict[str, dict[int, Leave]]]:
    """Requests, and by person and day the minutes paid and the leave."""
    away: dict[str, dict[int, Leave]] = defaultdict(dict)
    when = When(context, table, past=True)
    found: Requests = defaultdict(list)
    paid: dict[str, dict[int, int]] = defaultdict(dict)
    for row in table.rows():
        person = context.employee(row)
        days = when.days(row, person)
        weight, priority = read_weight(row, "weight"), read_priority(context.spec, row)
        minutes = row.get("paid", table.numbers.duration)
        if minutes and not 0 < minutes <= DAY:
            row.fault("paid", "this is the time for each day, from 0h to 24h; a number is hours")
        if person:
            place = row.place
            found[person] += (
                Request("leave", (day,), Off(), True, weight, place, priority)
                for day in days
                if day >= 0
            )
            for day in days if minutes else ():
                paid[person][day] = max(minutes or 0, paid[person].get(day, 0))
            away[person] |= dict.fromkeys(days, Leave((), place))
    return found, paid, away


def read_locked(context: Context, table: Table) -> Requests:
    found: Requests = defaultdict(list)
    for (person, day), entry in Assignments(context, table).days.items():
        if day >= 0:
            selector = _exactly(context, entry)
            found[person].append(Request("locked", (day,), selector, True, None, entry.row.place))
    return found


def _exactly(context: Context, entry: Entry) -> Selector:
    """A day with these duties and no others."""
    each = [
        Shifts(frozenset({duty.shift}), None if duty.role is None else frozenset({duty.role}))
        for duty in dict.fromkeys(entry.duties)
    ]
    if not each:
        return Off()
    if len(each) == 1 == context.spec.shifts_a_day:
        return each[0]
    others = context.shifts.all - {duty.shift for duty in entry.duties}
    return Not(Either((*map(Not, each), *([Shifts(others)] if others else []))))
