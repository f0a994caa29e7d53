"""INRC-II as the competition was played: one week at a time, with the later weeks unseen.

    python -m benchmarks.week_by_week [--seconds 10] [--coming forecast] [INSTANCE...]

Each week is an ordinary period. It is solved with a look-ahead to the end of the last week, and
`next` makes its roster the following week's history. The limits on assignments and weekends are
totals over a term that starts with the first week. The joined roster is then scored on the whole
instance, as `rostergen import` writes it.

--coming says what the tables hold for the weeks that are not known yet:

    forecast  soft rows of demand, priced by how often the weeks so far have needed each person
    repeat    nothing, so that the look-ahead repeats the week's own demand
    none      nothing, and there is no look-ahead
"""

import argparse
import csv
import datetime
import re
import statistics
import tempfile
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import rostergen
from benchmarks.instances import data_folder, inrc2_instance
from rostergen.data import read_tables, read_ward
from rostergen.data.roster import read_roster
from rostergen.formats.importing import read_instance
from rostergen.lang import parse_spec
from rostergen.planning.carrying import Policy
from rostergen.planning.stepping import next_period
from rostergen.score import score

Row = dict[str, str]

MONDAY = datetime.date(2027, 1, 4)  # the instances have no dates, and any Monday serves
IDEAL = 30  # the competition's cost of each nurse below the ideal
MINIMUM = 2 * IDEAL  # in a forecast; tried from 40 to 100 on two instances, with little difference
PRICE_STEP = 5  # divides all the competition's weights, so that bounds stay as sharp
ALIKE = range(5), range(5, 7)  # the weekdays whose demand is pooled


class Played(NamedTuple):
    cost: float | None  # None if a week had no legal roster
    slowest_week: float  # in seconds


def play(name: str, coming: str, **limits: Any) -> Played:
    instance = read_instance("inrc2", inrc2_instance(name).files)
    whole_spec = parse_spec(instance.spec)
    whole = read_tables({n: table.as_records() for n, table in instance.tables.items()}, whole_spec)
    weeks = int(whole["period"][0]["days"]) // 7
    term = f" per {7 * weeks} days from {MONDAY}"
    text = re.sub(r"count work\b|count weekends worked", rf"\g<0>{term}", instance.spec)
    spec = parse_spec(text)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "weekly.rdl").write_text(text, "utf-8")
        model = rostergen.compile(Path(folder, "weekly.rdl"))

    tables = whole | {"period": [whole["period"][0] | {"start": str(MONDAY), "days": "7"}]}
    seen: list[list[Row]] = []
    joined, slowest = [], 0.0
    for week in range(weeks):
        seen.append(of_week(whole["demand"], week))
        tables |= {
            "demand": dated(seen[-1], week),
            "requests": dated(of_week(whole["requests"], week), week),
        }
        began, later = time.monotonic(), range(week + 1, weeks if coming != "none" else 0)
        expected = list(forecast(seen)) if coming == "forecast" else []
        demand = [*tables["demand"], *(row for each in later for row in dated(expected, each))]
        result = model.solve(tables | {"demand": demand}, look_ahead=7 * len(later), **limits)
        slowest = max(slowest, time.monotonic() - began)
        if not result.legal:
            return Played(None, slowest)
        joined += [
            {"employee": a.employee, "day": 7 * week + a.day, "shift": a.shift, "role": a.role}
            for a in result.assignments
        ]
        ward = read_ward(spec, tables)
        tables = next_period(ward, tables, read_roster(ward, result.as_json()), Policy()).tables
    ward = read_ward(whole_spec, whole)
    scored = score(ward, read_roster(ward, {"assignments": joined}))
    return Played(float(scored.cost) if scored.legal else None, slowest)


def of_week(rows: Sequence[Row], week: int) -> list[Row]:
    """That week's rows, with their days counted from its Monday."""
    return [row | {"day": str(int(row["day"]) % 7)} for row in rows if int(row["day"]) // 7 == week]


def dated(rows: Sequence[Row], week: int) -> list[Row]:
    return [
        row | {"day": str(MONDAY + datetime.timedelta(7 * week + int(row["day"])))} for row in rows
    ]


def forecast(seen: Sequence[Sequence[Row]]) -> Iterator[Row]:
    """A week of demand in which the nth person on a shift is worth their average so far."""
    for days in ALIKE:
        saved = Counter[tuple[str, str, int]]()
        for rows in seen:
            prices: dict[tuple[str, str, str, int], int] = {}
            for row in (row for row in rows if int(row["day"]) in days):
                for person in range(1, int(row["min"]) + 1):
                    key = row["day"], row["shift"], row["role"], person
                    prices[key] = max(prices.get(key, 0), IDEAL if row["under"] else MINIMUM)
            for (_, shift, role, person), price in prices.items():
                saved[shift, role, person] += price
        count = PRICE_STEP * len(days) * len(seen)
        worth = {key: PRICE_STEP * round(total / count) for key, total in saved.items()}
        # Rows add up, so each holds what its person is worth beyond the next one.
        for (shift, role, person), price in worth.items():
            if under := price - worth.get((shift, role, person + 1), 0):
                cells = {"shift": shift, "role": role, "min": str(person), "under": str(under)}
                yield from (cells | {"day": str(day)} for day in days)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("instances", nargs="*", help="default: all that the finalists' table has")
    parser.add_argument("--coming", choices=("forecast", "repeat", "none"), default="forecast")
    parser.add_argument("--seconds", type=float, default=10, help="for each week")
    parser.add_argument("--work-limit", type=float, help="for each week, in place of the seconds")
    parser.add_argument("--threads", type=int)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    limits = {"threads": options.threads, "seed": options.seed, "work_limit": options.work_limit}
    limits["time_limit"] = None if options.work_limit else options.seconds
    with (data_folder() / "inrc2/week_by_week.csv").open(encoding="utf-8") as file:
        published = {row["instance"]: row for row in csv.DictReader(file)}
    if unknown := [name for name in options.instances if name not in published]:
        parser.error(f"the finalists' table has no instance {unknown[0]}")

    print("| instance | cost | finalists' best | finalists' median | slowest week, s |")
    print("|---" * 5 + "|")
    rows = []
    for name in options.instances or published:
        cost, slowest = play(name, options.coming, **limits)
        best, median = (float(published[name][f"finalists_{key}"]) for key in ("best", "median"))
        shown = "a week has no roster" if cost is None else f"{cost:g}"
        print(f"| {name} | {shown} | {best:g} | {median:g} | {slowest:.1f} |", flush=True)
        rows += [] if cost is None else [(cost, best, median)]
    means = " | ".join(f"{statistics.mean(column):.1f}" for column in zip(*rows, strict=True))
    print(f"| mean of the {len(rows)} with a roster | {means} | |")


if __name__ == "__main__":
    main()
