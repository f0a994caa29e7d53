"""Finds and runs the C compiler, and says what to install when it cannot."""

import os
import shlex
import shutil
import subprocess
import sys
import sysconfig
import threading
from collections.abc import Sequence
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


class Compiler:
    def __init__(self, command: Sequence[str]) -> None:
        self.command = tuple(command)
        self._started: list[subprocess.Popen[str]] = []
        self._cancelled = False
        self._lock = threading.Lock()

    @classmethod
    def find(cls) -> "Compiler":
        chosen = words_of("CC")
        for name in chosen[:1] or ("cc", "gcc", "clang"):
            if path := shutil.which(name):
                return cls((os.path.abspath(path), *chosen[1:]))
        missing = f"CC names {chosen[0]}, which was not" if chosen else "no C compiler was"
        raise BuildError(f"{missing} found.\n{_INSTALL_COMPILER}")

    def identity(self, folder: Path) -> str:
        return shlex.join(self.command) + self._call(["--version"], folder).stdout

    def usable_flags(self, flags: Sequence[str], folder: Path) -> list[str]:
        """`flags`, less -march=native for a compiler that does not have it."""
        (folder / "probe.c").write_text("#include <pthread.h>\n#include <stdint.h>\n")
        if self._call([NATIVE, "-fsyntax-only", "probe.c"], folder).returncode == 0:
            return list(flags)
        plain = self._call(["-fsyntax-only", "probe.c"], folder)
        if plain.returncode != 0:
            raise BuildError(
                f"the C compiler {shlex.join(self.command)} cannot compile a trivial program.\n"
                f"{plain.stdout}{_INSTALL_COMPILER}"
            )
        return [flag for flag in flags if flag != NATIVE]

    def run(self, arguments: Sequence[str], folder: Path) -> None:
        done = self._call(arguments, folder)
        if done.returncode != 0:
            command = shlex.join([*self.command, *arguments])
            said = "\n".join(done.stdout.splitlines()[:60])
            raise BuildError(
                f"the C compiler failed with status {done.returncode}:\n{command}\n{said}".strip()
            )

    def cancel(self) -> None:
        """End the runs that other threads are waiting for, and refuse new ones."""
        with self._lock:
            self._cancelled = True
            for process in self._started:
                process.terminate()

    def _call(self, arguments: Sequence[str], folder: Path) -> subprocess.CompletedProcess[str]:
        with self._lock:
            if self._cancelled:
                raise BuildError("the build was cancelled")
            process = self._start(arguments, folder)
            self._started.append(process)
        said, _ = process.communicate()
        return subprocess.CompletedProcess(process.args, process.returncode, said)

    def _start(self, arguments: Sequence[str], folder: Path) -> subprocess.Popen[str]:
        environment = {**os.environ, "TMPDIR": str(folder)}
        # A sanitizer preloaded for this process would slow the compiler and report on it.
        if "san." in environment.get("LD_PRELOAD", ""):
            del environment["LD_PRELOAD"]
        try:
            return subprocess.Popen(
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
