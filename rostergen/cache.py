"""The user's cache of objects, modules and models. Any of it can be deleted at any time."""

import atexit
import contextlib
import functools
import os
import shutil
import tempfile
import time
from pathlib import Path

_DAY = 24 * 3600
_KEPT_FOR = {"objects": 30 * _DAY, "modules": 30 * _DAY, "models": 30 * _DAY, "scratch": _DAY}


def cache_folder() -> Path:
    chosen = os.environ.get("ROSTERGEN_CACHE")
    if not chosen:
        import platformdirs

        chosen = platformdirs.user_cache_dir("rostergen")
    # Everything that is pruned lies in a folder of our own, wherever the user points us.
    folder = Path(chosen).absolute() / "rostergen-builds"
    with contextlib.suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    return folder if os.access(folder, os.W_OK | os.X_OK) else _stand_in()


def prune_cache() -> None:
    """Drop what has long been unused, and what killed builds left behind."""
    root, now = cache_folder(), time.time()
    for part, seconds in _KEPT_FOR.items():
        for path in (root / part).glob("*"):
            with contextlib.suppress(OSError):
                if now - path.lstat().st_mtime > seconds:
                    shutil.rmtree(path) if path.is_dir() else path.unlink()


@functools.cache
def _stand_in() -> Path:
    """Without a home to write in, as in many containers, the cache lasts for one process."""
    folder = tempfile.mkdtemp(prefix="rostergen-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return Path(folder)
