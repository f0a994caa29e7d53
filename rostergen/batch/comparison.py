"""The jobs side by side: as text, CSV and JSON."""

import json
from collections.abc import Iterable
from itertools import zip_longest
from typing import Any

from rostergen.batch.entries import Entry
from rostergen.batch.jobs import Job
from rostergen.data.raw import csv_text
from rostergen.report.columns import aligned
from rostergen.report.wording import (
    amount,
    difference,
    lower_bound,
    percent,
    plain_number,
    printable,
)

KIND = "rostergen batch"
_FIGURES = ("cost", "change", "bound", "gap", "people", "shifts", "seconds")
_DEAREST = 3  # the rules that are named in a line of text
_PLACES = 6  # sums of costs are rounded to hide the dust of floating point


class Comparison:
    def __init__(self, jobs: Iterable[Job]) -> None:
        self.entries = {job.name: Entry(job) for job in jobs}
        self._bases = {(j.spec, j.data): j.name for j in self._jobs() if j.changes is None}

    def enter(self, entry: Entry) -> None:
        self.entries[entry.job.name] = entry

    def as_json(self) -> dict[str, Any]:
        jobs = [self._object(entry) for entry in self.entries.values()]
        return {"kind": KIND, "format": 1, "jobs": jobs}

    def json_text(self) -> str:
        return json.dumps(self.as_json(), allow_nan=False) + "\n"

    def csv_text(self) -> str:
        rows = [self._object(entry) for entry in self.entries.values()]
        for row in rows:
            row["warnings"] = len(row["warnings"])
            for each in row.pop("priorities", ()):
                label = f"priority {each['priority']}" if each["priority"] else "the rest"
                row |= {f"{figure} of {label}": each[figure] for figure in ("cost", "bound")}
            row |= {f"cost of {rule}": cost for rule, cost in row.pop("rules").items()}
        return csv_text("comparison", rows)

    def text(self) -> str:
        scenarios = any(job.changes for job in self._jobs())
        figures = [figure for figure in _FIGURES if scenarios or figure != "change"]
        rows = [["Job", "Status", *map(str.capitalize, figures), ""]]
        for entry in self.entries.values():
            cells = [self._cell(entry, figure) for figure in figures]
            rows.append([entry.job.name, entry.status, *cells, printable(_remark(entry))])
        return "".join(f"{line}\n" for line in aligned(rows, right=range(2, 2 + len(figures))))

    def _jobs(self) -> list[Job]:
        return [entry.job for entry in self.entries.values()]

    def _cell(self, entry: Entry, figure: str) -> str:
        """With priorities, a cost, bound or change is given for each of them: "0 / 12"."""
        if figure == "cost":
            return " / ".join(map(amount, entry.costs)) or "-"
        if figure == "change":
            return " / ".join(map(difference, self._changes(entry))) or "-"
        if figure == "bound":
            pairs = zip_longest(entry.bounds, entry.costs)
            return " / ".join(lower_bound(b, cost) for b, cost in pairs if b is not None) or "-"
        if (value := getattr(entry, figure)) is None:
            return "-"
        if figure == "seconds":
            return f"{value:.1f}"
        return percent(value) if figure == "gap" else amount(value)

    def _object(self, entry: Entry) -> dict[str, Any]:
        job, changes = entry.job, self._changes(entry)
        priorities = [
            {**each.as_json(), "change": _rounded(changes[level]) if changes else None}
            for level, each in enumerate(entry.priorities)
        ]
        return {
            "job": job.name,
            "status": entry.status,
            "cost": entry.cost,
            "change": _rounded(sum(changes)) if changes else None,
            "bound": entry.bound,
            "gap": entry.gap,
            "people": entry.people,
            "shifts": entry.shifts,
            "seconds": entry.seconds,
            "broken": list(entry.broken),
            "error": entry.error and str(entry.error),
            "reused": entry.reused,
            "spec": str(job.spec),
            "data": str(job.changes or job.data),
            "file": entry.file and str(entry.file),
            "warnings": list(entry.warnings),
            **({"priorities": priorities} if priorities else {}),
            "rules": {rule: _rounded(cost) for rule, cost in entry.rules.items()},
        }

    def _changes(self, entry: Entry) -> list[float]:
        """Each of a scenario's costs against its base's. Only legal rosters compare."""
        if entry.job.changes is None:
            return []
        base = self.entries[self._bases[entry.job.spec, entry.job.data]]
        if not (entry.legal and base.legal):
            return []
        return [cost - before for cost, before in zip(entry.costs, base.costs, strict=True)]


def _rounded(value: float) -> float:
    return plain_number(round(value, _PLACES))


def _remark(entry: Entry) -> str:
    if entry.error:
        return str(entry.error).partition("\n")[0]
    if entry.broken:
        return ("conflict: " if entry.cost is None else "breaks: ") + ", ".join(entry.broken)
    costs = [f"{rule} {amount(cost)}" for rule, cost in entry.rules.items()]
    return ", ".join(costs[:_DEAREST] + ["..."] * (len(costs) > _DEAREST))
