import os
import subprocess
import sys

import pytest

from rostergen import system

# The grandchild inherits the pipe, so the output ends only when both processes have.
FAMILY = """
import subprocess, sys, time
from rostergen.system import end_with_parent
end_with_parent()
subprocess.Popen([sys.executable, "-S", "-c", "import time; time.sleep(100)"])
print("ready", flush=True)
time.sleep(100)
"""


@pytest.mark.parametrize("killed", [True, False])
def test_a_child_and_what_it_started_end_when_killed_or_left_alone(killed):
    lifeline, held = os.pipe()
    command = [sys.executable, "-c", FAMILY]
    child = subprocess.Popen(command, stdin=lifeline, stdout=subprocess.PIPE, **system.OWN_GROUP)
    os.close(lifeline)
    with open(held, "wb") as parent:
        assert child.stdout.readline().strip() == b"ready"
        system.kill_group(child.pid) if killed else parent.close()
        child.communicate(timeout=60)
    assert system.how_it_ended(child.returncode).startswith("was killed")


def test_peak_memory_is_in_megabytes():
    held = b"x" * (50 << 20)
    assert len(held) >> 20 < system.peak_memory_mb() < 50_000
