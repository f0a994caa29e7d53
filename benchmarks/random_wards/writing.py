"""Writes a ward as a spec and its tables, and a roster in the long form."""

import csv
from collections.abc import Iterator
from pathlib import Path

from benchmarks.random_wards.model import ROLES
from benchmarks.random_wards.ward import DAY, WEEKDAYS, Line, Shape, Ward

Row = dict[str, object]

_COLUMNS = """\
staff fte: int
staff junior: bool
staff agency: bool
staff team: optional text
staff home: optional text
staff tutors: optional people
staff group: optional int"""


def write_ward(ward: Ward, folder: Path) -> Path:
    """Returns the path of the spec."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, rows in tables(ward).items():
        if rows:
            _write(rows, folder / f"{name}.csv")
        else:
            (folder / f"{name}.csv").unlink(missing_ok=True)
    (folder / "model.rdl").write_text(spec(ward.shape), encoding="utf-8")
    return folder / "model.rdl"


def write_roster(ward: Ward, lines: list[Line], path: Path) -> None:
    _write(list(_duties(ward, lines)) or [dict.fromkeys(("employee", "day", "shift"))], path)


def spec(shape: Shape) -> str:
    lines = ["# An invented ward.", f"problem {shape.name}"]
    for shift in shape.shifts:
        parts = [f"{_clock(shift.start)} to {_clock(shift.end)}", f"paid {shift.paid}min"]
        parts += [
            f"break {b.minutes}min at {' or '.join(map(_clock, b.starts))}" for b in shift.breaks
        ]
        lines.append(f"shift {shift.name} {', '.join(parts)}")
    if shape.roles:
        lines.append(f"role {', '.join(ROLES)}")
    if shape.shifts_a_day > 1:
        lines.append(f"allow {shape.shifts_a_day} shifts a day")
    lines += [f"weekend {WEEKDAYS[shape.weekend[0]]} to {WEEKDAYS[shape.weekend[-1]]}", _COLUMNS]
    for rule in shape.rules:
        lines.append("")
        for field, type_ in rule.columns().items():
            lines.append(f"{rule.table} {rule.name}_{field}: optional {type_}")
        lines.append(rule.text())
    return "\n".join(lines) + "\n"


def tables(ward: Ward) -> dict[str, list[Row]]:
    names = [person.name for person in ward.people]
    period = {
        "days": ward.days,
        "first_weekday": WEEKDAYS[ward.first_weekday],
        "history_days": ward.history_days,
    }
    return {
        "period": [period | _numbers(ward, None)],
        "staff": [_person(ward, number) for number in range(len(names))],
        "history": list(_duties(ward, [person.history for person in ward.people])),
        "carry": list(_carry(ward)),
        "demand": [
            {"shift": ", ".join(row.shifts)}
            | {k: v for k, v in row._asdict().items() if k != "shifts"}
            for row in ward.demand
        ],
        "requests": [
            {
                "employee": names[row.person],
                "day": f"{row.days[0]}..{row.days[-1]}",
                "shift": row.shift,
                "wanted": row.wanted,
                "weight": row.weight,
                "block": row.block,
            }
            for row in ward.requests
        ],
        "leave": [
            {"employee": names[person], "day": day, "paid": f"{paid}min", "weight": weight}
            for person, day, paid, weight in ward.leave
        ],
        "locked": [
            {"employee": names[person], "day": day, "shift": shift}
            for person, day, shifts in ward.locked
            for shift in shifts or ("off",)
        ],
        "workload": [
            _times(start, end) | {"people": people, "skill": skill}
            for start, end, people, skill in ward.workload
        ],
        "tasks": [
            {"task": name} | _times(start, end) | {"skill": skill, "weight": weight}
            for name, start, end, skill, weight in ward.tasks
        ],
    }


def _person(ward: Ward, number: int) -> Row:
    person = ward.people[number]
    skills = (
        f"{skill} cost {cost}" if cost and ward.shape.roles else skill
        for skill, cost in person.skills.items()
    )
    row: Row = {
        "employee": person.name,
        "skills": ", ".join(skills),
        "tutors": ", ".join(person.tutors),
    }
    row |= {
        key: getattr(person, key) for key in ("fte", "junior", "agency", "team", "home", "group")
    }
    return row | _numbers(ward, number)


def _numbers(ward: Ward, person: int | None) -> Row:
    """The columns that hold the rules' limits and weights."""
    row: Row = {}
    for rule in ward.shape.rules:
        if terms := ward.terms.get((rule.name, person)):
            for field, type_ in rule.columns().items():
                value = getattr(terms, field)
                row[f"{rule.name}_{field}"] = f"{value}min" if type_ == "duration" else value
    return row


def _carry(ward: Ward) -> Iterator[Row]:
    for rule in ward.shape.rules:
        unit = "min" if rule.in_time else ""
        for number, person in enumerate(ward.people):
            terms = ward.terms.get((rule.name, number))
            if terms and (terms.start or terms.debit):
                carried = {"start": f"{terms.start}{unit}", "debit": f"{terms.debit}{unit}"}
                yield {"employee": person.name, "rule": rule.name} | carried


def _duties(ward: Ward, lines: list[Line]) -> Iterator[Row]:
    for person, line in zip(ward.people, lines, strict=True):
        for day in sorted(line):
            for shift, role, breaks, tasks in line[day]:
                row: Row = {"employee": person.name, "day": day, "shift": shift.name}
                if ward.shape.roles:
                    row["role"] = role
                if shift.breaks:
                    row["breaks"] = ", ".join(map(_clock, breaks))
                if ward.tasks and day >= 0:
                    row["tasks"] = "; ".join(tasks)
                yield row


def _times(start: int, end: int) -> Row:
    return {"day": start // DAY, "start": _clock(start), "end": _clock(end)}


def _clock(minutes: int) -> str:
    return f"{minutes % DAY // 60:02}:{minutes % 60:02}"


def _write(rows: list[Row], path: Path) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, dict.fromkeys(key for row in rows for key in row))
        writer.writeheader()
        writer.writerows(rows)
