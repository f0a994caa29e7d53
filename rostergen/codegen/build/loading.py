"""Loads built modules, any number of them in one process."""

import importlib.machinery
import importlib.util
import sys
import threading
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from rostergen.errors import BuildError

# All modules have this name, so that they can share one compiled wrapper.
MODULE_NAME = "_rostergen_module"

_SANITIZER_SYMBOLS = {"address": "__asan_init", "thread": "__tsan_init"}
_loaded: dict[str, Any] = {}  # by file name, which holds a checksum of the content
_loading = threading.Lock()


def load_module(path: Path, flags: Sequence[str] = ()) -> Any:
    """`path` must come from the store, which has checked it."""
    _require_sanitizers(flags)
    with _loading:
        if path.name not in _loaded:
            _loaded[path.name] = _import(str(path.absolute()))
        return _loaded[path.name]


def _import(path: str) -> Any:
    loader = importlib.machinery.ExtensionFileLoader(MODULE_NAME, path)
    spec = importlib.machinery.ModuleSpec(MODULE_NAME, loader, origin=path)
    try:
        module = importlib.util.module_from_spec(spec)
        loader.exec_module(module)
    except ImportError as error:
        raise BuildError(f"cannot load the compiled module: {error}") from error
    finally:
        # Python would otherwise hand this module to the next one that has its name.
        sys.modules.pop(MODULE_NAME, None)
        sys.modules.pop(f"{MODULE_NAME}.lib", None)
    return module


def _require_sanitizers(flags: Sequence[str]) -> None:
    """Loading such a module before its sanitizer's library would abort the process."""
    asked = ",".join(flag for flag in flags if flag.startswith("-fsanitize="))
    for sanitizer, symbol in _SANITIZER_SYMBOLS.items():
        if sanitizer in asked:
            import ctypes

            if not hasattr(ctypes.CDLL(None), symbol):
                raise BuildError(
                    f"a module built with -fsanitize={sanitizer} needs Python to be started with "
                    f"LD_PRELOAD=$(cc -print-file-name=lib{sanitizer[0]}san.so)"
                )
