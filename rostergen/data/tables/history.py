"""The `history` table, and how many days before the period are known."""

from rostergen.data.faults import quote
from rostergen.data.grids.layout import DayGrid
from rostergen.data.sizes import MAX_DAYS
from rostergen.data.table import Table
from rostergen.data.tables.assignments import Assignments, in_order
from rostergen.data.tables.context import Context
from rostergen.data.ward import Day, Duty

_LONGEST_GAP = 7


def read_history(
    context: Context, table: Table, grid: DayGrid | None, stated: int | None
) -> dict[tuple[str, int], Day]:
    """Returns the duties by person and day, and sets the context's `history_days`."""
    assignments = Assignments(context, table, grid)
    named = {day for _, day in assignments.days} | {*(assignments.columns or ())}
    known = -min(named, default=0) if stated is None else stated
    if known > MAX_DAYS:
        raise table.sheet.too_large(f"{MAX_DAYS:,} days; keep fewer with `history_days` in period")
    if stated is None and table.header.sound:
        _check_reaches_period(assignments, table, named)
    headings = [table.header, *(block.heading for block in (grid.blocks if grid else ()))]
    if table.tentative and any(row.origin in table.rejected for row in headings):
        table.header.fault(None, "the whole history, since its days are unclear")
        return {}
    context.history_days = known
    days = {}
    for (person, day), entry in assignments.days.items():
        if day >= -known:
            named_duties = (_in_one_post(context, duty) for duty in entry.duties)
            days[person, day] = duties = in_order(context.spec, tuple(dict.fromkeys(named_duties)))
            if entry.leave:
                context.leave.add(person, [day], entry.leave, entry.row)
            if len(duties) > min(context.spec.shifts_a_day, len({d.shift for d in duties})):
                entry.row.fault(
                    entry.column,
                    f"{quote(person)} has more shifts on this day than the spec allows",
                )
                del days[person, day]
    return days


def _in_one_post(context: Context, duty: Duty) -> Duty:
    """A role without its site, or a site without its role, is as good as neither."""
    return duty if (duty.role or 0) < len(context.spec.roles) else duty._replace(role=None)


def _check_reaches_period(assignments: Assignments, table: Table, named: set[int]) -> None:
    """History left over from an earlier period would pass for a long rest."""
    advice = "if nobody worked then, set `history_days` in the period table"
    missing = set(range(min(named, default=0), 0)) - named
    if not named and assignments.passed_over:
        table.header.fault(None, "none of these dates comes before the period")
    elif assignments.columns is not None and missing:
        table.header.fault(None, f"the grid has no column for day {max(missing)}; {advice}")
    elif named and (gap := -1 - max(named)) >= _LONGEST_GAP:
        table.header.fault(None, f"the history ends {gap} days before the period; {advice}")
