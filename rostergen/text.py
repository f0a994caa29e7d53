"""Text files, decoded as people save them."""

import os
from pathlib import Path

from rostergen.errors import InputError


def read_text(path: str | os.PathLike[str]) -> str:
    try:
        return Path(path).read_text(encoding="utf-8-sig")
    except (OSError, UnicodeError) as error:
        raise InputError(f"{path}: {error}") from None
