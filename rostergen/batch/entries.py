"""One job's line in the comparison."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from rostergen.batch.jobs import Job
from rostergen.errors import RostergenError
from rostergen.report.priorities import PriorityCost
from rostergen.report.report import gap_between, gap_in_order


@dataclass(frozen=True)
class Entry:
    job: Job
    status: str = "waiting"  # "failed", or that of a run
    cost: float | None = None
    bound: float | None = None
    people: int | None = None  # who work any shift
    shifts: int | None = None
    seconds: float | None = None
    rules: Mapping[str, float] = field(default_factory=dict)  # their costs, the dearest first
    broken: tuple[str, ...] = ()  # the hard rules that the roster breaks, or that conflict
    file: Path | None = None
    reused: bool = False
    error: RostergenError | None = None
    priorities: tuple[PriorityCost, ...] = ()
    warnings: tuple[Mapping[str, Any], ...] = ()

    @property
    def costs(self) -> list[float]:
        """The cost of each priority, or else the whole cost alone. Empty without a roster."""
        whole = [] if self.cost is None else [self.cost]
        return [each.cost for each in self.priorities] or whole

    @property
    def bounds(self) -> list[float | None]:
        return [each.bound for each in self.priorities] or [self.bound]

    @property
    def legal(self) -> bool:
        return self.status in ("optimal", "feasible")

    @property
    def gap(self) -> float | None:
        if not self.legal or self.cost is None or self.bound is None:
            return None
        return gap_in_order(self.priorities) or gap_between(self.cost, self.bound)


def entry_of(job: Job, record: Mapping[str, Any], file: Path, reused: bool) -> Entry:
    """`record` is what `solve --json` prints."""
    costs: Counter[str] = Counter()
    for penalty in record["penalties"]:
        costs[penalty["rule"]] += penalty["cost"]
    broken = [penalty["rule"] for penalty in record["penalties"] if penalty["hard"]]
    causes = [cause["rule"] for cause in record.get("conflict", {}).get("causes", ())]
    shifts, rostered = record["assignments"], record["cost"] is not None
    return Entry(
        job,
        record["status"],
        record["cost"],
        record["bound"],
        people=len({shift["employee"] for shift in shifts}) if rostered else None,
        shifts=len(shifts) if rostered else None,
        seconds=record["stats"]["seconds"],
        rules={rule: cost for rule, cost in costs.most_common() if cost},
        broken=tuple(dict.fromkeys(broken or causes)),
        file=file,
        reused=reused,
        priorities=tuple(
            PriorityCost(**{key: value for key, value in each.items() if key != "proven"})
            for each in record.get("priorities", ())
        ),
        warnings=tuple(record["warnings"]),
    )
