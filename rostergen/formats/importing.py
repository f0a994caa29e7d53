"""Turns an instance in a public format into a spec and its tables."""

from collections.abc import Sequence
from pathlib import Path

from rostergen.errors import InputError
from rostergen.formats.instance import Instance
from rostergen.formats.nrp import read_nrp
from rostergen.formats.place import FilePath

# Each format, and the files that it takes.
FORMATS = {"nrp": "FILE"}


def import_files(format: str, files: Sequence[FilePath], folder: FilePath) -> Path:
    """Write `folder`/model.rdl and its tables, and return the path of the spec."""
    return read_instance(format, files).write(Path(folder))


def read_instance(format: str, files: Sequence[FilePath]) -> Instance:
    match format, files:
        case "nrp", [file]:
            return read_nrp(file)
    if format not in FORMATS:
        raise InputError(f"unknown format `{format}`; expected one of: {', '.join(FORMATS)}")
    raise InputError(f"`import {format}` takes {FORMATS[format]}, but got {len(files)} file(s)")
