"""The `workload` table."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from rostergen.data.calendar import DAY
from rostergen.data.cells.numbers import Numbers, read_bool
from rostergen.data.faults import CellError, quote
from rostergen.data.schema import DAY_COLUMNS
from rostergen.data.sizes import MAX_CURVE_DAYS, MAX_NAMED_DAYS, MAX_WORKLOAD
from rostergen.data.table import Row, Table
from rostergen.data.tables.context import Context
from rostergen.data.tables.hours import Hours
from rostergen.data.tables.skills import Skills, read_level
from rostergen.data.tables.when import Chosen, Kind, When, check_some_day
from rostergen.data.terms.workload import Curve
from rostergen.data.ward import Load

_PRECISION = 10**6


class _Line(NamedTuple):
    row: Row
    days: Chosen
    curve: Curve
    start: int
    end: int
    people: int | Fraction
    extra: bool


def read_workload(context: Context, table: Table, skills: Skills) -> list[Load]:
    """One Load for each day of each row, in order of time, less what exceptions replace."""
    when = When(context, table, needed=False, first=-1)
    hours = Hours(table)
    lines = list(_lines(context, table, skills, when, hours))
    check_some_day(context, [(line.row, line.days) for line in lines])
    if not hours.has_ends:
        lines = list(_until_next(lines))
    days = context.horizon.days if context.horizon else 0
    if days * len({line.curve for line in lines}) > MAX_CURVE_DAYS:
        raise table.sheet.too_large(f"{MAX_CURVE_DAYS:,} days times skills, roles and levels")
    loads = []
    for load in _loads(lines):
        loads.append(load)
        if len(loads) > MAX_NAMED_DAYS:
            raise table.sheet.too_large(f"{MAX_NAMED_DAYS:,} days named by its rows")
    return sorted(loads, key=lambda load: load[:3])


def _lines(
    context: Context, table: Table, skills: Skills, when: When, hours: Hours
) -> Iterator[_Line]:
    amount = partial(_people, table.numbers)
    for row in table.rows():
        days, people = when.days(row), row.need("people", amount)
        skill, role = row.get("skill", skills.demanded), row.get("role", context.shifts.role)
        curve = Curve(skill, role, read_level(row))
        extra = bool(row.get("extra", read_bool))
        if hours.has_ends:
            span = hours.span(row)
        else:
            start = hours.start(row)
            span = None if start is None else (start, DAY * (start // DAY + 1))
        if span and people is not None and row.sound:
            yield _Line(row, days, curve, *span, people, extra)


def _people(numbers: Numbers, text: str) -> int | Fraction:
    people = numbers.number(text)
    if not 0 <= people <= MAX_WORKLOAD:
        raise CellError(f"expected from 0 to {MAX_WORKLOAD:,} people, but found {quote(text)}")
    # Rounded down, so that a spreadsheet's 2.0000000001 does not ask for a third person.
    people = Fraction(int(people * _PRECISION), _PRECISION)
    return int(people) if people.denominator == 1 else people


def _until_next(lines: list[_Line]) -> Iterator[_Line]:
    """Ends each row where the next one for the same days starts."""
    later: dict[object, _Line] = {}
    for line in sorted(lines, key=lambda line: -line.start):
        key = tuple(line.row.text(column).casefold() for column in DAY_COLUMNS), line.curve
        following = later.get((key, line.extra))
        later[key, line.extra] = line
        if following and following.start == line.start:
            line.row.fault("start", f"row {following.row.number} starts then too; add an `end`")
        yield line._replace(end=following.start) if following else line


def _loads(lines: list[_Line]) -> Iterator[Load]:
    exceptions: dict[tuple[Curve, Kind], list[tuple[int, int]]] = defaultdict(list)
    for line in lines:
        for day, reason in () if line.extra else line.days.items():
            for replaced in map(Kind, range(reason.kind)):
                span = day * DAY + line.start, day * DAY + line.end
                exceptions[line.curve, replaced].append(span)
    edges = {key: _edges(spans) for key, spans in exceptions.items()}
    for line in lines:
        for day, reason in line.days.items() if line.people else ():
            midnight, cuts = day * DAY, edges.get((line.curve, reason.kind), [])
            for start, end in _outside(midnight + line.start, midnight + line.end, cuts):
                yield Load(day, start - midnight, end - midnight, line.people, *line.curve)


def _edges(spans: Iterable[tuple[int, int]]) -> list[int]:
    """Where the union of these spans starts and ends, in turn."""
    edges: list[int] = []
    for start, end in sorted(spans):
        if edges and start <= edges[-1]:
            edges[-1] = max(edges[-1], end)
        else:
            edges += [start, end]
    return edges


def _outside(start: int, end: int, edges: list[int]) -> Iterator[tuple[int, int]]:
    at = bisect_right(edges, start)
    while start < end:
        stop = min(end, edges[at]) if at < len(edges) else end
        if at % 2 == 0:
            yield start, stop
        start, at = stop, at + 1
