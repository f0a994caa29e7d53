"""Turns a benchmark instance into a spec and its tables."""

import os
from collections.abc import Sequence
from pathlib import Path

from rostergen.api.paths import FilePath
from rostergen.formats import import_files


def import_instance(format: str, files: FilePath | Sequence[FilePath], folder: FilePath) -> Path:
    """Does what `rostergen import` does, and returns the path of the spec."""
    return import_files(format, [files] if isinstance(files, str | os.PathLike) else files, folder)
