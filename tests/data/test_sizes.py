"""Oversized input is refused in a process whose memory and processor time are capped."""

import subprocess
import sys
import zipfile

from rostergen.data import sizes
from tests.data.wards import MANUAL, PLAIN, save

READ_EACH = """
import resource, sys
import openpyxl
from rostergen.data import read_ward
from rostergen.errors import InputError
from rostergen.lang import parse_spec

spec = parse_spec("shift Day")
with open("/proc/self/statm") as status:
    used = int(status.read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + (600 << 20),) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
for source in sys.argv[1:]:
    try:
        read_ward(spec, source)
        print("accepted")
    except InputError as error:
        print(str(error).splitlines()[0])
"""


def people(count):
    return "employee\n" + "".join(f"p{n}\n" for n in range(count))


def test_each_limit_is_named_in_its_refusal(tmp_path):
    long = "days\n1830"
    cases = {
        "10,000 people": {"staff": people(10_001)},
        "5,000,000 person-days": {"staff": people(3000), "period": long},
        "500,000 rows": {"demand": "min" + "\n1" * 500_010},
        "5,000,000 cells": {"demand": "," * 5_000_001},
        "4,000 columns": {"demand": "x," * 4001},
        "32,767 characters": {"demand": "x" * 200_000},
        "50 overlapping": {
            "demand": "day,min" + "".join(f"\n0..{n},1" for n in range(51)),
            "period": long,
        },
        "2,000,000 days": {"demand": "min" + "\n1" * 2000, "period": long},
    }
    sources = []
    for number, tables in enumerate(cases.values()):
        (tmp_path / str(number)).mkdir()
        sources.append(save(tmp_path / str(number), PLAIN | tables))
    sources.append(tmp_path / "bomb.xlsx")
    with zipfile.ZipFile(sources[-1], "w", zipfile.ZIP_DEFLATED, compresslevel=1) as bomb:
        bomb.writestr("xl/sharedStrings.xml", b" " * (sizes.MAX_UNPACKED_BYTES + 1))

    command = [sys.executable, "-c", READ_EACH, *sources]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()

    for limit, line in zip([*cases, "100 MB"], lines, strict=True):
        assert f"over the limit of {limit}" in line
        assert limit.split()[0] in MANUAL
