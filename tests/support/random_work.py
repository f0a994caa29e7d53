"""Random rows for the tables `workload` and `tasks`, near the edges of shifts and breaks."""

import math

from rostergen.formats.spelling import clock
from rostergen.lang.rules import CoverTasks, CoverWorkload, WithinWorkload
from rostergen.score import Scorer
from tests.support.details import Details


def write_work(draft, roster, most):
    """Workload and tasks, but no more than leaves each planted line `most` ways to do them."""
    if draft.spec.rules_of(CoverWorkload, CoverTasks):
        days = some_days(draft.random, draft.days)
    if draft.spec.rules_of(CoverWorkload):
        draft.tables["workload"] += workload_rows(draft.random, draft.spec, days)
    if draft.spec.rules_of(CoverTasks):
        draft.tables["tasks"] += task_rows(draft.random, draft.spec, days, draft.names)
    while True:
        details = Details(Scorer(draft.ward()))
        ways = (
            math.prod(len(details.of_day(position, *day)) for day in enumerate(line))
            for position, line in enumerate(roster)
        )
        if not most or max(ways) <= most:
            return details
        max(draft.tables["workload"], draft.tables["tasks"], key=len).pop()


def some_time(random, spec):
    shift = random.choice(spec.shifts)
    pauses = [(start, start + b.length) for b in shift.breaks for start in b.starts]
    edges = [shift.start, shift.start, shift.end, *(edge for pause in pauses for edge in pause)]
    length = random.choice([7, 30, 30, 60, 60, 150, 300])
    start = random.choice(edges) + random.choice([0, 0, 0, -30, 30, 60, 3])
    start -= length * (start >= shift.end or random.random() < 0.3)
    return {"start": clock(max(0, start)), "end": clock(max(0, start) + length)}


def some_days(random, days):
    """Two days in a row, since each day with work multiplies the lines to try."""
    first = random.choice([0, days - 1, random.randrange(days)])
    return [first, min(first + 1, days - 1)]


def workload_rows(random, spec, days):
    for _ in range(random.choice([1, 3, 4, 6])):
        whose = random.choice([{}, {}, {}, {"skill": "ICU"}, *({"role": r} for r in spec.roles)])
        yield {
            "day": random.choice([*days * 4, None]),
            **some_time(random, spec),
            "people": random.choice([1, 1, 1, 2, 0.5]),
            **({"max": random.choice([None, 2, 2])} if spec.rules_of(WithinWorkload) else {}),
            **whose,
            "level": random.choice([None, None, 2]) if whose else None,
        }


def task_rows(random, spec, days, names):
    for number in range(random.choice([1, 2, 3, 4, 5, 6])):
        listed = ", ".join(random.sample(names, random.randint(1, len(names))))
        yield {
            "task": f"T{number}",
            "day": random.choice(days),
            **some_time(random, spec),
            "people": random.choice([None, None, None, 2]),
            **random.choice([{}, {}, {}, {"skill": "ICU"}, {"employees": listed}]),
            "weight": random.choice([None, None, 4, 25, 0.5]),
        }
