"""The `period` table: when the roster starts and how long it is."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from rostergen.data.cells.dates import WEEKDAYS, Dates, read_weekday
from rostergen.data.cells.days import Horizon
from rostergen.data.faults import CellError, quote
from rostergen.data.rearranged import Rearranged
from rostergen.data.schema import aliases, key
from rostergen.data.sizes import MAX_DAYS
from rostergen.data.table import Row, Table
from rostergen.data.tables.context import Context

_ORDERS = {"dayfirst": True, "dmy": True, "monthfirst": False, "mdy": False}
_NUMBERINGS = {
    **dict.fromkeys(("ofthemonth", "ofmonth", "month", "dayofthemonth", "daysofthemonth"), True),
    **dict.fromkeys(("from0", "fromzero"), False),
}


def turned_period(table: Table, declared: Sequence[str]) -> Table:
    """The table itself, or its one row if the sheet lists the settings downwards."""
    schema = table.schema
    names = aliases("period", schema) | {
        key(name): name for name in (*schema.columns, *schema.rare, *schema.extras, *declared)
    }
    if len(table.columns) != 1 or table.sheet.kind == "records":
        return table
    (at,) = table.columns.values()
    rows = [Row(table, *row) for row in table.sheet.rows]
    settings = {
        names[label]: (row, at + 1) for row in rows if (label := key(row.text(at))) in names
    }
    if len(settings) < 2:
        return table
    table.header, table.columns = Row(table, table.header.number, []), {}
    for row in rows:
        if row.text(at + 1) and key(row.text(at)) not in names and not row.text(at).startswith("#"):
            row.warn(None, "unread_row", f"{quote(row.text(at))} is no setting, so it is not read")
    turned = Rearranged(table, list(settings))
    turned.add(next(iter(settings.values())), {}, settings)
    return turned


def period_row(table: Table) -> Row | None:
    rows = list(table.rows())
    if not rows:
        table.header.fault(None, "the period table needs a row with `days`, or `start` and `end`")
    for row in rows[1:2]:
        row.fault(None, "the period table has only one row")
    return rows[0] if rows else None


def read_period(context: Context, row: Row) -> int | None:
    """Set the context's horizon and dates, and return `history_days`."""
    advice = ", or set `date_order` in the period table to `day first` or `month first`"
    context.dates = Dates(None, row.get("date_order", _read_order), advice)
    dates = context.dates.shown_by(row.table.texts("start", "end"))
    start = row.get("start", dates.need)
    end = row.get("end", replace(dates, near=start).need)
    days = row.get("days", _day_count(row, least=1))
    weekday = row.get("first_weekday", read_weekday)
    if start and end:
        length = (end - start).days + 1
        if length < 1:
            row.fault("end", f"the period ends on {end}, before it starts on {start}")
        elif length > MAX_DAYS:
            row.fault("end", f"a period of {length:,} days is over the limit of {MAX_DAYS:,}")
        elif days not in (None, length):
            row.fault("days", f"{start} to {end} is {length} days, not {days}; give only one")
        days = length
    elif row.sound and days is None:
        row.fault("days", "the period needs `days`, or both `start` and `end`")
    elif row.sound and end:
        row.fault("start", "`end` needs a `start`")
    if start and weekday not in (None, start.weekday()):
        row.fault("first_weekday", f"{start} is a {WEEKDAYS[start.weekday()]}")
    if row.sound and days and "start" not in row.table.misspelt:
        context.horizon = Horizon(days, start, start.weekday() if start else weekday or 0)
    middle = start and start.fromordinal(start.toordinal() + min(days or 0, MAX_DAYS) // 2)
    # Without a sound period, any year will do for checking how dates are spelt.
    context.dates = replace(context.dates, near=middle or dates.need("2000-07-01"))
    row.get("encoding", _check_encoding)
    if not any(column.name == "day_numbers" for column in context.spec.period_columns):
        context.by_month = row.get("day_numbers", _read_numbering)
    if context.by_month and context.horizon and not start:
        row.fault("day_numbers", "days of the month need a `start`")
    return row.get("history_days", _day_count(row, least=0))


def _day_count(row: Row, least: int) -> Callable[[str], int]:
    def read(text: str) -> int:
        days = row.table.numbers.count(text)
        if days < least:
            raise CellError("a period needs at least one day")
        if days > MAX_DAYS:
            raise CellError(f"{days:,} days are over the limit of {MAX_DAYS:,}")
        return days

    return read


def _read_order(text: str) -> bool:
    if key(text) not in _ORDERS:
        raise CellError(f"expected `day first` or `month first`, but found {quote(text)}")
    return _ORDERS[key(text)]


def _read_numbering(text: str) -> bool:
    if key(text) not in _NUMBERINGS:
        raise CellError(f"expected `of the month` or `from 0`, but found {quote(text)}")
    return _NUMBERINGS[key(text)]


def _check_encoding(text: str) -> None:
    try:
        b"test".decode(text)
    except (LookupError, ValueError):
        raise CellError(f"unknown encoding {quote(text)}; expected one such as cp1250") from None
