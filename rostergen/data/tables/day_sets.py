"""The `days` table, which lists the days of the spec's day sets."""

from rostergen.data.faults import CellError, quote
from rostergen.data.names import Names
from rostergen.data.public_holidays import public_holidays
from rostergen.data.schema import DAY_COLUMNS
from rostergen.data.table import Table
from rostergen.data.tables.context import Context
from rostergen.data.tables.when import When


def read_day_sets(context: Context, table: Table) -> None:
    """Fill the context's day sets."""
    listed = sorted({name for _, days in context.spec.day_sets for name in days.listed})
    names = Names("day set", ((name, name) for name in listed))

    def read_set(text: str) -> str:
        if text not in names and (text in context.sets or not listed):
            raise CellError(
                f"{quote(text)} is not a listed set; the spec declares one as `days NAME`"
            )
        return names.find(text)

    def holidays(text: str) -> list[int]:
        span = range(-context.history_days, context.reach("days"))
        return public_holidays(text, context.horizon, span) if context.horizon else []

    when = When(context, table, past=True)
    for row in table.rows():
        name, person = row.need("set", read_set), row.get("employee", context.person)
        listed_by_law = row.given("country") and not any(map(row.given, DAY_COLUMNS))
        days = row.get("country", holidays) if listed_by_law else when.days(row)
        if row.given("country") and not listed_by_law:
            row.warn("country", "unread_cell", "this is not read in a row that lists days", True)
        if name and days:
            context.day_sets.setdefault(person, {}).setdefault(name, set()).update(days)
