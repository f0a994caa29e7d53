"""A ward as plain data, from which a program can draw its own screens."""

from collections.abc import Iterator
from typing import Any

from rostergen.data.tables.rules import hard_sides
from rostergen.data.ward import Request, Ward
from rostergen.report.cells import CellTexts
from rostergen.report.period import Period, span
from rostergen.report.report import plain_number
from rostergen.report.wording import BUILT_IN
from rostergen.score.wording import selector


def describe(ward: Ward) -> dict[str, Any]:
    texts, days = CellTexts(ward), Period(ward).days
    shifts = zip(ward.spec.shifts, texts.shifts, strict=True)
    return {
        "name": ward.spec.name,
        "files": list(ward.files),
        "period": span(days),
        "days": [{"date": day.date and str(day.date), "label": day.label} for day in days],
        "employees": [person.name for person in ward.staff],
        "shifts": [
            {"name": shift.name, "code": code, "flexible": shift.flexible is not None}
            for shift, code in shifts
        ],
        "leave_codes": texts.leave_key(),
        "rules": list(_rules(ward)),
        "requests": [
            _request(ward, person.name, request)
            for person in ward.staff
            for request in person.requests
        ],
    }


def _rules(ward: Ward) -> Iterator[dict[str, Any]]:
    rules: list[tuple[str, str, str | None]] = []
    for rule in ward.spec.rules:
        hard = hard_sides(rule)
        written = "hard" if all(hard) else "partly hard" if any(hard) else "soft"
        rules.append((rule.name, rule.text.partition(":")[2].strip() or rule.text, written))
    unused = {"shifts"} if ward.spec.roles else {"shifts", "roles"}
    rules += [(name, text, None) for name, text in BUILT_IN.items() if name not in unused]
    for name, text, as_written in rules:
        override = ward.overrides.get(name)
        mode, weight = (override.mode, override.weight) if override else (None, None)
        yield {
            "name": name,
            "text": text,
            "as_written": as_written,
            "mode": mode,
            "weight": None if weight is None else plain_number(weight),
        }


def _request(ward: Ward, employee: str, request: Request) -> dict[str, Any]:
    return {
        "rule": request.rule,
        "employee": employee,
        "days": [day for day in request.days if 0 <= day < ward.days],
        "shift": selector(ward.spec, request.selector),
        "wanted": request.wanted,
        "weight": None if request.weight is None else plain_number(request.weight),
        "place": request.place,
    }
