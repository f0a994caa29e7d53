import json
import shlex
import time
from dataclasses import dataclass
from pathlib import Path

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
    """Runs a command in this process, in the folder of the tiny ward."""

    def run(line):
        code = invoke(rostergen, "rostergen", shlex.split(line), time.monotonic())
        return Done(code, *capsys.readouterr())

    return run


@pytest.fixture
def write(tiny):
    """Writes NAME.csv for each keyword, with `;` between the lines."""

    def tables(folder=".", **texts):
        Path(folder).mkdir(exist_ok=True)
        for name, text in texts.items():
            Path(folder, f"{name}.csv").write_text(text.replace(";", "\n") + "\n", "utf-8")

    return tables


@pytest.fixture
def grid(tiny):
    """Writes a roster from one letter a day: D for Day, N for Night and a dot for a day off."""

    def roster(path="roster.csv", **lines):
        shifts, days = {"D": "Day", "N": "Night", ".": ""}, len(next(iter(lines.values())))
        rows = [["employee", *map(str, range(days))]]
        rows += [[name, *map(shifts.get, line)] for name, line in lines.items()]
        Path(path).write_text("".join(",".join(row) + "\n" for row in rows), "utf-8")

    return roster
