from pathlib import Path

import pytest

from tests.support.commands import cli  # noqa: F401
from tests.support.ground_crew import crew  # noqa: F401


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
