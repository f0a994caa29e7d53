"""The time of a row, from its columns `start` and `end`."""

import re

from rostergen.data.calendar import DAY
from rostergen.data.cells.times import LATEST, read_time
from rostergen.data.faults import CellError, quote
from rostergen.data.table import Row, Table


class Hours:
    """Minutes on the clock from the midnight that opens the row's day. None after a fault."""

    def __init__(self, table: Table) -> None:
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
        start, end = self.start(row), row.need("end", self._time)
        if start is None or end is None:
            return None
        while end <= start:
            end += DAY
        if end > min(start + DAY, LATEST):
            row.fault("end", "a row lasts at most 24 hours, and ends by 48:00")
            return None
        return start, end

    def _time(self, text: str) -> int:
        if self._zeros_lost and re.fullmatch(r"[1-9]\d?", text):
            raise CellError(f"{quote(text)} may be hours or minutes here; write it with a colon")
        return read_time(text)
