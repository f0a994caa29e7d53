"""How callers name files and data."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

FilePath = str | os.PathLike[str]
Data = FilePath | Mapping[str, Sequence[Mapping[str, Any]]]


def shortest(path: FilePath) -> Path:
    """One spelling for each file: from the working folder if it lies there, or else in full."""
    full, here = Path(path).absolute(), Path.cwd()
    if ".." in full.parts:
        full = Path(os.path.realpath(full.parent), full.name)
    return full.relative_to(here) if full.is_relative_to(here) else full
