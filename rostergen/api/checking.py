"""Scores a roster from anywhere. Needs neither the compiler nor the solver."""

from pathlib import Path

from rostergen.api.paths import Data, FilePath
from rostergen.api.result import Result
from rostergen.api.rosters import read_input
from rostergen.data import read_ward
from rostergen.lang import read_spec
from rostergen.report import Report
from rostergen.score import score


def check(spec: FilePath, roster: FilePath, data: Data | None = None) -> Result:
    """Score the file `roster`. The status is "infeasible" if it breaks a hard rule.

    `data` defaults to the tables beside the spec.
    """
    ward = read_ward(read_spec(spec), Path(spec).parent if data is None else data)
    lines = read_input(ward, roster)
    scored = score(ward, lines)
    return Result(Report(ward, lines, scored, "feasible" if scored.legal else "infeasible"))
