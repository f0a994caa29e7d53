"""The shift scheduling instances of Curtois and Qu (2014)."""

from collections.abc import Collection
from pathlib import Path
from typing import NamedTuple

from rostergen.formats import spelling
from rostergen.formats.instance import Instance, Table
from rostergen.formats.place import LONGEST_PERIOD, FilePath, TextLine, read_sections
from rostergen.lang.names import quote

_REQUIRED = ("SECTION_HORIZON", "SECTION_SHIFTS", "SECTION_STAFF", "SECTION_COVER")
_OPTIONAL = ("SECTION_DAYS_OFF", "SECTION_SHIFT_ON_REQUESTS", "SECTION_SHIFT_OFF_REQUESTS")

_LIMITS = {
    "max_time": "duration",
    "min_time": "duration",
    "max_days_on": "int",
    "min_days_on": "int",
    "min_days_off": "int",
    "max_weekends": "int",
}

_RULES = (
    "rule working_time: paid time in staff.min_time .. staff.max_time",
    "rule days_on:      run of work in staff.min_days_on .. staff.max_days_on",
    "rule days_off:     run of off >= staff.min_days_off",
    "rule weekends:     count weekends worked <= staff.max_weekends",
)


class _Employee(NamedTuple):
    limits: list[int]  # in the order of _LIMITS
    most: dict[str, int]  # by shift


def read_nrp(path: FilePath) -> Instance:
    sections = read_sections(path, _REQUIRED, _OPTIONAL)
    horizon, *extra = sections["SECTION_HORIZON"]
    if extra:
        raise extra[0].error("the horizon is one number")
    days = horizon.whole(horizon.text, "the horizon", 1, LONGEST_PERIOD)
    lengths, forbidden = _shifts(sections["SECTION_SHIFTS"])
    staff = _staff(sections["SECTION_STAFF"], lengths, days)

    label = spelling.labels(lengths)
    limited = {s: f"most_{label[s]}" for s in lengths if any(s in e.most for e in staff.values())}
    people = Table(["employee", *_LIMITS, *limited.values()])
    for name, (limits, most) in staff.items():
        people.add(name, *map(spelling.duration, limits[:2]), *limits[2:], *map(most.get, limited))

    spec = spelling.paragraphs(
        ["# A shift scheduling instance in the format of Curtois and Qu (2014)."],
        [spelling.problem(Path(path).stem)],
        [f"shift {quote(s)}, paid {spelling.duration(n)}" for s, n in lengths.items()],
        [f"staff {column}: {kind}" for column, kind in _LIMITS.items()]
        + [f"staff {column}: optional int" for column in limited.values()],
        _RULES,
        spelling.successions(forbidden),
        [f"rule {c}: count {quote(s)} <= staff.{c}" for s, c in limited.items()],
    )
    tables = {
        "period": Table(["days", "first_weekday"], [(days, "Mon")]),
        "staff": people,
        "demand": _demand(sections["SECTION_COVER"], lengths, days),
        "requests": _requests(sections, staff, lengths, days),
        "leave": _leave(sections.get("SECTION_DAYS_OFF", []), staff, days),
    }
    return Instance(spec, tables)


def _shifts(lines: list[TextLine]) -> tuple[dict[str, int], dict[str, list[str]]]:
    lengths: dict[str, int] = {}
    rows = [line.fields("shift", "minutes", "cannot follow", separator=",") for line in lines]
    for line, (name, minutes, _) in zip(lines, rows, strict=True):
        lengths[line.new_shift(name, lengths)] = line.whole(minutes, "the length", 0, 24 * 60)
    forbidden = {
        name: [line.known(shift, "shift", lengths) for shift in _listed(following)]
        for line, (name, _, following) in zip(lines, rows, strict=True)
    }
    return lengths, forbidden


def _staff(lines: list[TextLine], shifts: Collection[str], days: int) -> dict[str, _Employee]:
    staff: dict[str, _Employee] = {}
    for line in lines:
        name, maximums, *limits = line.fields("employee", "maximums", *_LIMITS, separator=",")
        most: dict[str, int] = {}
        for entry in _listed(maximums):
            shift, _, count = (part.strip() for part in entry.partition("="))
            line.new(line.known(shift, "shift", shifts), "shift", most)
            most[shift] = line.whole(count, f"the maximum for {shift}")
        staff[line.new(name, "employee", staff)] = _Employee(
            [line.whole(text, what) for text, what in zip(limits, _LIMITS, strict=True)],
            # The format says "no limit" with the length of the horizon.
            {shift: count for shift, count in most.items() if count < days},
        )
    return staff


def _demand(lines: list[TextLine], shifts: Collection[str], days: int) -> Table:
    table = Table(["day", "shift", "min", "max", "under", "over"])
    for line in lines:
        day, shift, people, under, over = line.fields(
            "day", "shift", "requirement", "weight for under", "weight for over", separator=","
        )
        wanted = line.whole(people, "the requirement")
        table.add(
            line.whole(day, "the day", 0, days - 1),
            line.known(shift, "shift", shifts),
            wanted,
            wanted,
            line.whole(under, "the weight"),
            line.whole(over, "the weight"),
        )
    return table


def _requests(
    sections: dict[str, list[TextLine]], staff: Collection[str], shifts: Collection[str], days: int
) -> Table:
    table = Table(["employee", "day", "shift", "wanted", "weight"])
    for kind, wanted in ("ON", "yes"), ("OFF", "no"):
        for line in sections.get(f"SECTION_SHIFT_{kind}_REQUESTS", []):
            name, day, shift, weight = line.fields(
                "employee", "day", "shift", "weight", separator=","
            )
            table.add(
                line.known(name, "employee", staff),
                line.whole(day, "the day", 0, days - 1),
                line.known(shift, "shift", shifts),
                wanted,
                line.whole(weight, "the weight"),
            )
    return table


def _leave(lines: list[TextLine], staff: Collection[str], days: int) -> Table:
    table = Table(["employee", "day"])
    for line in lines:
        name, *listed = (field.strip() for field in line.text.split(","))
        line.known(name, "employee", staff)
        for day in filter(None, listed):
            table.add(name, line.whole(day, "the day", 0, days - 1))
    return table


def _listed(text: str) -> list[str]:
    return [entry.strip() for entry in text.split("|") if entry.strip()]
