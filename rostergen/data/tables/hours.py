"""The time of a row, from its columns `start` and `end` or `duration`."""

import re

from rostergen.data.calendar import DAY
from rostergen.data.cells.times import LATEST, read_time
from rostergen.data.faults import CellError, quote
from rostergen.data.table import Row, Table


class RowTimes:
    """Minutes on the clock from the midnight that opens the row's day. None after a fault."""

    def __init__(self, table: Table) -> None:
        if not table.header.cells and table.sheet.kind != "records":
            table.header.fault(None, "this table is empty; it needs a header with `start`")
        self.has_ends = any(table.texts("end", "duration"))
        texts = table.texts("start", "end")
        # A spreadsheet turns 0630 into 630, and so 0015 into 15.
        self._zeros_lost = any(re.fullmatch(r"[1-9]\d{2,3}", text) for text in texts)

    def start(self, row: Row) -> int | None:
        start = row.need("start", self._time)
        if start == LATEST:
            row.fault("start", "this must be before 48:00")
            return None
        return start

    def span(self, row: Row) -> tuple[int, int] | None:
        start = self.start(row)
        by_length = not row.given("end") and "duration" in row.table.columns
        column = "duration" if by_length else "end"
        end = row.need(column, row.table.numbers.duration if by_length else self._time)
        if start is None or end is None:
            return None
        if by_length:
            end += start
        while end <= start and not by_length:
            end += DAY
        if not start < end <= min(start + DAY, LATEST):
            row.fault(column, "a row lasts from a minute to 24 hours, and ends by 48:00")
            return None
        return start, end

    def _time(self, text: str) -> int:
        if self._zeros_lost and re.fullmatch(r"[1-9]\d?", text):
            raise CellError(f"{quote(text)} may be hours or minutes here; write it with a colon")
        return read_time(text)
