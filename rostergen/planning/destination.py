"""Where the next period's tables go: in the form that the data came in, and over nothing."""

import os
from pathlib import Path

from rostergen.data.schema import schemas_for
from rostergen.data.sources.finding import TEXT_SUFFIXES, WORKBOOK_SUFFIXES
from rostergen.data.ward import Ward
from rostergen.errors import InputError
from rostergen.files import check_writable

_SINGLE = (".xlsx", ".json")


def destination(ward: Ward, path: Path) -> Path:
    """The path for `write_tables`. One that does not end in .xlsx or .json is a folder."""
    if path.suffix.lower() in {*TEXT_SUFFIXES, *WORKBOOK_SUFFIXES}.difference(_SINGLE):
        raise InputError(f"{path}: expected a folder, or a name that ends in .xlsx or .json")
    if path.suffix.lower() in _SINGLE:
        target, taken = path, [path] if os.path.lexists(path) else []
    else:
        target, taken = path / _single_file(ward), _holding_tables(ward, path)
        if target != path and os.path.lexists(target):
            taken.append(target)
    if taken:
        raise InputError(f"{taken[0]}: already there, and `next` overwrites nothing")
    check_writable(target if target.suffix.lower() in _SINGLE else target / "period.csv")
    return target


def _single_file(ward: Ward) -> str:
    """The name of the file that holds the period, unless that is a CSV file."""
    files = list(map(Path, ward.files))
    if any(
        file.stem.lower() == "period" and file.suffix.lower() in TEXT_SUFFIXES for file in files
    ):
        return ""
    for file in files:
        if file.suffix.lower() in WORKBOOK_SUFFIXES:
            return file.stem + ".xlsx"
        if file.suffix.lower() == ".json":
            return file.name
    return ""


def _holding_tables(ward: Ward, folder: Path) -> list[Path]:
    return [
        path
        for path in sorted(folder.glob("*"))
        if path.suffix.lower() in TEXT_SUFFIXES and path.stem.lower() in schemas_for(ward.spec)
    ]
