"""Shift minimisation personnel task scheduling, of Krishnamoorthy, Ernst and Baatar."""

from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from rostergen.data.calendar import DAY
from rostergen.errors import InputError
from rostergen.formats import spelling
from rostergen.formats.instance import Instance, Table
from rostergen.formats.place import FilePath, TextLine, read_lines, shown


def read_smptsp(path: FilePath) -> Instance:
    lines = iter(read_lines(path))
    header, kind = _header(path, lines, "Type")
    if kind != 1:
        raise header.error(f"only `Type = 1` is known, not type {kind}")
    jobs = _section(path, lines, "Jobs")
    times = [_times(line) for line in jobs]
    people = _section(path, lines, "Qualifications")
    able: list[list[str]] = [[] for _ in jobs]
    for person, line in enumerate(people):
        for task in _qualifications(line, len(jobs)):
            able[task].append(str(person))
    if extra := next(lines, None):
        raise extra.error(f"there are more lines than `Qualifications = {len(people)}` announces")

    tasks = Table(["task", "day", "start", "end", "employees"])
    for task, line in enumerate(jobs):
        if not able[task]:
            raise line.error(f"nobody is qualified for task {task}")
        tasks.add(task, 0, *map(spelling.clock, times[task]), ", ".join(able[task]))
    spec = spelling.paragraphs(
        ["# A task scheduling instance in the format of Krishnamoorthy, Ernst and Baatar."],
        [spelling.problem(Path(path).stem)],
        ["shift Day 00:00 to 24:00"],
        ["rule jobs: cover tasks", "rule hire: use only if needed  costs 1"],
    )
    tables = {
        "period": Table(["days"], [(1,)]),
        "staff": Table(["employee"], [(person,) for person in range(len(people))]),
        "tasks": tasks,
    }
    return Instance(spec, tables)


def _header(path: FilePath, lines: Iterator[TextLine], name: str) -> tuple[TextLine, int]:
    line = next(lines, None)
    if line is None:
        raise InputError(f"{path}: the file ends before `{name} = ...`")
    found, _, number = (part.strip() for part in line.text.partition("="))
    if found != name:
        raise line.error(f"expected `{name} = ...`, but found {shown(line.text)}")
    return line, line.whole(number, name, 1)


def _section(path: FilePath, lines: Iterator[TextLine], name: str) -> list[TextLine]:
    header, count = _header(path, lines, name)
    section = list(islice(lines, count))
    found = next((n for n, line in enumerate(section) if "=" in line.text), len(section))
    if found < count:
        raise header.error(f"{name} announces {count} lines, but {found} follow")
    return section


def _times(line: TextLine) -> tuple[int, int]:
    first, last = line.fields("start", "end")
    start = line.whole(first, "the start", 0, DAY - 1)
    return start, line.whole(last, "the end", start + 1, DAY)


def _qualifications(line: TextLine, tasks: int) -> set[int]:
    count, colon, rest = line.text.partition(":")
    if not colon:
        raise line.error(f"expected `count: task task ...`, but found {shown(line.text)}")
    listed = rest.split()
    if line.whole(count.strip(), "the count") != len(listed):
        raise line.error(f"the count is {count.strip()}, but {len(listed)} tasks follow")
    return {line.whole(task, "a task", 0, tasks - 1) for task in listed}
