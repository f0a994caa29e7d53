import os
import time
from pathlib import Path

import pytest

from tests.support.commands import cli  # noqa: F401

# Loaded by every worker. The first to meet a period of five days leaves its id, and hangs.
TRAP = """
import os, sys, time

if "rostergen.batch.worker" in sys.orig_argv:
    import rostergen.api.period as period

    def trapped(program, ward, *rest, solve=period.solve_with_reasons):
        if ward.days == 5 and not os.path.lexists({caught!r}):
            os.symlink(str(os.getpid()), {caught!r})
            time.sleep(120)
        return solve(program, ward, *rest)

    period.solve_with_reasons = trapped
"""


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


class Trap:
    def __init__(self, folder):
        self.folder, self._caught = folder, folder / "caught"
        (folder / "sitecustomize.py").write_text(TRAP.format(caught=str(self._caught)))

    def worker(self):
        """The process id of the worker that hangs, once one does."""
        wait_until(self._caught.is_symlink)
        return int(os.readlink(self._caught))

    def wait_for_its_end(self):
        def ended():
            try:
                return Path(f"/proc/{self.worker()}/stat").read_text().split()[2] == "Z"
            except OSError:
                return True

        wait_until(ended)

    def set_again(self):
        self._caught.unlink()


@pytest.fixture
def trap(tmp_path_factory, monkeypatch):
    made = Trap(tmp_path_factory.mktemp("trap"))
    monkeypatch.syspath_prepend(made.folder)
    monkeypatch.setenv("PYTHONPATH", str(made.folder), prepend=os.pathsep)
    return made


@pytest.fixture
def scenarios(tiny):
    """Changes to the tiny ward. `five` costs nothing, `longer` 5, and `alone` has no roster."""
    tables = {
        "five/period.csv": "days\n5\n",
        "longer/period.csv": "days\n8\n",
        "alone/staff.csv": "employee\nAna\n",
        "typo/demand.csv": "shift,min\nNihgt,1\n",
    }
    for name, text in tables.items():
        Path(name).parent.mkdir()
        Path(name).write_text(text)
