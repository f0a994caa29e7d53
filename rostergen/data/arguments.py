"""Days that a user names outside the tables, as in `--from 20`."""

import datetime

from rostergen.data.cells.dates import Dates
from rostergen.data.cells.days import DayReader, Horizon
from rostergen.data.names import Names
from rostergen.data.notices import Notice
from rostergen.data.ward import Ward


def day_reader(ward: Ward) -> DayReader:
    """Reads days as the ward's own tables do. Its methods raise CellError."""
    middle = ward.start + datetime.timedelta(ward.days // 2) if ward.start else None
    horizon = Horizon(ward.days, ward.start, ward.first_weekday)
    return DayReader(horizon, Dates(middle), Names("day set", ward.spec.day_sets))


def day_warnings(ward: Ward, text: str, option: str) -> list[Notice]:
    """Says for which date a bare number in `text` is taken, if it could mean another."""
    if not (ward.start and text.isdecimal() and 0 < int(text[:9]) < ward.days):
        return []
    date = ward.start + datetime.timedelta(int(text))
    message = f"{option} {text} is taken for {date}, since day numbers count from 0"
    return [Notice("day_number", message)] if date.day != int(text) else []
