"""The columns `start` and `end`, which give a flexible shift its times in a list of shifts."""

import datetime
import re

from rostergen.data.calendar import DAY
from rostergen.data.cells.shift_times import ClockRange, read_clock
from rostergen.data.faults import CellError, quote
from rostergen.data.table import Row

_MOMENT = re.compile(r"(?:(\d{4}-\d\d-\d\d)(?:[ T]|$))?(.*?)(?: (next day|(\d) days later))?", re.S)


def read_range(row: Row) -> ClockRange | None:
    """Returns None after a fault. A time may have its date, as `.shifts.csv` writes it."""
    start, end = row.need("start", _moment), row.need("end", _moment)
    if start is None or end is None:
        return None
    own = row.text("date")[:10]
    first = _date(own) or start[0] or end[0]
    opens, closes = (
        clock + (DAY * (date - first).days if date and first else 0) for date, clock in (start, end)
    )
    if not (0 <= opens < 2 * DAY and 0 <= closes <= 4 * DAY) or (end[0] and closes <= opens):
        row.fault("start", "the shift must start on the day of its row, and end after it starts")
        return None
    bare = all(row.text(c).isdecimal() and len(row.text(c)) < 3 for c in ("start", "end"))
    return ClockRange.of(opens, closes, bare)


def _moment(text: str) -> tuple[datetime.date | None, int]:
    # A spreadsheet may have rewritten the date in its own order. The time alone is then enough.
    found = _MOMENT.fullmatch(re.sub(r"^\d\d?[./-]\d\d?[./-]\d{2,4} ", "", text))
    assert found is not None
    date = _date(found[1] or "")
    if found[1] and date is None:
        raise CellError(f"{quote(found[1])} is not a date")
    later = int(found[4] or 1) if found[3] else 0
    return date, (read_clock(found[2]) if found[2] else 0) + later * DAY


def _date(text: str) -> datetime.date | None:
    try:
        return datetime.date.fromisoformat(text)
    except ValueError:
        return None
