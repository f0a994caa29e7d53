"""The end of a row's days, which a table gives as the last day, the day back, or a number."""

import re

from rostergen.data.cells.days import DayReader, Point
from rostergen.data.faults import CellError, quote, reads
from rostergen.data.schema import OTHER_ENDS, key
from rostergen.data.sizes import MAX_DAYS
from rostergen.data.table import Row, Table
from rostergen.data.tables.context import Context

ENDS = ("back", "length")  # these stand in for a blank `to`


def last_day(reader: DayReader, row: Row, first: Point) -> Point | None:
    if row.given("to"):
        return row.get("to", reader.one)
    if row.given("back"):
        back = row.get("back", reader.one)
        return back and Point(back.day - 1, False)
    length = row.get("length", _read_length)
    if length and reader.horizon:
        weekdays = {(reader.horizon.first_weekday + first.day + n) % 7 for n in range(length)}
        if length > 1 and weekdays & {5, 6}:
            row.warn(
                "length",
                "calendar_days",
                "the days are counted on the calendar, weekends included; to be sure, give the"
                " last day in `to`",
                once=True,
            )
    return Point(first.day + length - 1, False) if length else None


def _read_length(text: str) -> int:
    match = re.fullmatch(r"(\d{1,4})(?: days?)?", text)
    if not match or not 0 < int(match[1]) <= MAX_DAYS:
        raise CellError(f"expected a whole number of days, but found {quote(text)}")
    return int(match[1])


def settle_ends(context: Context, table: Table) -> None:
    """Decide by their content what the columns of a list of leave say about its last days."""
    columns = table.columns
    opens = "from" in columns or "date" in columns
    if opens and "day" in columns and key(table.header.text(columns["day"])) == "days":
        counts = table.texts("day") - table.blanks - {table.header.text(columns["day"])}
        if counts and all(re.fullmatch(r"[\d.,]+(?: days?)?", text) for text in counts):
            columns.setdefault("length", columns["day"])
            del columns["day"]
    reader = context.day_reader(table.texts("from", "date", "to", "back"))
    if "to" in columns and key(table.header.text(columns["to"])) in map(key, OTHER_ENDS):
        texts = table.texts("to") - table.blanks
        if not opens or not any(_may_be_day(reader, text) for text in texts):
            del columns["to"]
    # A column of one of these names that holds something else is the ward's own.
    for column, read in ("back", reader.one), ("length", _read_length):
        rows = table.rows() if column in columns else ()
        ending = [row for row in rows if row.given(column) and not row.given("to")]
        if not opens or not all(reads(read, row.text(column)) for row in ending):
            columns.pop(column, None)
    if "from" in columns and not columns.keys() & {"to", *ENDS} and not table.tentative:
        _refuse_unread_end(reader, table)


def _may_be_day(reader: DayReader, text: str) -> bool:
    """A faulty date counts, so that it is reported. A time such as `1500` does not."""
    try:
        point = reader.point(text)
    except CellError:
        return True
    return point is not None and not (point.numbered and len(text) > 2)


def _refuse_unread_end(reader: DayReader, table: Table) -> None:
    """Without its end, a fortnight's leave would shrink to one day."""
    rows = [row for row in table.rows() if row.given("from")]
    for at in table.others():
        try:
            pairs = [
                (reader.one(row.text("from")), reader.one(row.text(at)))
                for row in rows
                if row.given(at)
            ]
        except CellError:
            continue
        later = all(not b.numbered and a.day <= b.day for a, b in pairs)
        if later and any(a != b for a, b in pairs) and not table.header.text(at).startswith("#"):
            table.header.fault(
                at,
                "these dates follow those in `from`, but the table has no column `to`; call this"
                " one `to` or `back on`, or start its name with # if it is unrelated",
            )
