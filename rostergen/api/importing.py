"""Turns a benchmark instance into a spec and its tables."""

import os
from collections.abc import Sequence
from pathlib import Path

from rostergen.api.paths import FilePath


def import_instance(format: str, files: FilePath | Sequence[FilePath], folder: FilePath) -> Path:
    """Does what `rostergen import` does, and returns the path of the spec."""
    # The importers are loaded here, so that a run does not wait for them.
    from rostergen.formats import import_files

    return import_files(format, [files] if isinstance(files, str | os.PathLike) else files, folder)
