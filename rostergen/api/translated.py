"""A spec file, parsed and translated.

The result is remembered in the user's cache, since loading the parser and the templates would
otherwise be a large part of the time to a first roster.
"""

import contextlib
import functools
import os
import pickle
import sys
from dataclasses import dataclass
from pathlib import Path

from rostergen.cache import cache_folder
from rostergen.codegen import Translation, translate
from rostergen.codegen.build import store
from rostergen.errors import InputError
from rostergen.lang import capacity, read_spec
from rostergen.lang.spec import Spec
from rostergen.resources import resource_folder
from rostergen.version import VERSION


@dataclass(frozen=True)
class Translated:
    spec: Spec
    spec_hash: str
    translation: Translation
    sources: dict[str, str]


def translate_file(path: Path) -> Translated:
    spec_hash = _hash(path)
    folder = cache_folder() / "models"
    name = store.digest(str(path), spec_hash, _compiler_hash()) + ".pickle"
    if spec_hash and (found := store.find(folder, name)):
        remembered: Translated = pickle.loads(found.content)
        return remembered
    spec = read_spec(path)
    translation = translate(spec)
    translated = Translated(spec, spec_hash, translation, dict(translation.sources))
    if spec_hash and _hash(path) == spec_hash:  # it was not edited while we read it
        with contextlib.suppress(InputError, RecursionError):  # a full disk, a very deep spec
            store.keep(folder, name, pickle.dumps(translated))
    return translated


def compiler_files() -> list[Path]:
    """The files of rostergen itself that decide what a spec compiles to."""
    package = Path(__file__).resolve().parent.parent
    files = [package / "version.py", package / "text.py", package / "api" / "translated.py"]
    for folder in package / "lang", package / "codegen":
        files += _files_in(folder)
    return sorted(
        [*files, *_files_in(resource_folder("grammar")), *_files_in(resource_folder("templates"))]
    )


def _files_in(folder: Path) -> list[Path]:
    return [
        Path(parent, name)
        for parent, _, names in os.walk(folder)
        for name in names
        if name.endswith((".py", ".lark", ".j2", ".c", ".h")) and not name.startswith(".")
    ]


@functools.cache
def _compiler_hash() -> str:
    """The version alone would not notice an edited checkout, or another commit of one release."""
    return store.digest(VERSION, sys.version, *(path.read_bytes() for path in compiler_files()))


def _hash(path: Path) -> str:
    """Empty for what cannot be read twice, or at all: `read_spec` will say what is wrong."""
    with contextlib.suppress(OSError):
        if path.is_file() and path.stat().st_size <= 4 * capacity.CHARACTERS:
            return store.digest(path.read_bytes())
    return ""
