"""What the rules across people cost in every roster that some lines can make.

`lines` holds a list for each person. Each function yields arrays with an axis for each person,
which are inf where a hard rule is broken.
"""

import math
from dataclasses import replace
from itertools import product

import numpy as np

from rostergen.data.terms.cycles import group_limits
from rostergen.data.terms.tasks import task_weights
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
    known = {}

    def seen(line, day):
        return line[max(day - back, 0) : day + 1]

    def cost(roster, day):
        key = day, *(seen(line, day) for line in roster)
        if key not in known:
            by_day = [0.0] * ward.days
            for penalty in scorer.across(roster).penalties:
                [judged] = penalty.days
                by_day[judged] += math.inf if penalty.hard else float(penalty.cost)
            for other, amount in enumerate(by_day):
                known[(other, *(seen(line, other) for line in roster))] = amount
        return known[key]

    for day in range(ward.days):
        examples = [{seen(line, day): line for line in own} for own in lines]
        table = [cost(roster, day) for roster in product(*(e.values() for e in examples))]
        places = [{view: number for number, view in enumerate(e)} for e in examples]
        index = [
            [at[seen(line, day)] for line in own] for at, own in zip(places, lines, strict=True)
        ]
        yield np.reshape(table, [len(e) for e in examples])[np.ix_(*index)]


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
    found = (scorer.workload.cover(curve, [scorer.timeline(position, line)]) for line in lines)
    return np.array([[cover[step] for step in steps] for cover in found], dtype=np.int8)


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
