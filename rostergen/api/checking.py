"""Scores a roster from anywhere. Needs neither the compiler nor the solver."""

from pathlib import Path

from rostergen.api.paths import Data, FilePath
from rostergen.api.result import Result
from rostergen.api.rosters import read_input
from rostergen.api.strictness import with_warnings
from rostergen.data import read_ward
from rostergen.data.notices import Notice
from rostergen.data.rotas.stored import as_checked, stored_rotas
from rostergen.data.ward import Roster, Ward
from rostergen.lang import read_spec
from rostergen.report import Report
from rostergen.score import Scorer


def check(
    spec: FilePath, roster: FilePath, data: Data | None = None, *, strict: bool = False
) -> Result:
    """Score the file `roster`. The status is "infeasible" if it breaks a hard rule.

    `data` defaults to the tables beside the spec. If `strict`, a warning raises InputError.
    """
    ward, lines = read_checked(spec, roster, data)
    return Result(checked(with_warnings(ward, strict=strict), lines))


def read_checked(spec: FilePath, roster: FilePath, data: Data | None) -> tuple[Ward, Roster]:
    """The ward, with the roster's warnings among its own, and the roster."""
    ward = read_ward(read_spec(spec), Path(spec).parent if data is None else data)
    warnings: list[Notice] = []
    lines = read_input(ward, roster, warnings)
    ward = as_checked(ward, lines, stored_rotas(ward, roster))
    return with_warnings(ward, warnings, own_files=[roster]), lines


def checked(ward: Ward, roster: Roster) -> Report:
    scored = Scorer(ward).with_rotas(roster)
    return Report(ward, roster, scored, "feasible" if scored.legal else "infeasible")
