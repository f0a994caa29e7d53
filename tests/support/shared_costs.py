"""What the rules across people cost in every roster that some lines can make.

`lines` holds a list for each person. Each function yields arrays with an axis for each person,
which are inf where a hard rule is broken.
"""

import math
from dataclasses import replace
from itertools import product, zip_longest

import numpy as np

from rostergen.data.calendar import DAY
from rostergen.data.terms.cycles import group_limits
from rostergen.data.terms.tasks import task_weights
from rostergen.data.terms.workload import STEP
from rostergen.lang.rules import CoverTasks, GroupSize, HeadCount, Team
from rostergen.score import Scorer, task_holders
from rostergen.score.breach import breaches
from rostergen.score.cycles import follow
from tests.support.details import bare


def shared_costs(scorer, lines):
    for costs in _cover_and_teams, _workload, _tasks, _groups:
        yield from costs(scorer, lines)


def _cover_and_teams(scorer, lines):
    """These read one day alone, or also the one before, so few rosters need to be scored."""
    ward, teams = scorer.ward, tuple(scorer.ward.spec.rules_of(Team))
    scorer = Scorer(replace(ward, spec=replace(ward.spec, rules=teams)))
    lines = [[bare(line) for line in own] for own in lines]
    tests = [rule.body.test for rule in teams]
    back = any(term.returning for t in tests if isinstance(t, HeadCount) for term in t.terms)
    # Days that read no day in common are tried side by side, in rosters made for the purpose.
    for first in range(back + 1):
        days = range(first, ward.days, back + 1)
        seen = {
            d: [[line[max(d - back, 0) : d + 1] for line in own] for own in lines] for d in days
        }
        views = {day: [list(dict.fromkeys(own)) for own in seen[day]] for day in days}
        tables = {day: [] for day in days}
        for cases in zip_longest(*(product(*views[day]) for day in days)):
            tried = {day: case for day, case in zip(days, cases, strict=True) if case}
            costs = _by_day(scorer, tried)
            for day in tried:
                tables[day].append(costs[day])
        for day in days:
            index = (list(map(v.index, own)) for v, own in zip(views[day], seen[day], strict=True))
            yield np.reshape(tables[day], list(map(len, views[day])))[np.ix_(*index)]


def _by_day(scorer, views):
    """The costs of a roster that has, up to some days, these views of each person's line."""
    roster = [[()] * scorer.ward.days for _ in scorer.ward.staff]
    for day, of_people in views.items():
        for line, view in zip(roster, of_people, strict=True):
            line[day + 1 - len(view) : day + 1] = view
    costs = [0.0] * scorer.ward.days
    for penalty in scorer.across(tuple(map(tuple, roster))).penalties:
        [day] = penalty.days
        costs[day] += math.inf if penalty.hard else float(penalty.cost)
    return costs


def _workload(scorer, lines):
    needs = [need for _, need in scorer.workload.needs]
    for curve in {need.curve for need in needs}:
        own_needs = [need for need in needs if need.curve == curve]
        wanted = np.array([need.people for need in own_needs])
        busy = np.flatnonzero(wanted.any(axis=0)).tolist()
        covers = [_covers(scorer, curve, busy, *own) for own in enumerate(lines)]
        # Steps that all lines cover alike share a table of costs, by the number of people there.
        prices = {}
        for step, column in enumerate(np.concatenate(covers).T):
            prices.setdefault(column.tobytes(), []).append(step)
        for steps in prices.values():
            short = np.maximum(0, wanted[:, busy][:, steps, None] - np.arange(len(lines) + 1))
            misses = zip(own_needs, short.sum(axis=1).tolist(), strict=True)
            table = np.sum([[_cost(n.weight, miss) for miss in by] for n, by in misses], axis=0)
            yield table[_heads(cover[:, steps[0]] for cover in covers)]


def _covers(scorer, curve, steps, position, lines):
    """For each line, whether it covers each of the steps. Only the days near them can matter."""
    near = {STEP * step // DAY + ahead for step in steps for ahead in (-1, 0, 1)}
    days = [day for day in range(scorer.ward.days) if day in near]
    known, covers = {}, []
    for line in lines:
        view = tuple(
            (day, duty.shift, duty.role, duty.breaks) for day in days for duty in line[day]
        )
        if view not in known:
            cover = scorer.workload.cover(curve, [scorer.timeline(position, line)])
            known[view] = [cover[step] for step in steps]
        covers.append(known[view])
    return np.array(covers, dtype=np.int8)


def _tasks(scorer, lines):
    ward = scorer.ward
    for rule in ward.spec.rules_of(CoverTasks):
        holders = [task_holders(ward, own) for own in lines]
        for task, weight in enumerate(task_weights(scorer.book, rule)):
            misses = ward.tasks[task].people - np.arange(len(lines) + 1)
            table = np.array([math.inf if miss < 0 else _cost(weight, miss) for miss in misses])
            pairs = zip(lines, holders, strict=True)
            yield table[_heads(np.isin(range(len(own)), held[task]) for own, held in pairs)]


def _groups(scorer, lines):
    def belongs(position, line, limit):
        possible = follow(scorer.book, limit.cycle, scorer.timeline(position, line)).possible
        return limit.group in possible.get(limit.day, ()) and not scorer.unused(position, line)

    for rule in scorer.ward.spec.rules_of(GroupSize):
        for limit in group_limits(scorer.book, rule):
            table = [
                sum(_cost(breach.cost, 1) for breach in breaches(limit.terms, people))
                for people in range(len(lines) + 1)
            ]
            members = ([belongs(p, line, limit) for line in own] for p, own in enumerate(lines))
            yield np.array(table)[_heads(members)]


def _heads(flags):
    """From a 0 or a 1 for each line of each person, their sum in every roster."""
    return sum(np.ix_(*(np.array(own, dtype=np.int8) for own in flags)))


def _cost(weight, miss):
    return 0.0 if not miss else math.inf if weight is None else float(weight * miss)
