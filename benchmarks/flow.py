"""Writes an invented instance that is a minimum-cost flow.

    python -m benchmarks.flow -o DIR --people 1000 --days 28

Each person works a number of days within their own range, has some leave, and has wishes for and
against single shifts. Cover has a hard minimum and a soft ideal. No rule ties one day to the next.
"""

import argparse
from pathlib import Path
from random import Random

from rostergen.formats.instance import Instance, Table

_SPEC = """\
# An invented ward whose rules make a minimum-cost flow.

problem flow

shift Early
shift Late
shift Night

staff least: int
staff most: int

rule days_worked: count work in staff.least .. staff.most
"""
_ON_DUTY = {"Early": 0.28, "Late": 0.22, "Night": 0.12}  # shares of the staff


def generate(people: int, days: int, seed: int) -> Instance:
    random = Random(f"{people} {days} {seed}")
    staff = Table(["employee", "least", "most"])
    leave = Table(["employee", "day"])
    requests = Table(["employee", "day", "shift", "wanted", "weight"])
    for name in (f"P{number + 1}" for number in range(people)):
        most = round(days * random.choice([0.5, 0.6, 0.7]))
        staff.add(name, max(0, most - 2), most)
        for day in sorted(random.sample(range(days), days // 14)):
            leave.add(name, day)
        for day in sorted(random.sample(range(days), days // 2)):
            shift, wanted = random.choice([*_ON_DUTY, "off"]), random.choice(["yes", "no"])
            requests.add(name, day, shift, wanted, random.randint(1, 9))
    demand = Table(["day", "shift", "min", "max", "under", "over"])
    for day in range(days):
        for shift, share in _ON_DUTY.items():
            ideal = round(people * share * random.uniform(0.8, 1.2))
            demand.add(day, shift, ideal // 2, None, None, None)
            demand.add(day, shift, ideal, ideal, 30, 10)
    period = Table(["days", "first_weekday"], [(days, "Mon")])
    return Instance(
        _SPEC,
        {"period": period, "staff": staff, "demand": demand, "requests": requests, "leave": leave},
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="DIR")
    parser.add_argument("--people", type=int, default=1000)
    parser.add_argument("--days", type=int, default=28)
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args()
    print(generate(given.people, given.days, given.seed).write(given.output))


if __name__ == "__main__":
    main()
