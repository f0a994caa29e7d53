"""Rotating workforce scheduling, in the text format of Musliu and others."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from rostergen.data.calendar import DAY
from rostergen.errors import InputError
from rostergen.formats import spelling
from rostergen.formats.instance import Instance, Table
from rostergen.formats.place import FilePath, TextLine, read_lines, shown
from rostergen.lang import capacity
from rostergen.lang.names import quote

_OFF = "-"


class _Shift(NamedTuple):
    name: str
    start: int
    length: int
    run: str  # its limit, as a spec writes it


class _Lines:
    def __init__(self, path: FilePath) -> None:
        self._path, self._lines = path, iter(read_lines(path))

    def next(self, what: str) -> TextLine:
        if (line := next(self._lines, None)) is None:
            raise InputError(f"{self._path}: the file ends before {what}")
        return line

    def number(self, what: str, least: int, most: int) -> int:
        line = self.next(what)
        return line.whole(line.fields(what)[0], what, least, most)

    def limit(self, what: str) -> str:
        line = self.next(f"the range of {what}")
        return _limit(line, *line.fields(f"the least {what}", "the most"))

    def end(self) -> None:
        if extra := next(self._lines, None):
            raise extra.error(f"{shown(extra.text)} follows the last forbidden sequence")


def read_rws(path: FilePath) -> Instance:
    lines = _Lines(path)
    first = lines.next("the number of days in a week")
    if first.text != "7":
        raise first.error(f"a rota's week must have 7 days, not {shown(first.text)}")
    people = lines.number("the number of employees", 1, capacity.ROTA_WEEKS)
    count = lines.number("the number of shifts", 1, capacity.SHIFTS)
    needs = [_needs(lines.next(f"the demand for shift {n + 1}")) for n in range(count)]
    shifts: dict[str, _Shift] = {}
    for number in range(count):
        shift = _shift(lines.next(f"shift {number + 1}"), shifts)
        shifts[shift.name] = shift
    off, work = lines.limit("days off"), lines.limit("working days")
    sequences = list(_sequences(lines, shifts))
    lines.end()

    labels = spelling.labels(shifts)
    timed = _never_overlap(shifts, sequences)
    spec = spelling.paragraphs(
        ["# A rotating workforce instance in the format of Musliu and others."],
        [spelling.problem(Path(path).stem)],
        []
        if timed
        else ["# The shifts have no clock times here, since the format lets them overlap."],
        [_declared(shift, timed) for shift in shifts.values()],
        [f"rule line: rotate over {people} week{'s' * (people > 1)}"],
        [f"rule work_block: run of work {work}", f"rule rest_block: run of off {off}"],
        [f"rule run_{labels[s.name]}: run of {quote(s.name)} {s.run}" for s in shifts.values()],
        [
            f"rule sequence_{number}: never {' then '.join(map(_selector, sequence))}"
            for number, sequence in enumerate(sequences, 1)
        ],
    )
    demand = Table(["day", "shift", "min", "max"])
    for name, week in zip(shifts, needs, strict=True):
        for day, need in zip(spelling.WEEKDAYS, week, strict=True):
            demand.add(day, name, need, need)
    digits = len(str(people))
    tables = {
        "period": Table(["days", "first_weekday"], [(7, "Mon")]),
        "staff": Table(["employee"], [(f"P{n:0{digits}}",) for n in range(1, people + 1)]),
        "demand": demand,
    }
    return Instance(spec, tables)


def _needs(line: TextLine) -> list[int]:
    return [line.whole(text, "a demand") for text in line.fields(*spelling.WEEKDAYS)]


def _shift(line: TextLine, known: dict[str, _Shift]) -> _Shift:
    name, start, length, *run = line.fields("name", "start", "length", "shortest run", "longest")
    if name == _OFF:
        raise line.error(f"a shift cannot be called `{_OFF}`, which stands for a day off")
    times = line.whole(start, "the start", 0, DAY), line.whole(length, "the length", 1, DAY)
    return _Shift(line.new_shift(name, known), *times, _limit(line, *run))


def _limit(line: TextLine, least: str, most: str) -> str:
    low = line.whole(least, "the shortest run")
    return f"in {low}..{line.whole(most, 'the longest run', low)}"


def _sequences(lines: _Lines, shifts: dict[str, _Shift]) -> Iterator[list[str]]:
    header = lines.next("the numbers of forbidden sequences")
    counts = [header.whole(text, "a count") for text in header.fields("pairs", "triples")]
    for number in range(sum(counts)):
        line = lines.next(f"forbidden sequence {number + 1} of {sum(counts)}")
        names = ["first", "second", "third"][: 2 if number < counts[0] else 3]
        yield [line.known(name, "shift", [*shifts, _OFF]) for name in line.fields(*names)]


def _never_overlap(shifts: dict[str, _Shift], forbidden: list[list[str]]) -> bool:
    """Whether clock times would forbid nothing that the instance allows."""
    return all(
        first.start + first.length <= DAY + then.start or [first.name, then.name] in forbidden
        for first in shifts.values()
        for then in shifts.values()
    ) and all(shift.length < DAY and shift.start < DAY for shift in shifts.values())


def _declared(shift: _Shift, timed: bool) -> str:
    if not timed:
        return f"shift {quote(shift.name)}, paid {spelling.duration(shift.length)}"
    start, end = (spelling.clock(time % DAY) for time in (shift.start, shift.start + shift.length))
    return f"shift {quote(shift.name)} {start} to {end}"


def _selector(name: str) -> str:
    return "off" if name == _OFF else quote(name)
