"""Rosters in the solution formats of the public benchmarks."""

import codecs
import os
from collections.abc import Sequence
from pathlib import Path

from rostergen.data.ward import Roster, Ward
from rostergen.errors import InputError
from rostergen.files import check_writable, write_whole
from rostergen.formats.assignments import Assignments
from rostergen.formats.inrc1.solution import check_inrc1_ward, inrc1_solution, read_inrc1_solution
from rostergen.formats.inrc2.solution import check_inrc2_ward, inrc2_solution, read_inrc2_solution
from rostergen.formats.matsp.solution import (
    check_matsp_ward,
    is_matsp_solution,
    matsp_solution,
    read_matsp_solution,
)
from rostergen.formats.place import FilePath
from rostergen.formats.xml_file import Element, read_xml
from rostergen.score import score

# For writing: one file for INRC-I or matsp, and a folder with INRC-II's file for each week.
SOLUTION_SUFFIXES = (".xml", ".inrc2")

_XML_SUFFIXES = (".xml", ".roster")


def is_solution(path: FilePath) -> bool:
    """Whether `path` is for `read_solution`, and not one of rostergen's own forms of a roster."""
    return bool(_is_xml(path) or _week_files(path))


def read_solution(ward: Ward, paths: FilePath | Sequence[FilePath]) -> Roster:
    """From a Curtois-Qu `.roster`, an `.xml` of INRC-I or matsp, or INRC-II's files or folder."""
    given = [paths] if isinstance(paths, str | os.PathLike) else list(paths)
    if len(given) == 1 and _is_xml(given[0]):
        root = read_xml(given[0], "Roster", "Solution")
        if is_matsp_solution(root):
            return read_matsp_solution(ward, root)
        return _read_nrp(ward, root) if root.tag == "Roster" else read_inrc1_solution(ward, root)
    files = [file for path in given for file in (_week_files(path) or [path])]
    if not files:
        raise InputError("no solution file was given")
    if folder := next(filter(os.path.isdir, files), None):
        raise InputError(f"{folder}: no .txt file in this folder starts with SOLUTION")
    return read_inrc2_solution(ward, files)


def check_solution_target(ward: Ward, path: FilePath) -> None:
    """Refuse now what `write_solution` would refuse after a search."""
    suffix = Path(path).suffix.lower()
    try:
        if suffix not in SOLUTION_SUFFIXES:
            raise InputError(f"a solution's name ends in {' or '.join(SOLUTION_SUFFIXES)}")
        if ward.spec.is_flexible and suffix != ".xml":
            raise InputError("INRC-II's solutions cannot hold times or activities")
        check_xml = check_matsp_ward if ward.spec.is_flexible else check_inrc1_ward
        (check_xml if suffix == ".xml" else check_inrc2_ward)(ward)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    check_writable(path if suffix == ".xml" else Path(path, "sol-week0.txt"))


def write_solution(ward: Ward, roster: Roster, path: FilePath) -> None:
    """The suffix chooses the competition: see SOLUTION_SUFFIXES."""
    check_solution_target(ward, path)
    if ward.spec.is_flexible:
        write_whole(path, matsp_solution(ward, roster))
    elif Path(path).suffix.lower() == ".xml":
        write_whole(path, inrc1_solution(ward, roster, score(ward, roster).cost))
    else:
        for name, text in inrc2_solution(ward, roster).items():
            write_whole(Path(path, name), text)


def _read_nrp(ward: Ward, root: Element) -> Roster:
    found = Assignments(ward)
    for employee in root.all("Employee"):
        for assignment in employee.all("Assign"):
            when = assignment.one("Day")
            day = when.whole(when.text, "the day", 0, ward.days - 1)
            found.add(assignment, employee.attribute("ID"), day, assignment.one("Shift").text)
    return found.roster()


def _is_xml(path: FilePath) -> bool:
    return Path(path).suffix.lower() in _XML_SUFFIXES and not os.path.isdir(path)


def _week_files(path: FilePath) -> list[FilePath]:
    """A folder may hold other files too, such as the validator's report."""
    files = sorted(Path(path).glob("*.[tT][xX][tT]")) if os.path.isdir(path) else [Path(path)]
    return [file for file in files if _opens_a_week(file)]


def _opens_a_week(path: Path) -> bool:
    try:
        if not path.is_file():
            return False  # looking into a pipe would use it up
        with path.open("rb") as file:
            head = file.read(256)
    except OSError:
        return False
    wide = head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return head.decode("utf-16" if wide else "utf-8-sig", "replace").split()[:1] == ["SOLUTION"]
