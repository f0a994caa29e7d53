"""One small spec with breaks, workload, tasks, a cycle and optional staff, for many tests."""

from pathlib import Path

import pytest

SPEC = """\
shift Early 06:00 to 14:00, break 30min at 09:00 or 10:00
shift Night 22:00 to 06:00, break 30min at 01:00 or 03:00
staff agency: bool = false
staff least: optional int
staff on_cycle: bool = false
staff group: optional int
rule least: count work >= staff.least
rule cycle for staff.on_cycle: repeat 2 work then off, in group staff.group
rule wages: count work <= 0  costs 1 each
rule work:  cover workload
rule jobs:  cover tasks
rule hire for staff.agency: use only if needed  costs 50
"""
TABLES = {
    "period": "start,days;2027-03-01,3",
    "staff": "employee,skills;Ana,fuel;Ben,fuel;Cy,",
    "workload": "day,start,end,people",
    "tasks": "task,day,start,end,skill",
}


@pytest.fixture
def crew(tiny):
    """Works in a folder with crew.rdl. Writes NAME.csv for each keyword, with `;` between lines."""

    def write(**tables):
        for name, text in tables.items():
            lines = text.replace("; ", "\0").replace(";", "\n").replace("\0", "; ")
            Path(f"{name}.csv").write_text(lines + "\n")

    Path("demand.csv").unlink()
    Path("crew.rdl").write_text(SPEC)
    write(**TABLES)
    return write
