"""The jobs side by side: as text, CSV and JSON."""

import json
from collections.abc import Iterable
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

    def json_text(self) -> str:
        jobs = [self._object(entry) for entry in self.entries.values()]
        return json.dumps({"kind": KIND, "format": 1, "jobs": jobs}, allow_nan=False) + "\n"

    def csv_text(self) -> str:
        rows = [self._object(entry) for entry in self.entries.values()]
        for row in rows:
            row |= {f"cost of {rule}": cost for rule, cost in row.pop("rules").items()}
        return csv_text("comparison", rows)

    def text(self) -> str:
        scenarios = any(job.changes for job in self._jobs())
        figures = [figure for figure in _FIGURES if scenarios or figure != "change"]
        rows = [["Job", "Status", *map(str.capitalize, figures), ""]]
        for entry in self.entries.values():
            values = self._object(entry) | {"change": self._change(entry)}
            cells = [_cell(figure, values[figure], entry.cost) for figure in figures]
            rows.append([entry.job.name, entry.status, *cells, printable(_remark(entry))])
        return "".join(f"{line}\n" for line in aligned(rows, right=range(2, 2 + len(figures))))

    def _jobs(self) -> list[Job]:
        return [entry.job for entry in self.entries.values()]

    def _object(self, entry: Entry) -> dict[str, Any]:
        job, change = entry.job, self._change(entry)
        return {
            "job": job.name,
            "status": entry.status,
            "cost": entry.cost,
            "change": None if change is None else _rounded(change),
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
            "rules": {rule: _rounded(cost) for rule, cost in entry.rules.items()},
        }

    def _change(self, entry: Entry) -> float | None:
        """A scenario's cost against its base. Only legal rosters compare."""
        if entry.job.changes is None:
            return None
        base = self.entries[self._bases[entry.job.spec, entry.job.data]]
        if not (entry.legal and base.legal) or entry.cost is None or base.cost is None:
            return None
        return entry.cost - base.cost


def _rounded(value: float) -> float:
    return plain_number(round(value, _PLACES))


def _cell(figure: str, value: float | None, cost: float | None) -> str:
    if value is None:
        return "-"
    if figure == "gap":
        return percent(value)
    if figure == "seconds":
        return f"{value:.1f}"
    if figure == "bound":
        return lower_bound(value, cost)
    return difference(value) if figure == "change" else amount(value)


def _remark(entry: Entry) -> str:
    if entry.error:
        return str(entry.error).partition("\n")[0]
    if entry.broken:
        return ("conflict: " if entry.cost is None else "breaks: ") + ", ".join(entry.broken)
    costs = [f"{rule} {amount(cost)}" for rule, cost in entry.rules.items()]
    return ", ".join(costs[:_DEAREST] + ["..."] * (len(costs) > _DEAREST))
