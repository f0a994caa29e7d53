"""What a built module assumes about the machine, found without running a compiler."""

import contextlib
import functools
import importlib.machinery
import os
import platform
import sys

from rostergen.codegen.build.store import digest


@functools.cache
def cpu() -> str:
    """The architecture, and a hash of the features that -march=native may use."""
    return f"{platform.machine()}-{digest(_cpu_features())[:8]}"


def python_abi() -> str:
    return importlib.machinery.EXTENSION_SUFFIXES[0].rpartition(".")[0].strip(".")


def system() -> str:
    """The kernel and C library: a module linked against a newer one may not load."""
    if sys.platform != "win32":
        with contextlib.suppress(ValueError, OSError):  # only glibc answers
            return f"{sys.platform} {os.confstr('CS_GNU_LIBC_VERSION')}"
    return sys.platform


def _cpu_features() -> str:
    with contextlib.suppress(OSError), open("/proc/cpuinfo") as lines:
        for line in lines:
            name, _, value = line.partition(":")
            if name.strip() in ("flags", "Features", "isa", "features", "cpu"):
                return " ".join(sorted(value.split()))
    if sys.platform == "darwin":
        import subprocess

        return subprocess.getoutput("/usr/sbin/sysctl -n machdep.cpu.brand_string")
    # With unknown features, no other machine's module is trusted.
    return f"{platform.node()} {os.environ.get('PROCESSOR_IDENTIFIER', '')}"
