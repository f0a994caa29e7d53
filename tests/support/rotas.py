"""Small random wards with rotas, which share one spec, and their best cost by brute force.

python -m tests.support.rotas --wards 300
"""

import argparse
import math
import tempfile
from functools import cache
from itertools import product
from pathlib import Path
from random import Random

import rostergen
from rostergen.data import read_ward
from rostergen.data.ward import Duty
from rostergen.lang import parse_spec
from rostergen.score import Scorer

RULES = {
    "block": "run of work in period.a .. period.a + period.b",
    "pause": "run of off in 2..3, closed at both ends",
    "flat": "run of work <= period.a + 1 costs 4",
    "squared": "run of N <= 1 costs 1 each squared",
    "capped": "run of D <= 2 costs 2 each up to 5",
    "late": "run of D <= 3, open at end costs 1 each",
    "recover": "after N, run of off >= 2",
    "exactly": "after 2 N, run of off >= 3",
    "idle": "run of weekends off <= 0",
    "overlap": "after N, run of work <= 2",
    "weekends": "run of weekends worked <= 1 costs 3",
    "rest": "rest between shifts >= 11h",
    "weekly_rest": "longest rest per week >= 40h",
    "rolling_rest": "longest rest in any 6 days >= 30h",
    "turn": "never D then off then N",
    "whole": "complete weekends",
    "alike": "same shift per run of work",
    "week": "count work per week in period.a .. period.a + 2",
    "fortnight": "count N per 2 weeks <= period.a + 1",
    "rolling": "count work in any 5 days <= 4",
    "hours": "paid time in any 10 days in 30h..70h",
    "month": "count D in any 40 days <= 15",
    "clock": "paid time in any 96h <= 30h",
    "free": "count weekends off >= 1",
    "some": "count weekends worked in any 3 weekends <= 2",
    "pairs": "count N then off in any 2 calendar weeks >= 1",
    "average": "paid time = 30h * period.weeks costs 1 per 8h",
    "share": "count N <= 40% of work",
    "repaid": "repay each work on Sun with off on Mon to Wed within 8 days",
    "load": "onstretch.load in 3..7",
    "strain": "offstretch.days >= onstretch.days - 2",
}
SPEC = """\
shift D 07:00 to 15:00
shift N 21:00 to 07:00
staff rota: text = "a"
staff team: int
staff group: optional int
period a: int
period b: int
onstretch { load: sum if shift is N then 2 else 1 }
rule first for staff.rota = "a": rotate by staff.team
rule long for staff.rota = "c": repeat 29 D then 2 off then 31 N then 3 off, in group staff.group
    costs 1 each
rule second for staff.rota = "b": rotate by staff.team
""" + "".join(f"rule {name}: {body}\n" for name, body in RULES.items())
WEEKDAYS = "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"
DAYS = (), (Duty(0),), (Duty(1),)

# Each shape gives the rota and the team of everyone. Those with a blank rota fill in.
SHAPES = {
    "alone": ["a1"],
    "two": ["a1", "a2"],
    "three": ["a1", "a2", "a3"],
    "teams": ["a1", "a1", "a2", "a2"],
    "unequal teams": ["a1", "a1", "a2"],
    "two rotas": ["a1", "a2", "b1"],
    "a stand-in": ["a1", "a2", "-1"],
}


@cache
def spec():
    return parse_spec(SPEC, "rotas.rdl")


def compiled(folder, rotate="rotate by staff.team", more=""):
    """Neither the body of `first` nor a priority changes the C, so all these share one build."""
    text = SPEC.replace("rotate by staff.team", rotate, 1) + more
    Path(folder, "rotas.rdl").write_text(text)
    return rostergen.compile(Path(folder, "rotas.rdl"))


def tables(people, rules, demand=(), days=7, first_weekday="Mon", a=2, b=3):
    """`rules` gives each rule that is on a weight, "hard", or "" for what the spec says."""

    def setting(name):
        if name not in rules:
            return {"mode": "off"}
        given = rules[name]
        return {"mode": given} if isinstance(given, str) else {"mode": "soft", "weight": given}

    return {
        "period": [{"days": days, "first_weekday": first_weekday, "a": a, "b": b}],
        "staff": [
            {"employee": f"P{n}", "rota": rota.replace("-", "none"), "team": team}
            for n, (rota, team) in enumerate(people)
        ],
        "demand": list(demand) or [{"shift": "D", "min": 0}],
        "rules": [{"rule": name, **setting(name)} for name in RULES if rules.get(name) != ""],
    }


def random_tables(seed, shape=None, most_lines=150):
    """The demand is that of a random roster, loosened on some days, so that few rosters meet it."""
    random = Random(f"rota {seed}")
    people = SHAPES[shape or random.choice(list(SHAPES))]
    names = random.sample(list(RULES), random.randint(2, 5))
    rules = {name: random.choice(["", 1, 1, 2, 2.5, 3, 7]) for name in names}
    is_uneven = people == SHAPES["unequal teams"]
    days = 7 if "-1" in people else 14 if is_uneven else random.choice([7, 10, 14])
    frame = days, random.choice(WEEKDAYS), random.randint(1, 3), random.randint(1, 4)
    while True:
        demand = []
        for weekday in WEEKDAYS:
            picked = {each: random.choice("DDN--") for each in people}
            picked = picked if random.random() < 0.6 else dict.fromkeys(people, picked[people[0]])
            for shift in "DN":
                count = sum(picked[each] == shift for each in people)
                row = {"day": weekday, "shift": shift, "min": count, "max": count}
                if random.random() < 0.15 or (is_uneven and 0 < count < 3):
                    row |= {"min": min(count, 1), "max": count + 1}
                    demand.append(
                        {**row, "min": count + 1, "max": "", "under": random.randint(1, 4)}
                    )
                demand.append(row)
        found = tables(people, rules, demand, *frame)
        if 1 < math.prod(map(len, _ways(read_ward(spec(), found), people))) <= most_lines:
            return found


def best_cost(found):
    """The least cost of any legal roster, or None."""
    ward = read_ward(spec(), found)
    people = [row["rota"][0].replace("n", "-") + row["team"] for row in found["staff"]]
    scorer, teams = Scorer(ward), sorted(set(people))
    scores = (
        scorer.roster(
            tuple(
                tuple(week[day % 7][teams.index(_on(team, teams, day))] for day in range(ward.days))
                for team in people
            )
        )
        for week in product(*_ways(ward, people))
    )
    return min((each.cost for each in scores if each.legal), default=None)


def _on(team, teams, day):
    """The team that worked in the first week what this one works on that day."""
    own = [other for other in teams if other[0] == team[0]]
    return own[(own.index(team) + day // 7) % len(own)]


def _ways(ward, people):
    """For each day of the first week, what the teams can work and meet the hard demand."""
    teams = sorted(set(people))

    def meets(way, row):
        worked = (way[teams.index(_on(team, teams, row.day))] for team in people)
        count = sum(any(duty.shift in row.shifts for duty in duties) for duties in worked)
        too_few = row.under is None and count < (row.low or 0)
        return not too_few and (row.high is None or count <= row.high)

    return [
        [
            way
            for way in product(DAYS, repeat=len(teams))
            if all(meets(way, row) for row in ward.demand if row.day % 7 == day)
        ]
        for day in range(7)
    ]


def disagreement(model, found):
    """Says how the solver's result differs from brute force, if it does."""
    best, result = best_cost(found), model.solve(found, threads=1, work_limit=20)
    if best is None:
        return None if result.status == "infeasible" else f"{result}, but there is no roster"
    is_right = result.status == "optimal" and math.isclose(result.cost, best)
    return None if is_right else f"{result}, but the best costs {best}"


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--wards", type=int, default=100)
    parser.add_argument("--first", type=int, default=0)
    given, wrong = parser.parse_args(), 0
    with tempfile.TemporaryDirectory() as folder:
        model = compiled(folder)
        for seed in range(given.first, given.first + given.wards):
            if found := disagreement(model, random_tables(seed)):
                print(f"ward {seed}: {found}")
                wrong += 1
    raise SystemExit(f"{wrong} of {given.wards} disagree" if wrong else 0)


if __name__ == "__main__":
    main()
