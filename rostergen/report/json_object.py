"""The object that `--json` prints."""

import json
import math
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from rostergen.data.ward import Duty
from rostergen.data.written import break_starts, running_clock, task_names
from rostergen.lang.spec import Spec
from rostergen.report.json_findings import findings_as_json
from rostergen.report.labels import worked_spells
from rostergen.report.period import Period
from rostergen.report.report import Report
from rostergen.report.wording import plain_number
from rostergen.score.penalty import Penalty
from rostergen.score.priorities import penalty_priority


def as_json(report: Report) -> dict[str, Any]:
    """Plain lists, dicts, strings and finite numbers. A whole cost is an int."""
    ward, spec = report.ward, report.ward.spec
    names = [person.name for person in ward.staff]
    dates = [day.date.isoformat() if day.date else None for day in Period(ward).days]
    with_breaks, with_times = spec.has_breaks, spec.is_flexible
    return {
        "format": 1,
        "status": report.status,
        "cost": None if report.score is None else plain_number(report.score.cost),
        "bound": None if report.bound is None else plain_number(report.bound),
        **({"priorities": [p.as_json() for p in report.priorities]} if spec.priorities else {}),
        "assignments": [
            {
                "employee": names[person],
                "day": day,
                "date": dates[day],
                "shift": spec.shifts[duty.shift].name,
                "role": spec.posts.parts(duty.role)[0],
                **({"site": spec.posts.parts(duty.role)[1]} if spec.posts.sites else {}),
                "tasks": task_names(ward, duty),
                **({"breaks": break_starts(spec, duty)} if with_breaks else {}),
                **(times_as_json(spec, duty) if with_times else {}),
            }
            for person, line in enumerate(report.roster or ())
            for day, duties in enumerate(line)
            for duty in duties
        ],
        "penalties": [
            {
                "rule": penalty.rule,
                "employee": None if penalty.person is None else names[penalty.person],
                "others": [names[other] for other in penalty.others],
                "days": list(penalty.days),
                "hard": penalty.hard,
                "miss": penalty.miss,
                "cost": plain_number(penalty.cost),
                "message": penalty.message,
                **({"priority": _priority_of(report, penalty)} if spec.priorities else {}),
            }
            for penalty in report.penalties
        ],
        **findings_as_json(report, dates),
        **({"conflict": report.conflict.as_json()} if report.conflict else {}),
        **({"uncovered": report.uncovered.as_json()} if report.uncovered else {}),
        "read": list(ward.summary),
        "warnings": [warning.as_json() for warning in report.warnings],
        "stats": _plain(report.stats),
    }


def times_as_json(spec: Spec, duty: Duty) -> dict[str, Any]:
    """The keys that a flexible ward adds. Times count from the midnight that opens the day."""

    def between(start: int | None, end: int | None) -> dict[str, str | None]:
        times = {"start": start, "end": end}
        return {key: None if time is None else running_clock(time) for key, time in times.items()}

    shift = duty.as_worked(spec)
    # A spec's only activity is listed even for a duty that leaves it unsaid.
    activities = [
        {"activity": spec.activities[activity].name, **between(start, end)}
        for activity, start, end in duty.spells or worked_spells(spec, duty)
    ]
    return {**between(shift.start, shift.end), "activities": activities}


def _priority_of(report: Report, penalty: Penalty) -> int | None:
    return None if penalty.hard else penalty_priority(report.ward, penalty)


def json_text(report: Report) -> str:
    return json.dumps(as_json(report), allow_nan=False) + "\n"


def _plain(value: Any) -> Any:
    if hasattr(value, "tolist"):  # numpy's numbers and arrays
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, Fraction):
        return plain_number(value)
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return value
