"""Built files, each with a checksum in its name, so that a damaged one is never used.

A file appears by one rename. Processes that race publish equivalent files, and need no lock.
"""

import contextlib
import hashlib
import os
from pathlib import Path
from typing import NamedTuple

from rostergen.files import write_whole


class Stored(NamedTuple):
    path: Path
    content: bytes


def digest(*parts: str | bytes) -> str:
    total = hashlib.sha256()
    for part in parts:
        data = part.encode(errors="surrogatepass") if isinstance(part, str) else part
        total.update(b"%d:" % len(data))
        total.update(data)
    return total.hexdigest()[:16]


def find(folder: Path, name: str) -> Stored | None:
    """What was kept under `name`, which is a key and an extension, if it is still intact."""
    key, extension = os.path.splitext(name)
    for path in sorted(folder.glob(f"{key}-*{extension}")):
        with contextlib.suppress(OSError):
            content = path.read_bytes()
            if path.name == _file_name(name, content):
                with contextlib.suppress(OSError):
                    os.utime(path)  # the cache is pruned by last use
                return Stored(path, content)
            path.unlink()
    return None


def keep(folder: Path, name: str, content: bytes) -> Stored:
    path = folder / _file_name(name, content)
    # A racing process may have loaded the same file already, and Windows would not replace it.
    with contextlib.suppress(OSError):
        if path.read_bytes() == content:
            return Stored(path, content)
    write_whole(path, content)
    return Stored(path, content)


def _file_name(name: str, content: bytes) -> str:
    key, extension = os.path.splitext(name)
    return f"{key}-{digest(name, content)}{extension}"
