"""Oversized input is refused in a process whose memory and processor time are capped."""

import zipfile

from rostergen.data import sizes
from tests.data.capped import refusals
from tests.data.wards import MANUAL, PLAIN, save

READER = """
import openpyxl
from rostergen.data import read_ward
from rostergen.lang import parse_spec

plain = parse_spec("shift Day")
timed = parse_spec("shift Day 00:00 to 24:00\\nrule w: cover workload\\nrule t: cover tasks")
read = lambda source: read_ward(timed if "timed" in source.rpartition("/")[2] else plain, source)
"""
TIMED = {"workload": "start,people", "tasks": "task,start,end"}


def people(count):
    return "employee\n" + "".join(f"p{n}\n" for n in range(count))


def numbered(template, count):
    return "".join("\n" + template.format(n) for n in range(count))


def test_each_limit_is_named_in_its_refusal(tmp_path):
    long = "days\n1830"
    cases = {
        "1,830": {"period": "days\n1831"},
        "1,830 days": {"history": "employee,day,shift\nAna,-1831,Day"},
        "10,000 people": {"staff": people(10_001)},
        "5,000,000 person-days": {"staff": people(3000), "period": long},
        "500,000 rows": {"demand": "min" + "\n1" * 500_010},
        "5,000,000 cells": {"demand": "," * 5_000_001},
        "4,000 columns": {"demand": "x," * 4001},
        "32,767 characters": {"demand": "x" * 200_000},
        "50 overlapping": {"demand": "day,min" + numbered("0..{},1", 51), "period": long},
        "2,000,000 days": {"demand": "min" + "\n1" * 2000, "period": long},
        "1,000,000,000": {"demand": "min\n1000000001"},
        "200 errors": {"demand": "min" + "\nx" * 300},
        "100,000 people": {"workload": "start,people\n6,100001"},
        "20,000 days times": {
            "workload": "start,people,skill" + numbered("6,1,s{}", 11),
            "period": long,
        },
        "100,000 tasks": {"tasks": "task,start,end" + numbered("t{},6,7", 55), "period": long},
        "20,000,000 tasks times people": {
            "tasks": "task,start,end" + numbered("t{},6,7", 500),
            "staff": people(3000),
        },
        "100 characters": {"tasks": f"task,start,end\n{'x' * 101},6,7"},
    }
    sources = {}
    for number, (limit, tables) in enumerate(cases.items()):
        folder = tmp_path / f"{'timed' if TIMED.keys() & tables else 'plain'}{number}"
        folder.mkdir()
        sources[limit] = save(folder, PLAIN | TIMED | tables)
    sources["50 MB"] = tmp_path / "huge.json"
    with sources["50 MB"].open("wb") as huge:
        huge.truncate(2**32)
    sources["100 MB"], sources["2,000 parts"] = tmp_path / "bomb.xlsx", tmp_path / "parts.xlsx"
    with zipfile.ZipFile(sources["100 MB"], "w", zipfile.ZIP_DEFLATED, compresslevel=1) as bomb:
        bomb.writestr("xl/sharedStrings.xml", b" " * (sizes.MAX_UNPACKED_BYTES + 1))
    with zipfile.ZipFile(sources["2,000 parts"], "w") as book:
        for number in range(sizes.MAX_WORKBOOK_PARTS + 1):
            book.writestr(str(number), b"")

    found = refusals(READER, [str(source) for source in sources.values()], megabytes=600)

    for limit, message in zip(sources, found, strict=True):
        assert limit in message
        assert limit.split()[0] in MANUAL
