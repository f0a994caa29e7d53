"""Compares rostergen with a direct CP-SAT model on invented wards of every kind of rule.

    python -m benchmarks.random_wards --seeds 0-199 --seconds 20 --threads 2
    python -m benchmarks.random_wards --seeds 41 --write DIR

Each run adds a line of JSON to the results file. A run that is there already, on the same ward
with the same limits, is not repeated unless `--again` says so. The exit code is 1 after a fault:
the model and the scorer disagree on a roster, or one solver's proof denies the other's roster.
"""

import argparse
import hashlib
import json
import sys
import tempfile
from pathlib import Path

from benchmarks.random_wards.comparison import describe, faults, heading, report
from benchmarks.random_wards.generator import generate
from benchmarks.random_wards.solvers import SOLVERS, Outcome
from benchmarks.random_wards.writing import spec, tables, write_ward

_RESULTS = Path(__file__).parents[1] / "results" / "random_wards.jsonl"
_KEY = ("ward", "solver", "limit", "threads", "solver_seed")


def seeds(text: str) -> list[int]:
    ranges = [[int(end) for end in part.split("-")] for part in text.split(",")]
    return [seed for ends in ranges for seed in range(ends[0], ends[-1] + 1)]


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seeds", type=seeds, default="0-199", help="the wards, such as 0-19,41")
    parser.add_argument("--seconds", type=float, default=20)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--solver-seed", type=int, default=0)
    parser.add_argument(
        "--solvers", nargs="*", choices=SOLVERS, default=[*SOLVERS], help="none only reports"
    )
    parser.add_argument("--again", action="store_true", help="repeat those solvers' earlier runs")
    parser.add_argument("--results", type=Path, default=_RESULTS)
    parser.add_argument("--write", type=Path, metavar="DIR", help="only write one ward to DIR")
    options = parser.parse_args()
    if options.write and len(options.seeds) != 1:
        parser.error("--write takes one seed")
    return options


def runs_on(
    seed: int, options: argparse.Namespace, kept: dict[tuple, Outcome]
) -> dict[str, Outcome]:
    ward, runs = generate(seed), {}
    digest = hashlib.sha256(repr((spec(ward.shape), tables(ward))).encode()).hexdigest()[:12]
    about = {"seed": seed, "shape": ward.shape.name, "people": len(ward.people), "days": ward.days}
    for name, solve in SOLVERS.items():
        limits = options.seconds, options.threads, options.solver_seed
        key = digest, name, *limits
        if name in options.solvers and (options.again or key not in kept):
            with tempfile.TemporaryDirectory() as folder:
                outcome = solve(ward, write_ward(ward, Path(folder)), *limits)
            kept[key] = run = about | dict(zip(_KEY, key, strict=True)) | outcome
            with options.results.open("a", encoding="utf-8") as file:
                print(json.dumps(run), file=file)
            print(f"{heading(run)}: {describe(run)}", run.get("fault", ""), file=sys.stderr)
        if key in kept:
            runs[name] = kept[key]
    return runs


def main() -> int:
    options = parse()
    if options.write:
        print(write_ward(generate(options.seeds[0]), options.write))
        return 0
    options.results.parent.mkdir(parents=True, exist_ok=True)
    options.results.touch()
    earlier = map(json.loads, options.results.read_text(encoding="utf-8").splitlines())
    kept = {tuple(run[field] for field in _KEY): run for run in earlier}
    wards = [runs_on(seed, options, kept) for seed in options.seeds]
    print(report(wards))
    return any(True for runs in wards for _ in faults(runs))


if __name__ == "__main__":
    sys.exit(main())
