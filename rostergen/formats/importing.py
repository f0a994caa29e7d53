"""Turns an instance in a public format into a spec and its tables."""

from collections.abc import Sequence
from pathlib import Path

from rostergen.data import read_ward
from rostergen.data.ward import Ward
from rostergen.errors import InputError
from rostergen.formats.inrc1.instance import read_inrc1
from rostergen.formats.inrc2.instance import read_inrc2
from rostergen.formats.instance import SPEC_NAME, Instance
from rostergen.formats.matsp.instance import read_matsp
from rostergen.formats.nrp import read_nrp
from rostergen.formats.place import FilePath
from rostergen.formats.rws import read_rws
from rostergen.formats.smptsp import read_smptsp
from rostergen.lang import parse_spec

# Each format, and the files that it takes.
FORMATS = {
    "nrp": "FILE",
    "inrc1": "FILE.xml",
    "inrc2": "SCENARIO HISTORY WEEK...",
    "smptsp": "FILE",
    "matsp": "FILE",
    "rws": "FILE",
}


def import_files(format: str, files: Sequence[FilePath], folder: FilePath) -> Path:
    """Write `folder`/model.rdl and its tables, and return the path of the spec.

    Nothing is written unless the result can be read back.
    """
    instance = read_instance(format, files)
    try:
        as_ward(instance)
    except InputError as error:
        raise InputError(f"{files[0]}: this instance cannot be imported:\n{error}") from None
    return instance.write(Path(folder))


def read_instance(format: str, files: Sequence[FilePath]) -> Instance:
    match format, files:
        case "nrp", [file]:
            return read_nrp(file)
        case "inrc1", [file]:
            return read_inrc1(file)
        case "inrc2", [scenario, history, *weeks] if weeks:
            return read_inrc2(scenario, history, weeks)
        case "smptsp", [file]:
            return read_smptsp(file)
        case "rws", [file]:
            return read_rws(file)
        case "matsp", [file]:
            return read_matsp(file)
    if format not in FORMATS:
        raise InputError(f"unknown format `{format}`; expected one of: {', '.join(FORMATS)}")
    given = "1 file" if len(files) == 1 else f"{len(files)} files"
    raise InputError(f"`import {format}` takes {FORMATS[format]}, but got {given}")


def as_ward(instance: Instance) -> Ward:
    tables = {name: table.as_records() for name, table in instance.tables.items()}
    return read_ward(parse_spec(instance.spec, SPEC_NAME), tables)
