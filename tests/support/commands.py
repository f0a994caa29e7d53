"""The `cli` fixture, for the folders whose tests run commands."""

import json
import shlex
import time
from dataclasses import dataclass

import pytest

from rostergen.cli import rostergen
from rostergen.cli.process import invoke


@dataclass
class Done:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(tiny, capsys):
    """Runs a command line in this process, which saves starting another."""

    def run(line, started=None):
        code = invoke(rostergen, "rostergen", shlex.split(line), started or time.monotonic())
        return Done(code, *capsys.readouterr())

    return run
