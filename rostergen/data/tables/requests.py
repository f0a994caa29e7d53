"""The `requests` table."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from rostergen.data.cells.numbers import read_bool
from rostergen.data.cells.shift_times import is_allowed, take_range
from rostergen.data.faults import reads
from rostergen.data.names import fold
from rostergen.data.pinning import just
from rostergen.data.table import Row, Table
from rostergen.data.tables.by_the_clock import TimedWish, on_each_day, read_times
from rostergen.data.tables.context import Context
from rostergen.data.tables.posts import read_post
from rostergen.data.tables.priority import read_priority, read_weight
from rostergen.data.tables.when import Chosen, Kind, When
from rostergen.data.ward import Request
from rostergen.lang.expr import Off, Selector, Shifts


class _Asked(NamedTuple):
    selector: Selector
    affirmed: bool  # False if the cell says `no nights` or the like
    times: tuple[int, int] | None = None  # of a request by the clock


class Wishes:
    """What `requests`, `leave`, `availability` and `locked` ask for."""

    def __init__(self) -> None:
        self.plain: dict[str, list[Request]] = defaultdict(list)  # by person
        self.timed: list[TimedWish] = []
        # The rows of each table that name a day that is read, and those that name none.
        self.used: Counter[Table] = Counter()
        self.elsewhere: Counter[Table] = Counter()

    def count(self, row: Row, days: Chosen) -> None:
        (self.used if days else self.elsewhere)[row.table] += 1


def read_requests(context: Context, table: Table, wishes: Wishes) -> None:
    when = When(context, table)
    selectors: dict[tuple[str, ...], _Asked] = {}
    has_times, has_priority = "start_time" in table.columns, "priority" in table.columns
    for row in table.rows():
        person = context.employee(row)
        days = when.days(row, person)
        asked = tuple(map(row.text, ("shift", "role", "site", "wanted")))
        selector, affirmed, typed = selectors.get(asked) or _asked(context, row)
        if row.sound and row.given("shift"):
            selectors[asked] = _Asked(selector, affirmed, typed)
        wanted = row.get("wanted", read_bool) is not False and affirmed
        weight = read_weight(row, "weight")
        priority = read_priority(context.spec, row) if has_priority else None
        block, times = row.get("block", read_bool), read_times(row) if has_times else None
        if times and (typed or (isinstance(selector, Shifts) and selector.times)):
            row.fault("start_time", "the column `shift` gives times already")
        times = times or typed
        if block and times:
            row.fault("block", "a request by the clock is priced by the hour, so it is no block")
        if not (person and row.sound):
            continue
        wishes.count(row, days)
        if times:
            # To want a time off is not to want any shift in it.
            shifts = selector if isinstance(selector, Shifts) else Shifts(context.shifts.all)
            works, spans = wanted == (shifts is selector), on_each_day(days, times)
            wishes.timed.append(
                TimedWish("requests", person, spans, shifts, works, weight, priority, row)
            )
            continue
        place, own = row.place, wishes.plain[person]
        for judged in _blocks(days) if block else zip(days):
            own.append(Request("requests", judged, selector, wanted, weight, place, priority))
        code = context.shifts.leave(asked[0])
        if code and code.leave and wanted:
            context.leave.add(person, days, code, row)


def _asked(context: Context, row: Row) -> _Asked:
    """Times in `shift` ask for exactly that shift, if it is wanted and can have them.

    Any other times there, as in `no 09:00-11:00` or `off 14:00-18:00`, go by the clock.
    """
    spec, shifts, text = context.spec, context.shifts, row.text("shift")
    duty = shifts.with_times(text)
    if duty and is_allowed(spec, duty) and row.get("wanted", read_bool) is not False:
        return _Asked(just(spec, duty._replace(role=read_post(context, row, duty.role))), True)
    if duty and shifts.own(text):
        return _Asked(just(spec, duty), True)
    typed = None
    if spec.is_flexible and not (reads(shifts.any_of, text) or shifts.is_off(text)):
        text, found = row.get("shift", take_range) or (text, None)
        if found:
            typed = found.start, found.end
            text = f"{text} work".strip() if fold(text) in ("", "no", "not") else text
    return _Asked(*_selector(context, row, text), typed)


def _selector(context: Context, row: Row, text: str) -> tuple[Selector, bool]:
    """What the row names, and False if its `shift` says `no nights` or the like."""
    role = read_post(context, row)
    named, affirmed = context.shifts.wish(text)
    if row.given("shift") and context.shifts.is_off(named):
        if role is not None:
            column = "role" if row.given("role") else "site"
            row.fault(column, f"a day off has no {column}")
        return Off(), affirmed
    if not (row.table.misspelt or any(map(row.given, ("shift", "wanted", "role", "site")))):
        row.fault("shift", "say what is asked for: a shift, `work` or `off`")
    shifts = row.get("shift", lambda _: context.shifts.any_of(named)) or context.shifts.all
    return Shifts(shifts, None if role is None else context.spec.posts.members(role)), affirmed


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
