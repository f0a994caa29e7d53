"""Twelve periods of an invented ward: each solved alone, against each made by `rostergen next`.

    python benchmarks/periods.py [--seeds 2] [--work-limit 0.5]

The ward is a little short of staff, so someone always works more than their contract says.
Every policy is judged in the same way: against the plain limits, with the true past as history.
"""

import argparse
import tempfile
import time
from collections import Counter
from pathlib import Path

import rostergen
from rostergen.data import read_tables, read_ward
from rostergen.data.roster import read_roster
from rostergen.lang import read_spec
from rostergen.planning.carrying import Policy
from rostergen.planning.stepping import next_period
from rostergen.score import score

SPEC = """\
problem periods

shift Early 07:00 to 15:00
shift Late  14:30 to 22:30
shift Night 22:00 to 07:00

staff shifts: int
staff nights: int

rule rest:     rest between shifts >= 11h
rule block:    run of work <= 5
rule recovery: after Night, run of off >= 2
rule single:   run of work >= 2             costs 10
rule break:    run of off >= 2              costs 10

rule worked:   count work in staff.shifts - 1 .. staff.shifts  costs 10 each squared
rule nights:   count Night <= staff.nights                     costs 10 each squared
"""
STAFF = {"Ana": "full", "Ben": "full", "Chloé": "full", "Dev": "full", "Eli": "part", "Fay": "part"}
TABLES = {
    "period": [{"start": "2027-01-04", "days": 28}],
    "staff": [{"employee": name, "contract": contract} for name, contract in STAFF.items()],
    "contracts": [
        {"contract": "full", "shifts": 17, "nights": 5},
        {"contract": "part", "shifts": 12, "nights": 3},
    ],
    # Cover is soft, since a period can end in a way that leaves too few for the next Monday.
    "demand": [
        {"shift": "Early", "min": 1, "max": 1, "under": 200},
        {"day": "Mon-Wed", "shift": "Early", "min": 2, "max": 2, "under": 200},
        {"shift": "Late", "min": 1, "max": 1, "under": 200},
        {"shift": "Night", "min": 1, "max": 1, "under": 200},
    ],
    # Standing wishes tilt every period the same way, as they do on a real ward.
    "requests": [
        {"employee": "Ana", "day": "all", "shift": "Night", "wanted": "no", "weight": 1},
        {"employee": "Ben", "day": "Mon-Wed", "shift": "off", "weight": 1},
        {"employee": "Eli", "day": "weekend", "shift": "off", "weight": 1},
    ],
}
POLICIES = {
    "alone": None,
    "history": Policy(debit=()),
    "history and debits": Policy(("worked", "nights")),
}
SERIES = ("rest", "block", "recovery", "single", "break")
PERIODS = 12


def year(model, spec, policy, work, seed):
    tables = plain = read_tables(TABLES, spec)
    found, shifts, nights = Counter(), Counter(), Counter()
    for _ in range(PERIODS):
        data = tables if policy else without_past(plain)
        result = model.solve(data, work_limit=work, threads=1, seed=seed)
        if not result.legal:
            raise SystemExit(f"no roster for {data['period'][0]['start']}: {result.status}")
        ward = read_ward(spec, plain)
        roster = read_roster(ward, result.as_json())
        true, seen = score(ward, roster), score(read_ward(spec, without_past(plain)), roster)
        for hard in True, False:
            found[hard] += series_broken(true, hard) - series_broken(seen, hard)
        found["cost"] += true.cost
        found["proven"] += result.status == "optimal"
        shifts.update(each.employee for each in result.assignments)
        nights.update(each.employee for each in result.assignments if each.shift == "Night")
        plain = next_period(ward, plain, roster, Policy(debit=())).tables
        if policy:
            tables = next_period(read_ward(spec, tables), tables, roster, policy).tables
    spreads = imbalance(shifts), imbalance(nights)
    return *spreads, found[True], found[False], found["cost"], found["proven"]


def without_past(tables):
    period = [tables["period"][0] | {"history_days": "0"}]
    return tables | {"period": period, "history": [], "carry": []}


def series_broken(scored, hard):
    return sum(p.rule in SERIES and p.hard == hard for p in scored.penalties)


def imbalance(counts):
    """The largest difference between two people on the same contract."""
    return max(counts[a] - counts[b] for a in STAFF for b in STAFF if STAFF[a] == STAFF[b])


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seeds", type=int, default=2)
    parser.add_argument("--work-limit", type=float, default=0.5, help="for each period")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "periods.rdl")
        path.write_text(SPEC, "utf-8")
        model, spec = rostergen.compile(path), read_spec(path)
    titles = "shift imbalance", "night imbalance", "hard at boundaries", "soft at boundaries"
    print("| policy |", " | ".join(titles), "| cost | proven optimal |\n" + "|---" * 7 + "|")
    for name, policy in POLICIES.items():
        runs = [year(model, spec, policy, options.work_limit, s) for s in range(options.seeds)]
        cells = (", ".join(map(str, column)) for column in zip(*runs, strict=True))
        print(f"| {name} |", " | ".join(cells), "|", flush=True)
    print(f"\n{time.process_time():.0f} CPU seconds")


if __name__ == "__main__":
    main()
