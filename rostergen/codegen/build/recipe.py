"""Everything that decides what a module does, and the hash that names it."""

import os
import re
import shlex
from collections.abc import Mapping
from dataclasses import dataclass

from rostergen.codegen.build import machine
from rostergen.codegen.build.store import digest
from rostergen.codegen.build.target import HOST
from rostergen.errors import BuildError
from rostergen.resources import resource_folder
from rostergen.version import VERSION

INTERFACE = "api.h"  # the header that Python calls
NATIVE = "-march=native"
FLAGS = ("-std=gnu11", "-O2", "-Wall", "-Wextra", "-fvisibility=hidden")
_INCLUDE = re.compile(r'^\s*#\s*include\s*"([^"]+)"', re.MULTILINE)


@dataclass(frozen=True)
class Recipe:
    files: Mapping[str, str]  # the runtime and the rendered sources, by name
    rendered: frozenset[str]
    flags: tuple[str, ...]

    @classmethod
    def of(cls, sources: Mapping[str, str], sanitize: str | None = None) -> "Recipe":
        flags = [NATIVE, *FLAGS, *HOST.flags]
        if sanitize:
            flags += [f"-fsanitize={sanitize}", "-fno-sanitize-recover=all"]
            flags += ["-g", "-fno-omit-frame-pointer"]
        flags += words_of("ROSTERGEN_CFLAGS")
        return cls({**runtime_files(), **sources}, frozenset(sources), tuple(flags))

    @property
    def key(self) -> str:
        """Leaves the compiler out, so that a module is still found where there is none."""
        return self.key_of(set(self.files))

    def key_of(self, names: set[str], *more: str) -> str:
        texts = [part for name in sorted(names) for part in (name, self.files[name])]
        platform = machine.cpu(), machine.python_abi(), machine.system()
        return digest(VERSION, *platform, *self.flags, *texts, *more)

    def read_by(self, *names: str) -> set[str]:
        """These files and all that they include, directly or not."""
        found, waiting = set(), list(names)
        while waiting:
            name = waiting.pop()
            if name in self.files and name not in found:
                found.add(name)
                waiting += _INCLUDE.findall(self.files[name])
        return found


def runtime_files() -> dict[str, str]:
    folder = resource_folder("templates") / "runtime"
    paths = sorted(folder.rglob("[!.]*.[ch]"))
    return {path.relative_to(folder).as_posix(): path.read_text("utf-8") for path in paths}


def words_of(variable: str) -> list[str]:
    text = os.environ.get(variable, "")
    try:
        # On Windows a backslash separates folders, and escapes nothing.
        return shlex.split(text.replace("\\", "\\\\") if os.name == "nt" else text)
    except ValueError as error:
        raise BuildError(f"cannot read the environment variable {variable}: {error}") from error
