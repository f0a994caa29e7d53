"""Everyone's days of leave and their pay, from whichever table names them."""

from collections import defaultdict
from collections.abc import Iterable

from rostergen.data.table import Row
from rostergen.data.ward import Code, Leave


class LeaveDays:
    def __init__(self) -> None:
        self.days: dict[str, dict[int, Leave]] = defaultdict(dict)  # by person
        self.paid: dict[str, dict[int, int]] = defaultdict(dict)  # minutes
        self.paying: dict[tuple[str, int], Row] = {}  # the row that gives each day's pay
        self.by_sheet: dict[str, set[tuple[str, int]]] = defaultdict(set)

    def add(self, person: str, days: Iterable[int], code: Code, row: Row) -> None:
        """Where rows overlap, a day has all their kinds and the longest pay."""
        own, paid = self.days[person], self.paid[person]
        new = Leave((code.leave,) if code.leave else (), row.place)
        for day in days:
            self.by_sheet[row.table.sheet.shown].add((person, day))
            old = own.setdefault(day, new)
            pays_more = (code.paid or 0) > paid.get(day, 0)
            if pays_more:
                paid[day], self.paying[person, day] = code.paid or 0, row
            if old is not new:
                kinds = tuple(dict.fromkeys(old.kinds + new.kinds))
                own[day] = Leave(kinds, new.place if pays_more else old.place)
