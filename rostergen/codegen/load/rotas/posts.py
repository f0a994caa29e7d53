"""What the people who start on each week of a rota add to the period's rows and costs."""

import math
from collections import Counter
from collections.abc import Hashable, Sequence

import numpy as np

from rostergen.data.rotas.crews import Crew, Starts, refusal
from rostergen.data.ward import Ward
from rostergen.lang.rules import CoverWorkload, Team, WithinWorkload
from rostergen.solve.problem import FORBIDDEN, Employee, Problem
from rostergen.solve.rota.problem import Post, RotaLine


def posts_of(problem: Problem, starts: Starts, weeks: int) -> tuple[Post, ...]:
    """One for each week. Weeks whose people count alike share the object."""
    people: list[list[Employee]] = [[] for _ in range(weeks)]
    for person, week in starts.items():
        if week is not None:
            people[week].append(problem.employees[person])
    by_people: dict[Hashable, Post] = {}
    by_content: dict[Hashable, Post] = {}

    def post(team: list[Employee]) -> Post:
        key = frozenset(Counter((each.profile, each.costs.tobytes()) for each in team).items())
        if key not in by_people:
            made = _summed(problem, team)
            content = made.costs.tobytes(), made.entries.tobytes()
            by_people[key] = by_content.setdefault(content, made)
        return by_people[key]

    return tuple(map(post, people))


def check_period(ward: Ward, crews: Sequence[Crew], lines: Sequence[RotaLine]) -> None:
    """Refuses a period that is too short to show that the rotas meet the demand in every week."""
    unequal = [n for n, line in enumerate(lines) if not line.is_uniform]
    least, why = 7 * math.lcm(*(lines[n].weeks for n in unequal)), "every day of the week"
    if unequal:
        why = "every week of a turn, since its weeks start with unequal numbers or kinds of people"
    if _runs_into_the_next_week(ward):
        least, why = least + ward.spec.days_reached, why + ", and the night into the next week"
    if ward.days < least:
        cause = f"needs a period of at least {least:,} days to be designed: the demand must be met"
        raise refusal(ward, crews[min(unequal, default=0)].rule, f"{cause} on {why}")


def _runs_into_the_next_week(ward: Ward) -> bool:
    """Whether a shift can count on a later day than its own."""
    timed = [rule.body.hours for rule in ward.spec.rules if isinstance(rule.body, Team)]
    by_the_clock = any(timed) or ward.spec.rules_of(CoverWorkload, WithinWorkload)
    overnight = any((shift.end or 0) > 24 * 60 for shift in ward.spec.shifts)
    return bool(by_the_clock and overnight) or any(row.earlier for row in ward.demand)


def _summed(problem: Problem, team: list[Employee]) -> Post:
    costs = np.zeros((problem.days, problem.choices), np.int64)
    sums = Counter[tuple[int, int]]()
    for employee in team:
        costs, profile = np.minimum(costs + employee.costs, FORBIDDEN), employee.profile
        cells = np.repeat(np.arange(len(profile.starts) - 1), np.diff(profile.starts)).tolist()
        entries = zip(cells, profile.rows.tolist(), profile.coefficients.tolist(), strict=True)
        for cell, row, coefficient in entries:
            sums[cell, row] += coefficient
    rows = [
        (*divmod(cell, problem.choices), row, n) for (cell, row), n in sorted(sums.items()) if n
    ]
    return Post(costs, np.array(rows, np.int64).reshape(-1, 4))
