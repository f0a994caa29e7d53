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
from rostergen.codegen.build.zig import zig_command, zig_environment
from rostergen.errors import BuildError

_INSTALL_COMPILER = """\
Install one, or name gcc or clang in the environment variable CC:
  any system:      pip install "rostergen[compiler]"
  Debian, Ubuntu:  sudo apt install build-essential
  Fedora, RHEL:    sudo dnf install gcc
  macOS:           xcode-select --install"""

# Windows is left to Zig. There clang usually builds for Microsoft's linker, and gcc does not align
# the stack for AVX.
_USUAL_NAMES = () if sys.platform == "win32" else ("cc", "gcc", "clang")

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
    def find(cls, folder: Path) -> "Compiler":
        """Returns the compiler that CC names, or else the first that works, with Zig's last.

        One that is there may not work: gcc can lack the C library's headers, and macOS has a `cc`
        that only offers to install the real one.
        """
        complaints = []
        for compiler in map(cls, _candidates()):
            probe = compiler._probe([], folder)
            if probe.returncode == 0:
                return compiler
            complaints.append(
                f"the C compiler {shlex.join(compiler.command)} cannot compile a trivial program.\n"
                f"{probe.stdout}"
            )
        complaint = complaints[0] if complaints else "no C compiler was found.\n"
        raise BuildError(complaint + _INSTALL_COMPILER)

    def identity(self, folder: Path) -> str:
        return shlex.join(self.command) + self._call(["--version"], folder).stdout

    def usable_flags(self, flags: Sequence[str], folder: Path) -> list[str]:
        """`flags`, less -march=native for a compiler that does not have it."""
        if self._probe([NATIVE], folder).returncode == 0:
            return list(flags)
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

    def _probe(self, flags: Sequence[str], folder: Path) -> subprocess.CompletedProcess[str]:
        (folder / "probe.c").write_text("#include <setjmp.h>\n#include <stdint.h>\n", "ascii")
        return self._call([*flags, "-c", "probe.c", "-o", "probe.o"], folder)

    def _call(self, arguments: Sequence[str], folder: Path) -> subprocess.CompletedProcess[str]:
        with self._lock:
            if self._cancelled:
                raise BuildError("the build was cancelled")
            process = self._start(arguments, folder)
            self._started.append(process)
        said, _ = process.communicate()
        return subprocess.CompletedProcess(process.args, process.returncode, said)

    def _start(self, arguments: Sequence[str], folder: Path) -> subprocess.Popen[str]:
        environment = {**zig_environment(folder), **os.environ, "TMPDIR": str(folder)}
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


def _candidates() -> list[list[str]]:
    if chosen := words_of("CC"):
        if path := shutil.which(chosen[0]):
            return [[os.path.abspath(path), *chosen[1:]]]
        raise BuildError(f"CC names {chosen[0]}, which was not found.\n{_INSTALL_COMPILER}")
    found = [[os.path.abspath(path)] for path in map(shutil.which, _USUAL_NAMES) if path]
    return [*found, zig] if (zig := zig_command()) else found


def python_include_flags() -> list[str]:
    folders = dict.fromkeys(sysconfig.get_path(name) for name in ("include", "platinclude"))
    if not any(Path(folder, "Python.h").is_file() for folder in folders):
        raise BuildError(
            f"Python's C headers were not found: {next(iter(folders))} has no Python.h.\n"
            f"{_INSTALL_HEADERS}"
        )
    flags = [word for folder in folders for word in ("-isystem", folder)]
    # Debian's pyconfig.h includes a file from the folder above, where Zig would not look.
    return [*flags, "-idirafter", str(Path(sysconfig.get_path("include")).parent)]
