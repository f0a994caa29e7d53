"""Moves a table's days on to the next period, and drops the rows that are over."""

import datetime
from collections.abc import Iterable, Sequence

from rostergen.data.cells.dates import WEEKDAYS
from rostergen.data.cells.days import DayRange, DayReader, Point
from rostergen.data.faults import Faults
from rostergen.data.schema import DAY_COLUMNS, SCHEMAS
from rostergen.data.sources.records import read_records
from rostergen.data.table import Table
from rostergen.data.tables.context import Context
from rostergen.data.tables.period import read_period
from rostergen.data.ward import Ward
from rostergen.lang.expr import Days

Row = dict[str, str]


class Redating:
    """Dates are written out in full, since their year and order may have come from other rows."""

    def __init__(self, ward: Ward, period: Row) -> None:
        self._ward, self._context = ward, Context(ward.spec)
        sheet = read_records([period], "period", "period")
        read_period(self._context, next(Table("period", SCHEMAS["period"], sheet, Faults()).rows()))

    def rows(self, rows: Sequence[Row], past: int = 0, later: int = 0) -> list[Row]:
        """The rows, moved `later` days on, that reach the next period or `past` days before it."""
        reader = self._reader(rows, DAY_COLUMNS)
        moved = (self._row(reader, row, self._ward.days - past, later) for row in rows)
        return [row for row in moved if row is not None]

    def staff(self, rows: Sequence[Row]) -> list[Row]:
        """All rows stay, because a later contract builds on the earlier ones."""
        reader = self._reader(rows, ("from",))
        return [
            row | {"from": self._point(reader.one(row["from"]))} if is_given(row, "from") else row
            for row in rows
        ]

    def locked(self, rows: Sequence[Row]) -> list[Row]:
        if "shift" in rows[0] or {"start", "end"} <= rows[0].keys():
            # An exported roster has a day number and a date in each row, and the date counts.
            return self.rows(
                [
                    r | {"day": ""} if r.get("date") and r.get("day", "").isdecimal() else r
                    for r in rows
                ]
            )
        reader = self._context.day_reader(rows[0], _consecutive)
        points = {title: point for title in rows[0] if (point := reader.point(title))}
        ahead = {
            t: self._point(point) for t, point in points.items() if point.day >= self._ward.days
        }
        return [
            {"employee": row["employee"], **{new: row[title] for title, new in ahead.items()}}
            for row in rows
            if any(row[title] for title in ahead)
        ]

    def _reader(self, rows: Sequence[Row], columns: Iterable[str]) -> DayReader:
        return self._context.day_reader({row.get(c, "") for c in columns for row in rows})

    def _row(self, reader: DayReader, row: Row, since: int, later: int) -> Row | None:
        filled, moved = [c for c in ("day", "date", "from") if is_given(row, c)], dict(row)
        if is_given(row, "to"):
            if reader.one(row["to"]).day + later < since:
                return None
            for column in filled.pop(), "to":
                moved[column] = self._point(reader.one(row[column]), later, since)
        for column in filled:
            items = reader.items(row[column])
            if all(isinstance(item, Days) for item in items):
                continue
            lasting = [i for i in items if isinstance(i, Days) or i.last.day + later >= since]
            if not lasting:
                return None
            moved[column] = ", ".join(self._item(item, later, since) for item in lasting)
        return moved

    def _item(self, item: Days | DayRange, later: int, since: int) -> str:
        if isinstance(item, Days) and not item.is_plain:
            return next(name for name, days in self._ward.spec.day_sets if days == item)
        if isinstance(item, Days):
            return ", ".join([*(WEEKDAYS[n] for n in sorted(item.weekdays)), *sorted(item.listed)])
        return " to ".join(dict.fromkeys(self._point(point, later, since) for point in item))

    def _point(self, point: Point, later: int = 0, since: int | None = None) -> str:
        """The day in the next period. A number is cut at `since`, or its table refuses it."""
        start, day = self._ward.start, point.day + later
        if start:
            return str(start + datetime.timedelta(day))
        return str((day if since is None else max(day, since)) - self._ward.days)


def is_given(row: Row, column: str) -> bool:
    return row.get(column, "") not in ("", "-", "\u2013")


def _consecutive(dates: list[datetime.date]) -> bool:
    return len(dates) > 1 and (max(dates) - min(dates)).days < len(set(dates))
