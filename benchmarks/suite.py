"""Runs a suite through the public commands, one instance at a time, and rescores every roster.

    python -m benchmarks.suite nrp

Each run is kept as JSON in the results folder, and is not repeated unless `--again` says so.
"""

import argparse
import csv
import json
import shutil
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path
from typing import Any

from benchmarks.chart import draw
from benchmarks.instances import SUITES, Instance, suite
from benchmarks.table import Runs, table

CP_SAT = {"cpsat8": 8, "cpsat2": 2}  # and their workers
OPTIONS = {
    "rostergen": (),
    "tree": ("--pricing", "tree"),
    "blocks": ("--block-days", 21),
    "glop": ("--master", "glop"),
    "first-order": ("--master", "first-order"),
}


def python(*arguments: object) -> str:
    command = [sys.executable, "-m", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode not in (0, 1) or "Traceback" in done.stderr:
        sys.exit(f"{' '.join(command)} failed:\n{done.stderr}")
    return done.stdout


def write_spec(instance: Instance, folder: Path) -> Path:
    if instance.generator:
        python(*instance.generator, "-o", folder)
    elif instance.format:
        python("rostergen", "import", instance.format, *instance.files, "-o", folder)
    elif instance.days:
        copy_example(instance.files[0], instance.days, folder)
    else:
        return instance.files[0]
    return folder / "model.rdl"


def copy_example(spec: Path, days: int, folder: Path) -> None:
    """With a period of that many days."""
    for source in spec.parent.glob("*.csv"):
        shutil.copyfile(source, folder / source.name)
    shutil.copyfile(spec, folder / "model.rdl")
    with (spec.parent / "period.csv").open(encoding="utf-8") as file:
        period = next(csv.DictReader(file)) | {"days": days}
    with (folder / "period.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([period, period.values()])


def measure(instance: Instance, solver: str, folder: Path, seed: int) -> dict[str, Any]:
    spec = write_spec(instance, folder)
    if solver in CP_SAT:
        options = "--seconds", instance.seconds, "--workers", CP_SAT[solver]
        result = json.loads(python("benchmarks.cpsat", *(instance.files or [folder]), *options))
    else:
        began = time.monotonic()
        python("rostergen", "compile", spec, "-o", folder / "generated")
        compiled = time.monotonic()
        options = "--time-limit", instance.seconds, "--json", "--quiet", *OPTIONS[solver]
        result = json.loads(python("rostergen.run", folder / "generated", "--seed", seed, *options))
        result["stats"]["compile_seconds"] = compiled - began
        result["stats"]["wall_seconds"] = time.monotonic() - compiled
    if result["cost"] is not None:
        roster = folder / f"{solver}.roster.json"
        roster.write_text(json.dumps(result), encoding="utf-8")
        checked = json.loads(python("rostergen", "check", spec, roster, "--json"))
        # CP-SAT may leave slack in its penalty variables, so its roster can beat its own figure.
        agrees = checked["cost"] == result["cost"] or solver in CP_SAT
        if checked["status"] != "feasible" or not agrees:
            sys.exit(f"{roster} claims {result['cost']}, but `check` disagrees")
        result["cost"] = checked["cost"]
    return {key: result[key] for key in ("status", "cost", "bound", "stats")} | {
        "limit": instance.seconds
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("suite", choices=SUITES)
    parser.add_argument("--only", nargs="+", metavar="INSTANCE")
    parser.add_argument("--solvers", nargs="*", choices=[*OPTIONS, *CP_SAT])
    parser.add_argument("--seconds", type=float, help="in place of the suite's time limit")
    parser.add_argument("--seed", type=int, default=0, help="rostergen's")
    parser.add_argument("--again", action="store_true", help="replace earlier runs")
    parser.add_argument("--results", type=Path, default=Path(__file__).parent / "results")
    options = parser.parse_args()
    every = ["rostergen", *SUITES[options.suite]]
    instances = [i for i in suite(options.suite) if not options.only or i.name in options.only]
    runs: Runs = {}
    for instance in instances:
        folder = options.results / instance.name
        folder.mkdir(parents=True, exist_ok=True)
        for solver in every:
            kept = folder / (f"{solver}-{options.seed}.json" if options.seed else f"{solver}.json")
            wanted = options.solvers is None or solver in options.solvers
            if wanted and (options.again or not kept.exists()):
                limited = replace(instance, seconds=options.seconds or instance.seconds)
                run = measure(limited, solver, folder, options.seed)
                kept.write_text(json.dumps(run), encoding="utf-8")
                said = f"{run['status']} {run['cost']} (best {instance.best}), bound {run['bound']}"
                print(
                    instance.name, solver, said, f"{run['stats']['seconds']:.1f} s", file=sys.stderr
                )
            if kept.exists():
                runs.setdefault(instance, {})[solver] = json.loads(kept.read_text(encoding="utf-8"))
    print(table(runs))
    draw(runs, options.results / f"{options.suite}.png")


if __name__ == "__main__":
    main()
