"""The C compiler that the extra `rostergen[compiler]` installs: clang, inside Zig.

It brings its own linker and C library headers, so it needs nothing on PATH.
"""

import importlib.util
import platform
import shutil
import sys
from pathlib import Path

from rostergen.cache import cache_folder

# Left to itself, `zig cc` writes debugging information, and checks unoptimised code for undefined
# behaviour. Flags that come later can turn both on again.
_LIKE_CLANG = ("-g0", "-fno-sanitize=undefined")


def zig_command(triple: str | None = None) -> list[str] | None:
    """Returns the command that compiles for `triple` or this machine, or None without ziglang."""
    package = importlib.util.find_spec("ziglang")
    program = package and package.origin and shutil.which("zig", path=Path(package.origin).parent)
    if not program:
        return None
    return [program, "cc", "-target", triple or _own_triple(), *_LIKE_CLANG]


def zig_environment(scratch: Path) -> dict[str, str]:
    """Zig builds its support libraries once. They go to our cache, which exists without a home."""
    return {
        "ZIG_GLOBAL_CACHE_DIR": str(cache_folder() / "zig"),
        "ZIG_LOCAL_CACHE_DIR": str(scratch / "zig"),
    }


def _own_triple() -> str:
    """Names the C library, since Zig would otherwise look for the system's own headers."""
    machine = platform.machine().lower()
    architecture = {"amd64": "x86_64", "arm64": "aarch64"}.get(machine, machine)
    if sys.platform == "linux":
        return f"{architecture}-linux-{'gnu' if platform.libc_ver()[0] == 'glibc' else 'musl'}"
    system = {"win32": "windows-gnu", "darwin": "macos"}.get(sys.platform)
    return f"{architecture}-{system}" if system else "native"
