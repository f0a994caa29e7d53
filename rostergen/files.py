"""Writes files so that a reader, or a kill, never meets half of one."""

import contextlib
import os
import stat
from pathlib import Path

from rostergen.errors import InputError

DRAFTS = ".rostergen-*.tmp"  # what a kill in the middle of a write can leave behind


def write_whole(path: str | os.PathLike[str], content: bytes | str) -> None:
    """Replace `path` with `content`, or leave it as it was. Missing folders are made.

    Text is written as UTF-8 with its line ends unchanged.
    """
    data = content.encode() if isinstance(content, str) else content
    try:
        _replace(Path(path), data)
    except OSError as error:
        raise InputError(f"{path}: cannot write it: {error.strerror or error}") from error


def check_writable(path: str | os.PathLike[str]) -> None:
    """Refuse now a file that `write_whole` would refuse after a long search."""
    target = Path(os.path.realpath(path))
    if os.path.isdir(target):
        raise InputError(f"{path}: cannot write it: it is a folder")
    folder = next(parent for parent in target.parents if os.path.exists(parent))
    if not folder.is_dir():
        raise InputError(f"{path}: cannot write it: {folder} is not a folder")
    if not os.access(folder, os.W_OK | os.X_OK):
        raise InputError(f"{path}: cannot write it: {folder} is read-only")


def _replace(path: Path, data: bytes) -> None:
    try:
        mode = path.stat().st_mode
    except FileNotFoundError:
        mode = None
    if mode is not None and not stat.S_ISREG(mode):
        path.write_bytes(data)  # a pipe or a device must not be renamed over
        return
    target = Path(os.path.realpath(path))  # a symbolic link stays a link
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(DRAFTS.replace("*", os.urandom(6).hex()))
    try:
        with open(draft, "xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if mode is not None:
            draft.chmod(stat.S_IMODE(mode))
        os.replace(draft, target)
    except BaseException:
        with contextlib.suppress(OSError):
            draft.unlink()
        raise
