"""The keys of the JSON object that only some specs have."""

from collections.abc import Sequence
from typing import Any

from rostergen.data.written import running_clock
from rostergen.lang.rules import Rotate
from rostergen.lang.spec import Spec
from rostergen.report.findings.tasks import Placement
from rostergen.report.findings.workload import PersonHours, WorkloadCover
from rostergen.report.report import Report
from rostergen.report.rotas import rota_as_json
from rostergen.report.wording import plain_number

Object = dict[str, Any]


def findings_as_json(report: Report, dates: Sequence[str | None]) -> Object:
    found = report.findings

    def names(people: Sequence[int]) -> list[str]:
        return [report.ward.staff[person].name for person in people]

    def counted(people: Sequence[int]) -> Object:
        return {"count": len(people), "employees": names(people)}

    keys: Object = {}
    if found.workload:
        keys["workload"] = [_workload(report.ward.spec, cover) for cover in found.workload]
    if found.tasks:
        keys["unplaced_tasks"] = [_unplaced(placement, dates) for placement in found.unplaced]
    if found.cycles:
        keys["groups"] = [
            {"rule": cycle.rule, "group": group, **counted(people)}
            for cycle in found.cycles
            for group, people in cycle.members.items()
        ]
    if report.ward.spec.rules_of(Rotate):
        keys["rotas"] = list(map(rota_as_json, report.rotas))
    if found.lines:
        keys["lines"] = list(map(counted, found.lines))
    if found.optional:
        keys["optional_staff"] = {"used": names(found.used), "unused": names(found.unused)}
    return keys


def _workload(spec: Spec, cover: WorkloadCover) -> Object:
    whose = {"skill": cover.skill, "role": cover.role, "level": cover.level}
    whose |= {"activity": cover.activity} if spec.activities else {}
    return {**whose, **_hours(cover.total), "days": list(map(_hours, cover.days))}


def _hours(hours: PersonHours) -> Object:
    return {
        **{f"{name}_hours": plain_number(value) for name, value in hours._asdict().items()},
        "efficiency": None if hours.efficiency is None else float(hours.efficiency),
    }


def _unplaced(placement: Placement, dates: Sequence[str | None]) -> Object:
    task = placement.task
    return {
        "task": task.name,
        "day": task.day,
        "date": dates[task.day],
        # As in the tasks table, where 26:00 is on the next day.
        "start": running_clock(task.start),
        "end": running_clock(task.end),
        "people": task.people,
        "missing": placement.missing,
    }
