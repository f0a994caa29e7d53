"""Writes an invented instance in which shifts and their tasks are chosen together.

    python -m benchmarks.tasks -o DIR --people 20 --days 28 --skilling 0.6 --tightness 0.9

It follows section 7.5.5 of Pieter Smet's thesis (2015): every task must be placed, and a roster
costs the days worked, plus 100 for each breach of the contract in its table 7.7. That table gives
four limits on "assignments per shift" for three shifts; the first is read here as the day off.
What the thesis leaves out is chosen as follows.

- The shifts last 8 hours and start at 06:00, 10:00 and 14:00.
- The tasks are cut from a hidden roster, so they can all be placed. On each day it gives a random
  shift to a random 60% of the people, without regard to the contract.
- Tasks fill the share `tightness` of each of those shifts. They last from 30 to 180 minutes,
  and the idle minutes fall between them at random.
- Whoever has a task in the hidden roster is qualified for it. The others are drawn so that a
  person is qualified for the share `skilling` of all tasks, on average.
"""

import argparse
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from random import Random

from rostergen.formats import spelling
from rostergen.formats.instance import Instance, Table

SHIFTS = {"Early": (360, 840), "Day": (600, 1080), "Late": (840, 1320)}  # in minutes
# The least and most days of each kind, for each week of the period.
WEEKLY = {"work": (2, 6), "off": (2, 4), "Early": (1, 6), "Day": (0, 7), "Late": (1, 6)}
LONGEST = {"work": 4, "off": 3}
BREACH = 100

_ON_DUTY = 0.6
_SHORTEST_TASK, _LONGEST_TASK = 30, 180


def generate(people: int, days: int, skilling: float, tightness: float, seed: int) -> Instance:
    random = Random(f"{people} {days} {skilling} {tightness} {seed}")
    names = [f"P{number + 1}" for number in range(people)]
    chance = (skilling * people - 1) / max(1, people - 1)
    found = []
    for day in range(days):
        for holder in random.sample(names, round(_ON_DUTY * people)):
            for start, end in _filled(random, *random.choice([*SHIFTS.values()]), tightness):
                able = [name for name in names if name == holder or random.random() < chance]
                found.append((day, start, end, "" if able == names else ", ".join(able)))
    tasks = Table(["task", "day", "start", "end", "employees"])
    # In order of time, so that the table does not give the hidden roster away.
    for number, (day, start, end, listed) in enumerate(sorted(found), 1):
        tasks.add(f"T{number}", day, spelling.clock(start), spelling.clock(end), listed)
    tables = {
        "period": Table(["days", "first_weekday"], [(days, "Mon")]),
        "staff": Table(["employee"], [(name,) for name in names]),
        "tasks": tasks,
    }
    return Instance(_spec(), tables)


def _filled(random: Random, start: int, end: int, tightness: float) -> Iterator[tuple[int, int]]:
    busy = left = round(tightness * (end - start))
    lengths = []
    while left > _LONGEST_TASK:
        lengths.append(random.randint(_SHORTEST_TASK, min(_LONGEST_TASK, left - _SHORTEST_TASK)))
        left -= lengths[-1]
    lengths.append(left)
    random.shuffle(lengths)
    idle_before = sorted(random.randint(0, end - start - busy) for _ in lengths)
    for length, (earlier, idle) in zip(lengths, pairwise([0, *idle_before]), strict=True):
        start += idle - earlier
        yield start, start + length
        start += length


def _spec() -> str:
    each = f"costs {BREACH} each"
    return spelling.paragraphs(
        ["# An invented instance, after section 7.5.5 of Pieter Smet's thesis (2015)."],
        ["problem shifts_and_tasks"],
        [f"shift {s} {' to '.join(map(spelling.clock, times))}" for s, times in SHIFTS.items()],
        ["rule jobs: cover tasks", "rule days_worked: count work <= 0  costs 1 each"],
        [
            f"rule total_{kind}: count {kind} in {low} * period.weeks .. {high} * period.weeks"
            f"  {each}"
            for kind, (low, high) in WEEKLY.items()
        ],
        [f"rule run_{kind}: run of {kind} <= {most}  {each}" for kind, most in LONGEST.items()],
        [
            f"rule weekends: complete weekends  {each}",
            f"rule lone_day_off: never work then off then work  {each}",
            f"rule turn: never Late then Early  {each}",
        ],
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="DIR")
    parser.add_argument("--people", type=int, default=20, help="the thesis has 10, 20 and 40")
    parser.add_argument("--days", type=int, default=7, help="whole weeks; it has 7 and 28")
    parser.add_argument("--skilling", type=float, default=0.6, help="it has 0.3, 0.6 and 1")
    parser.add_argument("--tightness", type=float, default=0.6, help="it has 0.6 and 0.9")
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args()
    if given.people < 1 or given.days < 7 or given.days % 7:
        parser.error("it takes at least one person, and a whole number of weeks")
    if not (0 < given.skilling <= 1 and 0.1 <= given.tightness <= 1):
        parser.error("skilling is above 0, tightness is at least 0.1, and neither is above 1")
    instance = generate(given.people, given.days, given.skilling, given.tightness, given.seed)
    print(instance.write(given.output))


if __name__ == "__main__":
    main()
