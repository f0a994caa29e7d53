"""Rosters in and out, in rostergen's own formats or a competition's.

The importers are loaded only for files that may be theirs, since most runs need none of them.
"""

from pathlib import Path

from rostergen.api.paths import FilePath
from rostergen.data.notices import Notice
from rostergen.data.roster import read_roster
from rostergen.data.ward import Roster, Ward
from rostergen.report import Report, check_output, write_report

_OWN = (".json", ".csv", ".xlsx", ".html", ".ics")


def read_input(ward: Ward, path: FilePath, warnings: list[Notice] | None = None) -> Roster:
    """Read a roster, and add to `warnings` whatever its file holds that is not used."""
    if Path(path).suffix.lower() not in _OWN:
        from rostergen.formats import is_solution, read_solution

        if is_solution(path):
            return read_solution(ward, path)
    return read_roster(ward, path, warnings)


def check_destination(path: FilePath, ward: Ward | None = None) -> None:
    """Refuse before a search what `write_output` would refuse after it."""
    if not _for_a_competition(path):
        check_output(path, ward)
    elif ward is not None:
        from rostergen.formats import check_solution_target

        check_solution_target(ward, path)


def write_output(report: Report, path: FilePath) -> list[Path]:
    if not _for_a_competition(path):
        return write_report(report, path)
    if report.roster is None:
        return []
    from rostergen.formats import write_solution

    write_solution(report.ward, report.roster, path)
    return [Path(path)]


def _for_a_competition(path: FilePath) -> bool:
    suffix = Path(path).suffix.lower()
    if suffix in _OWN:
        return False
    from rostergen.formats import SOLUTION_SUFFIXES

    return suffix in SOLUTION_SUFFIXES
