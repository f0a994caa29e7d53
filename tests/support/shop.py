"""A small invented shop with flexible shifts and activities."""

import csv
import functools
import io

from rostergen.data import read_ward
from rostergen.data.roster import read_roster
from rostergen.lang import parse_spec

SPEC = """\
shift Flex between 06:00 and 22:00, lasting 4h..8h, every 15min,
    unpaid break 30min after 3h..4h in shifts from 6h
activity Till, at least 1h, needs till
activity Stock, at least 30min
rule tills: cover workload of Till
rule stock: cover workload of Stock costs 12 an hour
rule idle:  stay within workload costs 1 an hour
rule rest:  rest between shifts >= 11h
"""
TABLES = {
    "period": "start,days\n2027-03-01,3",
    "staff": "employee,skills\nAna,till\nBen,till\nChloé,",
    "workload": "activity,start,end,people\nTill,08:00,12:00,1\nStock,08:00,12:00,1",
}
TILL, STOCK = range(2)


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def shop(spec=SPEC, **tables):
    return read_ward(_parsed(spec), {k: rows(v) for k, v in (TABLES | tables).items() if v})


def typed(ward, folder, text, warnings=None):
    """The roster in a CSV file with this text."""
    path = folder / "typed.csv"
    path.write_text(text + "\n", "utf-8")
    return read_roster(ward, path, warnings)


def minutes(*clocks):
    """The minutes from midnight of times such as 715 for 07:15."""
    return tuple(60 * (clock // 100) + clock % 100 for clock in clocks)


_parsed = functools.cache(parse_spec)
