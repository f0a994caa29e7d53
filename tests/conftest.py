"""Fixtures for the whole suite."""

import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent

# One cache for all tests, workers and runs, and never the user's own. It is keyed by content.
os.environ.setdefault("ROSTERGEN_CACHE", str(ROOT / "build" / "test-cache"))


@pytest.fixture(scope="session")
def benchmarks():
    """The folder of public benchmark data, which is not part of the repository."""
    folder = os.environ.get("ROSTERGEN_BENCHMARKS")
    if not folder or not Path(folder).is_dir():
        pytest.skip("ROSTERGEN_BENCHMARKS does not name the folder of public benchmarks")
    return Path(folder).resolve()


@pytest.fixture(scope="session")
def sanitizer_environment():
    """Gives the environment for a new Python process that loads sanitized modules."""

    def environment(sanitize):
        # The C++ library must be there from the start, or OR-Tools cannot throw under ASan.
        names = ["libtsan.so" if "thread" in sanitize else "libasan.so", "libstdc++.so"]
        paths = [subprocess.getoutput(f"${{CC:-cc}} -print-file-name={name}") for name in names]
        if not os.path.isabs(paths[0]):
            pytest.skip(f"the C compiler has no {names[0]}")
        return {
            **os.environ,
            "LD_PRELOAD": " ".join(filter(os.path.isabs, paths)),
            "ASAN_OPTIONS": "detect_leaks=0",  # Python does not free everything at exit
            "ROSTERGEN_CFLAGS": f"-fsanitize={sanitize} -fno-sanitize-recover=all -g",
        }

    return environment
