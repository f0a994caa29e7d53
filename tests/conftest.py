"""Fixtures for the whole suite."""

import gc
import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent

# One cache for all tests, workers and runs, and never the user's own. It is keyed by content.
os.environ.setdefault("ROSTERGEN_CACHE", str(ROOT / "build" / "test-cache"))
# Tests call `rostergen` and `python` as a user would, in an environment that may not be activated.
os.environ["PATH"] = os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"]
for inherited in "MAKEFLAGS", "MAKELEVEL", "MFLAGS", "PYTHONDONTWRITEBYTECODE":
    os.environ.pop(inherited, None)
# Tests make many objects and few cycles, so the garbage collector need not look often.
gc.set_threshold(100_000)

TINY = {
    "tiny.rdl": """\
shift Day
shift Night
rule turn:   never Night then Day
rule nights: count Night <= 2  costs 2.5 each
""",
    "period.csv": "start,days\n2027-03-01,7\n",
    "staff.csv": "employee\nAna\nBen\nChloé\n",
    "demand.csv": "shift,min,max\nDay,1,1\nNight,1,1\n",
}


def pytest_collection_finish():
    gc.freeze()


@pytest.fixture
def tiny(tmp_path, monkeypatch):
    """Works in a folder with tiny.rdl and its tables.

    Three people share seven nights, so someone works a third: the best roster costs 2.5.
    """
    for name, text in TINY.items():
        (tmp_path / name).write_text(text, "utf-8")
    monkeypatch.chdir(tmp_path)
    return tmp_path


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
