"""What an operating system asks of an extension module: its suffix and its link flags."""

import sys
import sysconfig
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Target:
    module_suffix: str
    flags: tuple[str, ...]  # for compiling and for linking
    link_flags: tuple[str, ...]


ELF = Target(".so", ("-fPIC", "-pthread"), ("-shared", "-lm"))  # Linux and the BSDs
MACOS = Target(".so", ("-fPIC", "-pthread"), ("-shared",))
WINDOWS = Target(".pyd", (), ("-shared",))
HOST = {"win32": WINDOWS, "darwin": MACOS}.get(sys.platform, ELF)


def python_link_flags() -> list[str]:
    """Returns the flags by which a module finds the interpreter's functions."""
    if HOST is MACOS:
        return ["-undefined", "dynamic_lookup"]
    if HOST is WINDOWS:
        # cffi keeps to the stable ABI, which python3.lib exports, but for a free-threaded Python.
        version = f"python{sysconfig.get_config_var('py_version_nodot')}"
        names = (
            [f"{version}t"] if sysconfig.get_config_var("Py_GIL_DISABLED") else ["python3", version]
        )
        return [str(Path(sys.base_prefix, "libs", f"{name}.lib")) for name in names]
    return []  # the dynamic loader finds them in the running process
