"""`compile` as a step of a makefile."""

import os
import shutil
import subprocess
from pathlib import Path

import rostergen

MAKEFILE = """\
all: generated/tiny.json generated/twin.json again
generated/tiny.json:
\trostergen compile 'my rules #1$$/tiny.rdl' --depfile generated/tiny.d
generated/twin.json:
\trostergen compile twin.rdl --depfile generated/twin.d
again:
\trostergen compile twin.rdl --emit-c
-include generated/*.d
"""


def make(*arguments):
    return subprocess.run(["make", *arguments], capture_output=True, text=True)


def test_parallel_steps_are_quiet_and_the_depfile_says_when_to_repeat_them(tiny):
    Path("Makefile").write_text(MAKEFILE)
    Path("my rules #1$").mkdir()
    spec = shutil.copy("tiny.rdl", "my rules #1$")
    shutil.copy("tiny.rdl", "twin.rdl")

    done = make("-s", "-j3")
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")
    assert rostergen.load("generated/twin.json").solve().cost == 2.5
    assert "runtime/api.h" in Path("generated/tiny.d").read_text()

    def is_current():
        return make("-q", "generated/tiny.json").returncode == 0

    later = Path("generated/tiny.json").stat().st_mtime_ns + 1_000_000
    os.utime("staff.csv", ns=(later, later))
    assert is_current()
    os.utime(spec, ns=(later, later))
    assert not is_current()
    assert make("generated/tiny.json").returncode == 0
    assert is_current()
