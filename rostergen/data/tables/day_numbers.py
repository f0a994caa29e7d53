"""Whether the bare numbers in a list's days count from 0 or are days of the month."""

import contextlib
import re
from collections.abc import Callable, Sequence

from rostergen.data.cells.dates import Date, Dates
from rostergen.data.cells.days import DayRange, DayReader, Horizon, bare_number
from rostergen.data.cells.months import with_months
from rostergen.data.faults import CellError
from rostergen.data.schema import DAY_COLUMNS
from rostergen.data.table import Row, Table
from rostergen.data.tables.context import Context


def table_reader(
    context: Context,
    table: Table,
    columns: Sequence[str] = (*DAY_COLUMNS, "back"),
    fits: Callable[[list[Date]], bool] | None = None,
) -> DayReader:
    """The reader of a table's days. It warns once if their numbers could be read another way."""
    texts = table.texts(*columns)
    reader = context.day_reader(texts, fits)
    reader.dates = _in_year_of(table, reader.dates)
    reader.past, horizon = table.name == "history", context.horizon
    if table.name == "roster" and table.sheet.kind == "records":
        reader.by_month = False  # as rostergen writes them
    if horizon is None or horizon.start is None or reader.by_month is not None:
        return reader
    trial = DayReader(horizon, reader.dates, reader.sets)
    if not any(numbers_in(trial, text) for text in texts):
        return reader
    cells = [
        (row, column, found)
        for row in table.rows()
        for column in columns
        if (found := numbers_in(trial, row.text(column))) and not _has_its_date(row, column)
    ]
    numbers = {number for _, _, found in cells for number in found}
    if not numbers or min(numbers) <= 0:
        return reader
    fit = all(len(horizon.of_month(number, reader.past)) == 1 for number in numbers)
    too_late = max(numbers) >= horizon.days and table.name != "staff"
    by_month = too_late or table.tentative
    if reader.past:  # a history that counts by the month ends in the week before the period
        by_month = fit and max(horizon.of_month(n, past=True)[0] for n in numbers) >= -7
    if fit and (by_month or any(_shows_month(trial, text) for text in texts)):
        reader.by_month = True
    _warn(horizon, cells, reader)
    return reader


def numbers_in(reader: DayReader, text: str) -> list[int]:
    """The day numbers in a cell that have nothing beside them to say how they count."""
    with contextlib.suppress(CellError):
        if text and not ((bare := bare_number(text)) and bare.weekday is not None):
            stretches = [item for item in reader.items(text) if isinstance(item, DayRange)]
            return [point.day for item in stretches for point in item if point.numbered]
    return []


def _has_its_date(row: Row, column: str) -> bool:
    """An exported roster has a date beside each number."""
    return column == "day" and row.table.schema.grid and row.given("date")


def _shows_month(reader: DayReader, text: str) -> bool:
    """Whether a cell counts by the month, as `12th`, `Mon 12` and `12, 13 April` do."""
    with contextlib.suppress(CellError):
        if bare_number(text):
            return not reader.one(text).numbered
    return "," in with_months(text, reader.dates) and with_months(text, reader.dates) != text


def _in_year_of(table: Table, dates: Dates) -> Dates:
    """In a sheet called `Leave 2026`, `5 April` is not a day of 2027."""
    years = re.findall(r"(?<![\d/-])20\d\d(?![/-]?\d)", table.sheet.name) if table.tentative else []
    return Dates(Date(int(years[0]), 7, 2), dates.day_first, dates.advice) if years else dates


def _warn(horizon: Horizon, cells: list[tuple[Row, str, list[int]]], reader: DayReader) -> None:
    if reader.past:
        return  # a positive number can only be a day of the month here
    for row, column, numbers in cells:
        for number in numbers:
            if horizon.of_month(number) not in ([], [number]) and number < horizon.days:
                row.warn(column, "day_number", doubt(horizon, number, bool(reader.by_month)))
                return


def doubt(horizon: Horizon, number: int, by_month: bool) -> str:
    """Says which date a bare number is taken for, when it could be either of two."""
    day = horizon.of_month(number)[0] if by_month else number
    how = "as days of the month" if by_month else "as counting from 0"
    return (
        f"`{number}` is taken for {horizon.text(day)}, with bare numbers read {how}; write dates,"
        " or set `day_numbers` in the period table to `of the month` or `from 0`"
    )
