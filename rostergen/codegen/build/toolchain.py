"""Finds and runs the C compiler, and says what to install when it cannot."""

import os
import shlex
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from rostergen.codegen.build.recipe import NATIVE, words_of
from rostergen.errors import BuildError

_INSTALL_COMPILER = """\
Install gcc or clang, or name one in the environment variable CC:
  Debian, Ubuntu:  sudo apt install build-essential
  Fedora, RHEL:    sudo dnf install gcc
  macOS:           xcode-select --install"""

_INSTALL_HEADERS = """\
Install them:
  Debian, Ubuntu:  sudo apt install python{0}.{1}-dev
  Fedora, RHEL:    sudo dnf install python{0}.{1}-devel""".format(*sys.version_info)


@dataclass(frozen=True)
class Compiler:
    command: tuple[str, ...]

    @classmethod
    def find(cls) -> "Compiler":
        chosen = words_of("CC")
        for name in chosen[:1] or ("cc", "gcc", "clang"):
            if path := shutil.which(name):
                return cls((os.path.abspath(path), *chosen[1:]))
        what = f"the C compiler {chosen[0]!r}, named by CC, was not" if chosen else None
        raise BuildError(f"{what or 'no C compiler was'} found.\n{_INSTALL_COMPILER}")

    def identity(self, folder: Path) -> str:
        return shlex.join(self.command) + self._start(["--version"], folder).stdout

    def usable_flags(self, flags: Sequence[str], folder: Path) -> list[str]:
        """`flags`, less -march=native for a compiler that does not have it."""
        (folder / "probe.c").write_text("#include <pthread.h>\n#include <stdint.h>\n")
        if self._start([NATIVE, "-fsyntax-only", "probe.c"], folder).returncode == 0:
            return list(flags)
        plain = self._start(["-fsyntax-only", "probe.c"], folder)
        if plain.returncode != 0:
            raise BuildError(
                f"the C compiler {shlex.join(self.command)} cannot compile a trivial program.\n"
                f"{plain.stdout}{_INSTALL_COMPILER}"
            )
        return [flag for flag in flags if flag != NATIVE]

    def run(self, arguments: Sequence[str], folder: Path) -> None:
        done = self._start(arguments, folder)
        if done.returncode != 0:
            command = shlex.join([*self.command, *arguments])
            said = "\n".join(done.stdout.splitlines()[:60])
            raise BuildError(
                f"the C compiler failed with status {done.returncode}:\n{command}\n{said}".strip()
            )

    def _start(self, arguments: Sequence[str], folder: Path) -> subprocess.CompletedProcess[str]:
        # A sanitizer preloaded for this process would slow the compiler and report on it.
        environment = {**os.environ, "TMPDIR": str(folder)}
        if "san." in environment.get("LD_PRELOAD", ""):
            del environment["LD_PRELOAD"]
        try:
            return subprocess.run(
                [*self.command, *arguments],
                cwd=folder,
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                text=True,
                errors="replace",
            )
        except OSError as error:
            raise BuildError(
                f"cannot run the C compiler {self.command[0]}: {error.strerror}.\n"
                f"{_INSTALL_COMPILER}"
            ) from error


def python_include_flags() -> list[str]:
    folders = dict.fromkeys(sysconfig.get_path(name) for name in ("include", "platinclude"))
    if not any(Path(folder, "Python.h").is_file() for folder in folders):
        raise BuildError(
            f"Python's C headers were not found: {next(iter(folders))} has no Python.h.\n"
            f"{_INSTALL_HEADERS}"
        )
    return [word for folder in folders for word in ("-isystem", folder)]
