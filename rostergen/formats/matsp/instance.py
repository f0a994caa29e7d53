"""Reads an instance. The format's rules are the same for all, so the file has only numbers."""

import re
from dataclasses import replace
from functools import cache
from pathlib import Path

from rostergen.data.calendar import DAY
from rostergen.formats import spelling
from rostergen.formats.instance import Instance, Table
from rostergen.formats.place import LONGEST_PERIOD, FilePath, TextLine, read_sections, shown
from rostergen.lang import capacity

_SECTIONS = ("SECTION_HORIZON", "SECTION_TASKS", "SECTION_STAFF", "SECTION_COVER")
_OPENS = 6 * 60  # the horizon starts and ends at this time of day
_QUARTER = 15
_TIMES = re.compile(r"([01]?\d|2[0-3]):([0-5]\d) *- *([01]?\d|2[0-4]):([0-5]\d)")

_SHIFT = (
    "shift Flex starting 00:00 or 06:00..10:00 or 14:00..18:00 or 20:00..23:45,\n"
    "    lasting 6h..10h, every 15min"
)
_RULES = (
    "rule working_time: paid time in staff.min_time .. staff.max_time",
    "rule daily_rest:   rest between shifts >= 14h",
    "rule days_on:      run of work <= 5",
    "rule minimum:      cover workload",
    "rule maximum:      stay within workload max  costs 1 per 15min squared",
)


def activity_name(task: int | str) -> str:
    return f"Task{task}"


def read_matsp(path: FilePath) -> Instance:
    sections = read_sections(path, _SECTIONS)
    days = _only_number(sections["SECTION_HORIZON"], "the horizon", LONGEST_PERIOD)
    tasks = _only_number(sections["SECTION_TASKS"], "the number of tasks", capacity.ACTIVITIES)
    staff = _staff(sections["SECTION_STAFF"])

    availability = Table(["employee", "day", "start_time", "end_time", "available"])
    for name, *_ in staff.rows:
        availability.add(name, 0, "00:00", spelling.clock(_OPENS), "no")
        availability.add(name, days, spelling.clock(_OPENS), "24:00", "no")
    activities = ", ".join(activity_name(task + 1) for task in range(tasks))
    spec = spelling.paragraphs(
        [
            "# A multi-activity scheduling instance in the format of Qu and Curtois (2020).",
            "# Its horizon runs from 06:00 to 06:00, so the period has one more day, and the table",
            "# `availability` rules out the hours before and after it.",
        ],
        [spelling.problem(Path(path).stem)],
        [_SHIFT, f"activity {activities}, at least 1h"],
        ["staff min_time, max_time: duration"],
        _RULES,
    )
    tables = {
        "period": Table(["days"], [(days + 1,)]),
        "staff": staff,
        "availability": availability,
        "workload": _workload(sections["SECTION_COVER"], days, tasks),
    }
    return Instance(spec, tables)


def _only_number(lines: list[TextLine], what: str, most: int) -> int:
    line, *extra = lines
    if extra:
        raise extra[0].error(f"{what} is one number")
    return line.whole(line.text, what, 1, most)


def _staff(lines: list[TextLine]) -> Table:
    table, names = Table(["employee", "min_time", "max_time"]), set[str]()
    for line in lines:
        name, least, most = line.fields("employee", "least minutes", "most minutes", separator=",")
        names.add(line.new(name, "employee", names))
        low = line.whole(least, "the least minutes")
        high = line.whole(most, "the most minutes", low)
        table.add(name, spelling.duration(low), spelling.duration(high))
    return table


def _workload(lines: list[TextLine], days: int, tasks: int) -> Table:
    """Neighbouring quarters of one day that have the same limits share a row."""
    cover = []
    for line in lines:
        day, times, task, least, most = line.fields(
            "day", "time", "task", "minimum", "maximum", separator=","
        )
        if (span := _span(times)) is None:
            raise line.error(
                f"expected quarters of an hour such as 06:00-06:15, not {shown(times)}"
            )
        number, low = line.whole(day, "the day", 1, days + 1) - 1, line.whole(least, "the minimum")
        if not _OPENS <= number * DAY + span[0] <= number * DAY + span[1] <= days * DAY + _OPENS:
            raise line.error("this time is outside the horizon, which runs from 06:00 to 06:00")
        limits = low, line.whole(most, "the maximum", low)
        cover.append((line.whole(task, "the task", 1, tasks), number, span, line.line, limits))

    rows: list[tuple[int, int, int, int, tuple[int, int]]] = []
    for position, day_number, (start, end), at, limits in sorted(cover):
        if rows and rows[-1][:2] == (position, day_number):
            if start < rows[-1][3]:
                raise replace(lines[0], line=at).error(
                    "this task's cover at this time is given twice"
                )
            if rows[-1][3:] == (start, limits):
                start = rows.pop()[2]
        rows.append((position, day_number, start, end, limits))
    table, clock = (
        Table(["activity", "day", "start", "end", "people", "max"]),
        cache(spelling.clock),
    )
    for position, day_number, start, end, limits in rows:
        table.add(activity_name(position), day_number, clock(start), clock(end), *limits)
    return table


@cache
def _span(text: str) -> tuple[int, int] | None:
    if not (found := _TIMES.fullmatch(text)):
        return None
    start, end = (60 * int(found[n]) + int(found[n + 1]) for n in (1, 3))
    end = end or DAY
    return (start, end) if start < end <= DAY and not start % _QUARTER + end % _QUARTER else None
