"""Writes invented wards with flexible shifts, each of a different shape.

    python -m benchmarks.shops -o DIR --shape calls

Each has a workload with a peak at midday, and random availability and wishes.
"""

import argparse
import math
from pathlib import Path
from random import Random
from typing import NamedTuple

from rostergen.formats.instance import Instance, Table


class Shape(NamedTuple):
    spec: str
    people: int
    days: int
    hours: tuple[int, int]  # from when to when there is work
    shares: dict[str | None, float]  # by activity: the share of the staff that it needs, on average
    step: int = 30  # the minutes for which the workload stays level


SHAPES = {
    "calls": Shape(
        """\
shift Flex between 06:00 and 24:00, lasting 4h..9h, every 15min,
    break 15min after 1h30..2h30, unpaid break 30min after 3h30..5h in shifts from 6h
activity Phone, at least 1h
activity Chat, at least 30min, needs trained
rule rest:  rest between shifts >= 11h
rule days:  count work per week <= 5
rule hours: paid time per week in staff.hours - 8h .. staff.hours + 4h
rule wage:  paid time <= 0h costs 4 per 15min
rule calls: cover workload costs 60 an hour
""",
        *(60, 14, (6, 24), {"Phone": 0.16, "Chat": 0.06}, 15),
    ),
    "kiosk": Shape(
        """\
shift Flex between 07:00 and 21:00, lasting 4h..9h, every 1h
rule rest:  rest between shifts >= 12h
rule runs:  run of work in 2..5 costs 10 each
rule hours: paid time per week in staff.hours - 4h .. staff.hours
rule needs: cover workload costs 20 an hour
rule idle:  stay within workload costs 2 an hour
""",
        *(8, 14, (7, 21), {None: 0.28}, 60),
    ),
    "restaurant": Shape(
        """\
shift Lunch  between 10:00 and 16:00, lasting 3h..6h, every 30min
shift Dinner between 17:00 and 24:00, lasting 3h..7h, every 30min
allow 2 shifts a day
activity Floor, at least 1h
activity Bar, at least 2h, needs trained
rule rest:  rest between days >= 11h
rule day:   paid time per day <= 10h
rule days:  count days work per week <= 5
rule hours: paid time per week in staff.hours - 6h .. staff.hours + 2h
rule split: count work per day <= 1 costs 3 each
rule spare for staff has casual: use only if needed costs 100
rule needs: cover workload costs 30 an hour
rule idle:  stay within workload costs 2 an hour squared
""",
        *(20, 14, (10, 24), {"Floor": 0.2, "Bar": 0.08}),
    ),
    "laboratory": Shape(
        """\
shift Early 07:00 to 15:00, break 30min at 11:00 or 11:30 or 12:00
shift Mid   09:00 to 17:00, break 30min at 12:00 or 12:30 or 13:00
shift Late  13:00 to 21:00, break 30min at 17:00 or 17:30
activity Bench, Intake, at least 1h
activity Review, at least 2h, needs trained
rule runs:     run of work <= 5
rule turn:     never Late then Early
rule hours:    paid time in period.weeks * staff.hours - 8h .. period.weeks * staff.hours + 8h
rule weekends: count weekends worked <= 2 costs 20 each
rule whole:    complete weekends costs 5 each
rule needs:    cover workload costs 10 an hour squared
""",
        *(30, 28, (7, 21), {"Bench": 0.14, "Intake": 0.09, "Review": 0.06}),
    ),
    "guards": Shape(
        """\
shift Flex starting 05:00..09:00 or 13:00..16:00 or 20:00..23:00, lasting 6h..12h, every 30min
rule rest:     rest between shifts >= 11h
rule weekly:   longest rest per week >= 35h
rule rolling:  paid time in any 7 days <= 48h
rule hours:    paid time in period.weeks * staff.hours - 8h .. period.weeks * staff.hours
rule nights:   run of Flex starting after 19:00 <= 3
rule weekends: count weekends worked <= 2 costs 15 each
rule lead:     at any time from 08:00 to 22:00, people(staff has trained) >= 1
rule needs:    cover workload costs 20 an hour
""",
        *(24, 28, (0, 24), {None: 0.17}, 60),
    ),
}


def _workload(shape: Shape, random: Random) -> Table:
    has_activities = None not in shape.shares
    table = Table(["day", "start", "end", "people", *["activity"] * has_activities])
    opens, closes = (60 * hour for hour in shape.hours)
    for activity, share in shape.shares.items():
        for day in range(shape.days):
            level = share * shape.people * (0.75 if day % 7 > 4 else 1.1)
            for start in range(opens, closes, shape.step):
                peak = 1 - 0.4 * math.cos(2 * math.pi * (start - opens) / (closes - opens))
                people = round(level * peak * random.uniform(0.85, 1.15))
                times = (f"{at // 60:02}:{at % 60:02}" for at in (start, start + shape.step))
                table.add(day, *times, people, *[activity] * has_activities)
    return table


def generate(name: str, seed: int) -> Instance:
    shape, random = SHAPES[name], Random(f"{name} {seed}")
    staff = Table(["employee", "hours", "skills"])
    requests = Table(["employee", "day", "shift", "wanted", "weight"])
    availability = Table(["employee", "day", "start_time", "end_time", "available"])
    for number in range(shape.people):
        person = f"P{number + 1}"
        skills = ["trained"] * (number % 2) + ["casual"] * (
            number % 5 == 4 and "casual" in shape.spec
        )
        staff.add(person, random.choice(["20h", "30h", "38h"]), ", ".join(skills))
        for day in sorted(random.sample(range(shape.days), shape.days // 7)):
            requests.add(person, day, "off", "yes", random.randint(2, 12))
        if random.random() < 0.3:
            availability.add(person, random.choice(["Mon", "Wed", "Fri"]), "15:00", "22:00", "no")
    tables = {
        "period": Table(["days", "first_weekday"], [(shape.days, "Mon")]),
        "staff": staff,
        "requests": requests,
        "availability": availability,
        "workload": _workload(shape, random),
    }
    return Instance(
        f"# An invented ward.\nproblem {name}\nstaff hours: duration\n{shape.spec}", tables
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="DIR")
    parser.add_argument("--shape", choices=SHAPES, default="calls")
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args()
    print(generate(given.shape, given.seed).write(given.output))


if __name__ == "__main__":
    main()
