"""Small wards from a few lines of spec and CSV."""

import csv
import functools
import io
import re
from dataclasses import replace
from pathlib import Path

import pytest

from rostergen.data import read_ward
from rostergen.errors import InputError
from rostergen.lang import parse_spec

SHIFTS = """
shift Early 07:00 to 15:00
shift Late  14:30 to 22:30
shift Night 22:00 to 07:30, paid 9h
shifts Daytime = Early or Late
days holiday
"""
EARLY, LATE, NIGHT = range(3)
# 1 March 2027 is a Monday.
PLAIN = {"period": "start,days\n2027-03-01,14", "staff": "employee\nAna\nBen", "demand": "min"}

MANUAL = (Path(__file__).parents[2] / "docs" / "tables.md").read_text(encoding="utf-8")
MANUAL_TABLES = dict(re.findall(r"```csv file=ward/(\w+)\.csv\n(.*?)```", MANUAL, re.DOTALL))

# A ward with breaks, a workload and tasks: the manual's last two tables, and clocks that change.
TIMED_RULES = """
timezone "Europe/Copenhagen"
shift Long 08:00 to 20:00, break 30min at 11:00 or 11:30, break 15min at 16:00
rule work: cover workload plus 10% or 15min late costs 6 an hour
rule jobs: cover tasks costs 100 each
"""
TIMED_TABLES = {
    "period": "start,days\n2027-03-01,28",
    "staff": "employee,skills\nAna,ICU\nBen,",
    "history": "employee,day,shift,breaks\nAna,-1,Long,11:30",
    **dict(
        zip(
            ("workload", "tasks"),
            re.findall(r"```csv\n(.*?)```", MANUAL, re.DOTALL)[-2:],
            strict=True,
        )
    ),
}


@functools.cache
def spec(lines=""):
    return parse_spec(SHIFTS + lines)


@functools.cache
def manual_spec():
    return parse_spec(re.search(r"```rdl.*?\n(.*?)```", MANUAL, re.DOTALL)[1])


def rows(text):
    return list(csv.DictReader(line.strip() for line in io.StringIO(text.strip())))


def ward(lines="", **tables):
    return read_ward(spec(lines), {name: rows(text) for name, text in (PLAIN | tables).items()})


def refusal(lines="", **tables):
    with pytest.raises(InputError) as caught:
        ward(lines, **tables)
    return str(caught.value)


def save(folder, tables):
    for name, content in tables.items():
        data = content if isinstance(content, bytes) else content.encode()
        (folder / f"{name}.csv").write_bytes(data)
    return folder


def meaning(ward):
    """A ward without the places that it was read from."""

    def unplaced(items):
        return tuple(replace(item, place="") for item in items)

    staff = tuple(replace(person, requests=unplaced(person.requests)) for person in ward.staff)
    demand, tasks = unplaced(ward.demand), unplaced(ward.tasks)
    return replace(ward, staff=staff, demand=demand, tasks=tasks, files=())


@functools.cache
def manual_ward():
    tables = {name: rows(text) for name, text in MANUAL_TABLES.items()}
    return meaning(read_ward(manual_spec(), tables))


@functools.cache
def timed_ward():
    return meaning(ward(TIMED_RULES, **TIMED_TABLES))
