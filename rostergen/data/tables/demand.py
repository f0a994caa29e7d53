"""The `demand` table."""

from collections import defaultdict
from dataclasses import replace

from rostergen.data.sizes import MAX_OVERLAPS
from rostergen.data.table import Row, Table
from rostergen.data.tables.context import Context
from rostergen.data.tables.demand_by_time import TimedRow, timed_demand, timed_rows
from rostergen.data.tables.hours import RowTimes
from rostergen.data.tables.posts import read_post
from rostergen.data.tables.priority import read_priority, read_weight
from rostergen.data.tables.skills import Skills, read_level
from rostergen.data.tables.when import Chosen, Reason, When, check_some_day
from rostergen.data.ward import Demand


def read_demand(context: Context, table: Table, skills: Skills) -> list[Demand]:
    """One Demand for each day of each row, in order of day, less those that are replaced."""
    if not table.header.cells and table.sheet.kind != "records":
        table.header.fault(None, "this table is empty; it needs a header with `min` or `max`")
    when = When(context, table, needed=False)
    rows: list[tuple[Row, Chosen, list[Demand]]] = []
    timed: list[tuple[Row, list[Demand]]] = []
    by_the_clock = timed_rows(context.spec, listed := list(table.rows()))
    for row in listed:
        if row in by_the_clock:
            timed.append((row, _limits(context, row, skills)))
        else:
            rows.append((row, when.days(row), _limits(context, row, skills)))
    by_time = _with_times(context, table, timed) if timed else []
    check_some_day(context, [each[:2] for each in rows] + [each[:2] for each in by_time])
    kept = _without_replaced(table, rows)
    if by_time:
        kept += timed_demand(context, table, by_time)
    return sorted(kept, key=lambda demand: demand.day)


def _with_times(
    context: Context, table: Table, rows: list[tuple[Row, list[Demand]]]
) -> list[TimedRow]:
    """A row of the day before the period counts where it runs into day 0."""
    when, hours = When(context, table, needed=False, first=-1), RowTimes(table)
    read = [(row, when.days(row), hours.span(row), limits) for row, limits in rows]
    return [TimedRow(row, days, span, limits) for row, days, span, limits in read if span]


def _without_replaced(table: Table, rows: list[tuple[Row, Chosen, list[Demand]]]) -> list[Demand]:
    rivals: dict[object, set[Reason]] = defaultdict(set)
    for row, days, limits in rows:
        counted = limits[0].counted
        for day, reason in days.items():
            rivals[day, counted].add(reason)
            if len(rivals[day, counted]) > MAX_OVERLAPS:
                raise table.sheet.too_large(f"{MAX_OVERLAPS} overlapping ranges (row {row.number})")
    return [
        Demand(**{**vars(each), "day": day})  # several times quicker than `replace`
        for _, days, limits in rows
        for each in limits
        for day, reason in days.items()
        if not any(other.replaces(reason) for other in rivals[day, each.counted])
    ]


def _limits(context: Context, row: Row, skills: Skills) -> list[Demand]:
    """The row's minimum and maximum, and its ideal if it has one."""
    numbers = row.table.numbers
    shifts = row.get("shift", context.shifts.any_of) or context.shifts.work
    skill, role = row.get("skill", skills.demanded), read_post(context, row)
    level = read_level(row)
    low, high = row.get("min", numbers.count), row.get("max", numbers.count)
    under = row.get("under", numbers.weight) if low is None else read_weight(row, "under", "over")
    over = row.get("over", numbers.weight) if high is None else read_weight(row, "over", "under")
    priority = read_priority(context.spec, row)
    if not row.table.misspelt:
        if not (row.given("min") or row.given("max") or _has_ideal(row)):
            row.fault("min", "a row needs `min` or `max`")
        elif under and not row.given("min"):
            row.fault("under", "this is the cost of falling below `min`, which is blank")
        elif over and not row.given("max"):
            row.fault("over", "this is the cost of exceeding `max`, which is blank")
    if low is not None and high is not None and low > high:
        row.fault("max", f"`max` is {high}, which is less than `min`, {low}")
    limits = Demand(0, shifts, low, high, under, over, row.place, skill, role, level, priority)
    if not _has_ideal(row):
        if row.given("ideal"):
            message = "`ideal` is passed over, since `under_ideal` and `over_ideal` give it no cost"
            row.warn("ideal", "unread_column", message, once=True)
        return [limits]
    return [limits] * (low is not None or high is not None) + [_ideal(row, limits)]


def _has_ideal(row: Row) -> bool:
    return row.given("under_ideal") or row.given("over_ideal")


def _ideal(row: Row, limits: Demand) -> Demand:
    """A side without a cost is free."""
    numbers = row.table.numbers
    ideal = row.need("ideal", numbers.count) or 0
    if row.sound and not (limits.low or 0) <= ideal <= (
        ideal if limits.high is None else limits.high
    ):
        row.fault("ideal", "the ideal must lie between `min` and `max`")
    under, over = (row.get(column, numbers.weight) for column in ("under_ideal", "over_ideal"))
    for column, cost in (("under_ideal", under), ("over_ideal", over)):
        if cost is None and row.given(column) and row.sound:
            row.fault(column, "an ideal is never hard; use `min` or `max` for that")
    low, high = (None if cost is None else ideal for cost in (under, over))
    return replace(limits, low=low, high=high, under=under, over=over)
