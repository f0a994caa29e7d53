"""Days and shifts that a user names outside the tables, as in `--from 20`."""

import datetime

from rostergen.data.cells.dates import Dates
from rostergen.data.cells.days import DayReader, Horizon
from rostergen.data.cells.details import DetailReader
from rostergen.data.cells.shifts import ShiftReader
from rostergen.data.names import Names
from rostergen.data.notices import Notice
from rostergen.data.tables.context import Context
from rostergen.data.tables.day_numbers import doubt, numbers_in
from rostergen.data.ward import Day, Duty, Ward


def ward_context(ward: Ward) -> Context:
    """Reads names, codes and days as the ward's own tables do."""
    middle = ward.start + datetime.timedelta(ward.days // 2) if ward.start else None
    horizon = Horizon(ward.days, ward.start, ward.first_weekday)
    people = Names("employee", ((person.name, person.name) for person in ward.staff))
    context = Context(ward.spec, horizon, Dates(middle), people, by_month=ward.by_month)
    context.shifts = ShiftReader(ward.spec, ward.codes)
    return context


def day_reader(ward: Ward) -> DayReader:
    """Its methods raise CellError."""
    return ward_context(ward).day_reader(())


def day_text(ward: Ward, day: int | str | datetime.date) -> str:
    """Writes a day for `day_reader`. An `int` counts from 0, even where the tables do not."""
    if isinstance(day, int) and ward.start and 0 <= day < ward.days:
        return str(ward.start + datetime.timedelta(day))
    return str(day)


def read_duties(ward: Ward, day: int, text: str) -> Day:
    """Reads one cell of a roster, or raises CellError.

    A break that it omits starts earliest. In a flexible ward, omitted breaks and activities stay
    open instead, for `completed` to choose.
    """
    spec = ward.spec
    reader = DetailReader(spec, ShiftReader(spec, ward.codes), ward.tasks)

    def read(duty: Duty, breaks: str, tasks: str, activities: str) -> Duty:
        reader.check_timed(duty)
        earliest = () if spec.is_flexible else (0,) * len(spec.shifts[duty.shift].breaks)
        return reader.with_spells(duty, activities)._replace(
            breaks=reader.breaks(duty, breaks) or earliest, tasks=reader.tasks(day, duty, tasks)
        )

    return tuple(read(*written) for written in (reader.cell(text) if text else ()))


def day_warnings(ward: Ward, text: str, option: str) -> list[Notice]:
    """Says for which date a bare number in `text` is taken, if it could mean another."""
    reader = day_reader(ward)
    assert reader.horizon is not None
    for number in numbers_in(reader, text.strip()) if ward.by_month is None else ():
        if 0 < number < ward.days and reader.horizon.of_month(number) not in ([], [number]):
            return [Notice("day_number", f"{option} {doubt(reader.horizon, number, False)}")]
    return []
