"""The flow and branch and price agree. P1, P2 and P4 are the problems of Smet (2015), chapter 2."""

import os
from collections import Counter
from random import Random

import pytest

from rostergen.score import score
from rostergen.solve.min_cost_flow import solve_as_flow
from rostergen.solve.search import search
from rostergen.solve.settings import Settings

CASES = 20 * int(os.environ.get("ROSTERGEN_TEST_ROUNDS", "1"))
SHIFTS = ("Early", "Late", "Night")


def p1(random, days, people):
    """One shift, a least cover, and the same number of days for everyone."""
    return {
        "staff": [{"days": random.randint(days // 2, days - 1)}] * people,
        "demand": [
            {"day": day, "shift": "Early", "min": random.randint(1, people)} for day in range(days)
        ],
        "requests": [
            {"employee": f"P{person}", "day": "all", "shift": "Late, Night", "wanted": "no"}
            for person in range(people)
        ],
    }


def p2(random, days, people):
    """Several shifts with a range of cover, each person's own days, bans and preferences."""
    return {
        "staff": [{"days": random.randint(days // 3, days - 1)} for _ in range(people)],
        "demand": [
            {"day": day, "shift": shift, "min": int(random.random() < 0.3), "max": most}
            for day in range(days)
            for shift, most in zip(SHIFTS, random.choices((1, 2), k=3), strict=True)
        ],
        "requests": [
            {"employee": f"P{person}", "day": day, "shift": shift, "wanted": "no", "weight": weight}
            for person in range(people)
            for day in range(days)
            for shift in SHIFTS
            for weight in [random.choice((None, 0, 1, 2, 3, 5, 8))]
        ],
    }


def p4(random, days, people):
    """The same, with limits on each person's own disjoint sets of days."""
    tables = p2(random, days, people) | {"days": []}
    for person, row in enumerate(tables["staff"]):
        row.update(first_least=random.randint(0, 1), first_most=1, second_most=1)
        for name, day in zip(["first", "second"] * 2, random.sample(range(days), 4), strict=True):
            tables["days"].append({"set": name, "day": day, "employee": f"P{person}"})
    return tables


def beyond(random, days, people):
    """Soft and nested limits on both sides, wages, bans by a total, leave, locks and history."""

    def maybe(*values):
        return random.choice((None, *values))

    def someone():
        return {"employee": f"P{random.randrange(people)}", "day": random.randrange(days)}

    staff = [
        {
            "least": maybe(2, 4),
            "most": maybe(4, 5),
            "weekly": maybe(1, 3),
            "daily": maybe(0),
            "rests": maybe(2, 5),
            "nights": maybe(0, days),
            "wage": maybe(0, 1),
            "skills": "ICU" if person < 2 else None,
            "household": 1 if person < 2 else None,
        }
        for person in range(people)
    ]
    for row in staff[random.randrange(people) :]:
        row.update(nights=0, hours=random.choice(("20h", "32h")))
    demand = [
        {"shift": "work", "min": 1, "max": people - 1, "under": maybe(30), "over": maybe(2)},
        {"shift": "Early, Late", "min": 2, "under": 7},
        {"shift": "Early", "min": 1, "max": 1, "under": 12, "over": 1},
        {"shift": "Early", "skill": "ICU", "min": 1, "under": 4},
        {"shift": "Night", "min": 1, "under": 15},
    ]
    return {
        "staff": staff,
        "demand": demand,
        "requests": [
            {**someone(), "shift": random.choice((*SHIFTS, "off", "work")), "weight": maybe(2, 3)}
            for _ in range(4)
        ],
        "leave": [{**someone(), "paid": "8h"}],
        "locked": [{**someone(), "shift": "Late"}],
        "history": [{"employee": "P0", "day": -1, "shift": "Night"}],
    }


@pytest.mark.parametrize("kind", [p1, p2, p4, beyond])
def test_the_flow_agrees_with_branch_and_price(loaded_ward, kind):
    statuses = Counter()
    for seed in range(CASES):
        random = Random(seed)
        days = random.randint(4, 9)
        ward, loaded = loaded_ward(days, **kind(random, days, random.randint(2, 4)))
        flow = solve_as_flow(loaded.problem)
        searched = search(loaded.problem, Settings(seconds=None, work=5, flow=False))
        assert flow.stats["method"] != searched.stats.get("method")
        assert (flow.status, flow.cost) == (searched.status, searched.cost), seed
        if flow.status == "optimal":
            scored = score(ward, loaded.roster(flow.lines))
            assert scored.legal
            assert scored.cost * loaded.cost_scale == flow.cost == flow.bound
        statuses[flow.status] += 1
    assert statuses["optimal"] >= CASES // 4 and statuses["infeasible"]
