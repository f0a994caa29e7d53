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
from rostergen.data.names import Names
from rostergen.data.schema import DAY_COLUMNS
from rostergen.data.sizes import MAX_CURVE_DAYS, MAX_NAMED_DAYS, MAX_WORKLOAD
from rostergen.data.table import Row, Table
from rostergen.data.tables.context import Context
from rostergen.data.tables.hours import RowTimes
from rostergen.data.tables.posts import read_post
from rostergen.data.tables.skills import Skills, read_level
from rostergen.data.tables.when import Chosen, Kind, When, check_some_day
from rostergen.data.terms.workload import Curve
from rostergen.data.ward import Load
from rostergen.lang.spec import united

_PRECISION = 10**6


class _Line(NamedTuple):
    row: Row
    days: Chosen
    curve: Curve
    start: int
    end: int
    people: int | Fraction
    extra: bool
    most: int | None


def read_workload(context: Context, table: Table, skills: Skills) -> tuple[list[Load], list[Load]]:
    """The workload, and the limits of the column `max`."""
    when = When(context, table, needed=False, first=-1)
    hours = RowTimes(table)
    lines = list(_lines(context, table, skills, when, hours))
    check_some_day(context, [(line.row, line.days) for line in lines])
    if not hours.has_ends:
        lines = list(_until_next(lines))
    days = context.horizon.days if context.horizon else 0
    if days * len({line.curve for line in lines}) > MAX_CURVE_DAYS:
        raise table.sheet.too_large(f"{MAX_CURVE_DAYS:,} days times skills, roles and levels")
    loads, limits = [], []
    for line, load in _loads(lines):
        if _makes_a_curve(line):
            loads.append(load)
        if "max" in table.columns:
            limits.append(load._replace(people=MAX_WORKLOAD if line.most is None else line.most))
        if max(len(loads), len(limits)) > MAX_NAMED_DAYS:
            raise table.sheet.too_large(f"{MAX_NAMED_DAYS:,} days named by its rows")
    return sorted(loads, key=lambda load: load[:3]), limits


def _lines(
    context: Context, table: Table, skills: Skills, when: When, hours: RowTimes
) -> Iterator[_Line]:
    amount = partial(_people, table.numbers)
    activities = Names("activity", ((a.name, n) for n, a in enumerate(context.spec.activities)))
    for row in table.rows():
        days, most = when.days(row), row.get("max", table.numbers.count)
        people = row.need("people", amount) if most is None else row.get("people", amount) or 0
        if most is not None and most < (people or 0):
            row.fault("max", f"`max` is {most}, which is less than `people`")
        skill, role = row.get("skill", skills.demanded), read_post(context, row)
        curve = Curve(skill, role, read_level(row), row.get("activity", activities.find))
        extra = bool(row.get("extra", read_bool))
        if hours.has_ends:
            span = hours.span(row)
        else:
            start = hours.start(row)
            span = None if start is None else (start, DAY * (start // DAY + 1))
        if span and people is not None and row.sound:
            yield _Line(row, days, curve, *span, people, extra, most)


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


def _loads(lines: list[_Line]) -> Iterator[tuple[_Line, Load]]:
    """One Load for each day of each row, less what exceptions replace."""
    exceptions: dict[tuple[Curve, Kind], list[tuple[int, int]]] = defaultdict(list)
    for line in lines:
        for day, reason in () if line.extra else line.days.items():
            for replaced in map(Kind, range(reason.kind)):
                span = day * DAY + line.start, day * DAY + line.end
                exceptions[line.curve, replaced].append(span)
    edges = {key: _edges(spans) for key, spans in exceptions.items()}
    for line in lines:
        for day, reason in (
            line.days.items() if _makes_a_curve(line) or line.most is not None else ()
        ):
            midnight, cuts = day * DAY, edges.get((line.curve, reason.kind), [])
            for start, end in _outside(midnight + line.start, midnight + line.end, cuts):
                yield line, Load(day, start - midnight, end - midnight, line.people, *line.curve)


def _makes_a_curve(line: _Line) -> bool:
    """An activity whose rows all need nobody is still limited by them."""
    return bool(line.people) or line.curve.activity is not None


def _edges(spans: Iterable[tuple[int, int]]) -> list[int]:
    """Where the union of these spans starts and ends, in turn."""
    return [edge for span in united(spans) for edge in span]


def _outside(start: int, end: int, edges: list[int]) -> Iterator[tuple[int, int]]:
    at = bisect_right(edges, start)
    while start < end:
        stop = min(end, edges[at]) if at < len(edges) else end
        if at % 2 == 0:
            yield start, stop
        start, at = stop, at + 1
