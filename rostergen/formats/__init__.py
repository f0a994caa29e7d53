"""Other people's file formats: instances in, and solutions in and out."""

from rostergen.formats.importing import FORMATS, import_files
from rostergen.formats.solutions import (
    SOLUTION_SUFFIXES,
    check_solution_target,
    is_solution,
    read_solution,
    write_solution,
)

__all__ = [
    "FORMATS",
    "SOLUTION_SUFFIXES",
    "check_solution_target",
    "import_files",
    "is_solution",
    "read_solution",
    "write_solution",
]
