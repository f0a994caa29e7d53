"""The `demand` table."""

from collections import defaultdict

from rostergen.data.sizes import MAX_OVERLAPS
from rostergen.data.table import Row, Table
from rostergen.data.tables.context import Context
from rostergen.data.tables.priority import read_priority, read_weight
from rostergen.data.tables.skills import Skills, read_level
from rostergen.data.tables.when import Reason, When, check_some_day
from rostergen.data.ward import Demand


def read_demand(context: Context, table: Table, skills: Skills) -> list[Demand]:
    """One Demand for each day of each row, in order of day, less those that are replaced."""
    if not table.header.cells and table.sheet.kind != "records":
        table.header.fault(None, "this table is empty; it needs a header with `min` or `max`")
    when = When(context, table, needed=False)
    rows = [(row, when.days(row), _limits(context, row, skills)) for row in table.rows()]
    check_some_day(context, [(row, days) for row, days, _ in rows])
    rivals: dict[object, set[Reason]] = defaultdict(set)
    for row, days, limits in rows:
        for day, reason in days.items():
            rivals[day, _counted(limits)].add(reason)
            if len(rivals[day, _counted(limits)]) > MAX_OVERLAPS:
                raise table.sheet.too_large(f"{MAX_OVERLAPS} overlapping ranges (row {row.number})")
    kept = [
        Demand(**{**vars(limits), "day": day})  # several times quicker than `replace`
        for _, days, limits in rows
        for day, reason in days.items()
        if not any(other.replaces(reason) for other in rivals[day, _counted(limits)])
    ]
    return sorted(kept, key=lambda demand: demand.day)


def _counted(demand: Demand) -> object:
    return demand.shifts, demand.skill, demand.role, demand.level


def _limits(context: Context, row: Row, skills: Skills) -> Demand:
    numbers = row.table.numbers
    shifts = row.get("shift", context.shifts.any_of) or context.shifts.work
    skill, role = row.get("skill", skills.demanded), row.get("role", context.shifts.role)
    level = read_level(row)
    low, high = row.get("min", numbers.count), row.get("max", numbers.count)
    under = row.get("under", numbers.weight) if low is None else read_weight(row, "under", "over")
    over = row.get("over", numbers.weight) if high is None else read_weight(row, "over", "under")
    priority = read_priority(context.spec, row)
    if not row.table.misspelt:
        if not row.given("min") and not row.given("max"):
            row.fault("min", "a row needs `min` or `max`")
        elif under and not row.given("min"):
            row.fault("under", "this is the cost of falling below `min`, which is blank")
        elif over and not row.given("max"):
            row.fault("over", "this is the cost of exceeding `max`, which is blank")
    if low is not None and high is not None and low > high:
        row.fault("max", f"`max` is {high}, which is less than `min`, {low}")
    return Demand(0, shifts, low, high, under, over, row.place, skill, role, level, priority)
