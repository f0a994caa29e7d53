"""Compares the two solvers' runs, from rostergen's side."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import permutations

from benchmarks.random_wards.solvers import Outcome

VERDICTS = ("win", "tie", "loss", "both unknown")


def verdict(ours: Outcome, theirs: Outcome) -> str:
    """A lower cost wins, and any answer beats `unknown`."""
    answers = [run["status"] != "unknown" for run in (ours, theirs)]
    if not all(answers):
        return "win" if answers[0] else "loss" if answers[1] else "both unknown"
    if ours["cost"] == theirs["cost"]:
        return "tie"
    lower = theirs["cost"] is None or (ours["cost"] is not None and ours["cost"] < theirs["cost"])
    return "win" if lower else "loss"


def faults(runs: dict[str, Outcome]) -> Iterator[str]:
    """What the runs on one ward cannot both be right about."""
    yield from (f"{name}: {run['fault']}" for name, run in runs.items() if "fault" in run)
    for (prover, proof), (finder, found) in permutations(runs.items(), 2):
        if found["cost"] is None:
            continue
        if proof["status"] == "infeasible":
            yield f"{prover} says infeasible, but {finder} has a roster"
        elif proof["bound"] is not None and proof["bound"] > found["cost"]:
            yield f"{prover}'s bound {proof['bound']} is above {finder}'s cost {found['cost']}"


def describe(run: Outcome) -> str:
    figures = "".join(f" {key} {run[key]:g}," for key in ("cost", "bound") if run[key] is not None)
    return f"{run['solver']} {run['status']},{figures} {run['seconds']:.1f} s"


def heading(run: Outcome) -> str:
    return f"seed {run['seed']} ({run['shape']}, {run['people']} people, {run['days']} days)"


def report(wards: list[dict[str, Outcome]]) -> str:
    """Each ward has its runs by solver."""
    tallies: dict[str, Counter[str]] = defaultdict(Counter)
    losses = []
    for runs in (runs for runs in wards if len(runs) == 2):
        ours, theirs = runs["rostergen"], runs["cpsat"]
        outcome = verdict(ours, theirs)
        marks = [outcome]
        for name, run in runs.items():
            marks += [f"{name} proven"] * (run["status"] in ("optimal", "infeasible"))
            marks += [f"{name} unknown"] * (run["status"] == "unknown")
        for row in (ours["shape"], "all"):
            tallies[row].update(marks)
        if outcome == "loss":
            losses.append(f"loss: {heading(ours)}: {describe(ours)}; {describe(theirs)}")
    columns = [*VERDICTS]
    columns += [
        f"{name} {what}" for what in ("proven", "unknown") for name in ("rostergen", "cpsat")
    ]
    lines = [f"| shape | {' | '.join(columns)} |", "|---" * (len(columns) + 1) + "|"]
    for row in sorted(tallies, key=lambda row: row == "all"):
        lines.append(f"| {row} | {' | '.join(str(tallies[row][key]) for key in columns)} |")
    wrong = [
        f"FAULT: {heading(next(iter(runs.values())))}: {fault}"
        for runs in wards
        for fault in faults(runs)
    ]
    return "\n".join([*lines, "", *losses, *wrong, f"{len(losses)} losses, {len(wrong)} faults"])
