"""Times the whole command, after compiling, on rotating workforce instances.

    python -m benchmarks.rotas --data DIR/rws --generated 50

`--data` names Musliu's instances. The generated ones are invented, and tight enough that some
have no rota. Every rota is checked here against the instance's own file, with no part of rostergen.
"""

import argparse
import json
import os
import re
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from itertools import groupby
from pathlib import Path
from random import Random
from typing import NamedTuple

import rostergen
from rostergen.formats import import_files

_SEQUENCES = ["N D", "N A", "A D", "N - N", "A - D", "N - A", "N - D"]


class Timed(NamedTuple):
    status: str
    reason: str  # how an infeasible instance is explained
    seconds: float
    cpu_seconds: float


def generate(seed: int) -> str:
    """An instance of three shifts in the text format."""
    random = Random(f"rota {seed}")
    people = random.choice([8, 12, 16, 24, 32, 48, 64, 100, 150])
    shares = [random.uniform(0.6, 1.4) for _ in range(3)]
    at_work, weekend = people * random.uniform(0.66, 0.8), random.uniform(0.5, 1)
    needs = [
        [
            round(at_work * share / sum(shares) * level * random.uniform(0.8, 1.2))
            for level in [1] * 5 + [weekend] * 2
        ]
        for share in shares
    ]
    runs = [(least := random.randint(2, 3), least + random.randint(2, 4)) for _ in range(3)]
    triples = random.choice([0, 4])
    lines = [
        *("7", str(people), "3"),
        *(" ".join(map(str, row)) for row in needs),
        *(f"{name} {360 + 480 * n} 480 {runs[n][0]} {runs[n][1]}" for n, name in enumerate("DAN")),
        f"{random.randint(1, 2)} {random.randint(3, 4)}",
        f"{random.randint(3, 4)} {random.randint(5, 7)}",
        f"3 {triples}",
        *_SEQUENCES[: 3 + triples],
    ]
    return "\n".join(lines) + "\n"


def faults(text: str, weeks: list[list[str | None]]) -> list[str]:
    """What the rota breaks of the instance."""
    rows = [line.split() for line in text.splitlines() if line.strip() and line[0] != "#"]
    people, count = int(rows[1][0]), int(rows[2][0])
    shifts, (off, work, _, *forbidden) = rows[3 + count : 3 + 2 * count], rows[3 + 2 * count :]
    line = [day or "-" for week in weeks for day in week]
    found = ["length"] * (len(line) != 7 * people)
    for (name, *_), needs in zip(shifts, rows[3 : 3 + count], strict=True):
        found += [f"demand {name}"] * ([str(line[d::7].count(name)) for d in range(7)] != needs)
    limits = [({"-"}, off), ({s[0] for s in shifts}, work), *(({s[0]}, s[3:]) for s in shifts)]
    for names, (least, most) in limits:
        first = next(day for day, name in enumerate(line) if name not in names)
        runs = groupby(line[first:] + line[:first], names.__contains__)
        lengths = [len(list(run)) for matches, run in runs if matches]
        found += [f"runs of {names}"] * any(not int(least) <= n <= int(most) for n in lengths)
    twice = line + line
    for names in forbidden:
        found += [" ".join(names)] * any(
            twice[d : d + len(names)] == names for d in range(len(line))
        )
    return found


def measure(file: Path, folder: Path) -> Timed:
    spec = import_files("rws", [file], folder)
    rostergen.compile(spec)
    command = [sys.executable, "-m", "rostergen", "solve", str(spec), "--json", "--quiet"]
    before, began = _cpu_seconds(), time.monotonic()
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    seconds, cpu_seconds = time.monotonic() - began, _cpu_seconds() - before
    if not done.stdout:
        sys.exit(f"{file.name}: {done.stderr}")
    result = json.loads(done.stdout)
    for rota in result["rotas"]:
        if broken := faults(file.read_text("utf-8"), rota["weeks"]):
            sys.exit(f"{file.name}: the rota breaks {', '.join(broken)}")
    reason = ""
    if conflict := result.get("conflict"):
        reason = (
            "counted" if conflict["counted"] else "minimal" if conflict["minimal"] else "shrunk"
        )
    return Timed(result["status"], reason, seconds, cpu_seconds)


def _cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    public = os.environ.get("ROSTERGEN_BENCHMARKS")
    parser.add_argument("--data", type=Path, default=public and Path(public, "rws"), metavar="DIR")
    parser.add_argument("--generated", type=int, default=50, metavar="COUNT")
    parser.add_argument("--only", default="", metavar="REGEX", help="of the names to run")
    given = parser.parse_args()
    groups: dict[str, list[Timed]] = {}
    with tempfile.TemporaryDirectory() as scratch:
        files = list(given.data.glob("*.txt")) if given.data else []
        files.sort(key=lambda file: (len(file.name), file.name))
        for seed in range(given.generated):
            files.append(Path(scratch, f"generated{seed}.txt"))
            files[-1].write_text(generate(seed), "utf-8")
        print("instance      status      reason   seconds   CPU")
        for file in (file for file in files if re.search(given.only, file.stem)):
            timed = measure(file, Path(scratch, file.stem))
            source = "generated" if file.parent == Path(scratch) else "public"
            groups.setdefault(f"{source}, {timed.status}", []).append(timed)
            row = f"{file.stem:<13} {timed.status:<11} {timed.reason:<8}"
            print(f"{row} {timed.seconds:>7.2f} {timed.cpu_seconds:>5.2f}", flush=True)
    for name, group in groups.items():
        seconds = [timed.seconds for timed in group]
        median = statistics.median(seconds)
        print(f"{name}: {len(group)}, median {median:.2f} s, longest {max(seconds):.2f} s")


if __name__ == "__main__":
    main()
