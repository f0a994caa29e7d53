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
from rostergen.data.terms.occasions import meetings
from rostergen.data.terms.tasks import task_weights
from rostergen.data.terms.ward_totals import pairs, pro_rata, shares, ward_windows
from rostergen.data.terms.workload import STEP
from rostergen.data.ward import Carry
from rostergen.lang.rules import Balance, CoverTasks, GroupSize, PairTotal, Team, WardTotal
from rostergen.score import Scorer, task_holders
from rostergen.score.breach import breaches
from rostergen.score.cycles import follow
from rostergen.score.teams import TeamRule, who_works
from rostergen.score.ward_totals import daily_additions
from tests.support.details import bare


def shared_costs(scorer, lines):
    for costs in (
        _cover_and_teams,
        _by_the_clock,
        _workload,
        _tasks,
        _groups,
        _totals,
        _balances,
        _pairs,
    ):
        yield from costs(scorer, lines)


def _cover_and_teams(scorer, lines):
    """These read one day alone, or also the one before, so few rosters need to be scored."""
    ward = scorer.ward
    teams = tuple(rule for rule in ward.spec.rules_of(Team) if not rule.body.hours)
    scorer = Scorer(replace(ward, spec=replace(ward.spec, rules=teams)))
    lines = [[bare(line) for line in own] for own in lines]
    earlier = (back for row in ward.demand for back, _ in row.earlier)
    back = max([0, *earlier, *(rule.body.counts_returning for rule in teams)])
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


def _timelines(scorer, lines):
    return [[scorer.timeline(position, line) for line in own] for position, own in enumerate(lines)]


def _by_the_clock(scorer, lines):
    """Each stretch of time has a table of costs, by who is there."""
    for rule in scorer.ward.spec.rules_of(Team):
        team = TeamRule(scorer.book, rule, rule.body)
        if not (rule.body.hours and team.terms):
            continue
        there = [[team.present([line]) for line in own] for own in _timelines(scorer, lines)]
        for number, occasion in enumerate(team.occasions):
            table = np.zeros((2,) * len(lines))
            for flags in np.ndindex(table.shape):
                found = team.judge_occasion(occasion, set(np.flatnonzero(flags).tolist()), set())
                table[flags] = sum(math.inf if p.hard else float(p.cost) for p in found)
            yield table[np.ix_(*([int(bool(each[number])) for each in own] for own in there))]


def _priced(terms, values, unit=1):
    """The cost of each value of an array."""

    def cost(value):
        sides = ((b, terms.under if b.under else terms.over) for b in breaches(terms, value))
        return sum(pro_rata(s.price, b.miss, unit) if s.price else math.inf for b, s in sides)

    distinct, which = np.unique(values, return_inverse=True)
    return np.array([float(cost(value)) for value in distinct.tolist()])[which].reshape(
        values.shape
    )


def _sums(scorer, rule, lines):
    """A function from some days to each line's sum over them."""
    daily = [
        [daily_additions(scorer.book, rule, rule.body.amounts, line) for line in own]
        for own in _timelines(scorer, lines)
    ]
    return lambda days: np.ix_(*([sum(map(each.get, days)) for each in own] for own in daily))


def _totals(scorer, lines):
    for rule in scorer.ward.spec.rules_of(WardTotal):
        sums = _sums(scorer, rule, lines)
        for window in ward_windows(scorer.book, rule, rule.body):
            past = int(sum(own.flat[0] for own in sums(range(window.first, 0))))
            yield _priced(window.terms.after_history(past), sum(sums(window.days)), rule.body.unit)


def _balances(scorer, lines):
    for rule in scorer.ward.spec.rules_of(Balance):
        if found := shares(scorer.book, rule, rule.body):
            sums, staff = _sums(scorer, rule, lines)(range(scorer.ward.days)), scorer.ward.staff
            own = {p: sums[p] + staff[p].carry.get(rule.name, Carry()).start for p in found.parts}
            for position, part in found.parts.items():
                values = found.whole * own[position] - part * sum(own.values())
                yield _priced(found.terms, values, found.whole)


def _pairs(scorer, lines):
    for rule in scorer.ward.spec.rules_of(PairTotal):
        every = list(meetings(scorer.book.calendar, rule.body.selector))
        there = [
            [who_works(rule.body.selector, [line], by_site=True) for line in own]
            for own in _timelines(scorer, lines)
        ]
        flags = [np.array([[m in each for m in every] for each in own], dtype=int) for own in there]
        days = np.array([day for day, _, _ in every])
        for window in ward_windows(scorer.book, rule, rule.body):
            for one, other in pairs(scorer.book, rule, rule.body, window.last):
                within = flags[one] * (window.first <= days) * (days <= window.last)
                past = int((within[0] * flags[other][0])[days < 0].sum())
                costs = _priced(window.terms.after_history(past), within @ flags[other].T)
                yield np.expand_dims(costs, [p for p in range(len(lines)) if p not in (one, other)])


def _workload(scorer, lines):
    needs = [(1, need) for _, need in scorer.workload.needs]
    needs += [(-1, most) for _, most in scorer.workload.ceilings]
    for curve in {need.curve for _, need in needs}:
        signs, own_needs = zip(*(each for each in needs if each[1].curve == curve), strict=True)
        wanted, signs = np.array([need.people for need in own_needs]), np.array(signs)[:, None]
        busy = np.flatnonzero((wanted != (signs < 0) * len(lines)).any(axis=0)).tolist()
        covers = [_covers(scorer, curve, busy, *own) for own in enumerate(lines)]
        # Steps that all lines cover alike share a table of costs, by the number of people there.
        prices = {}
        for step, column in enumerate(np.concatenate(covers).T):
            prices.setdefault(column.tobytes(), []).append(step)
        for steps in prices.values():
            short = wanted[:, busy][:, steps, None] - np.arange(len(lines) + 1)
            short = np.maximum(0, signs[:, None] * short)
            short **= np.array([1 + need.squared for need in own_needs])[:, None, None]
            misses = zip(own_needs, short.sum(axis=1).tolist(), strict=True)
            table = np.sum([[_cost(n.weight, miss) for miss in by] for n, by in misses], axis=0)
            yield table[_heads(cover[:, steps[0]] for cover in covers)]


def _covers(scorer, curve, steps, position, lines):
    """For each line, whether it covers each of the steps. Only the days near them can matter."""
    near = {STEP * step // DAY + ahead for step in steps for ahead in (-1, 0, 1)}
    days = [day for day in range(scorer.ward.days) if day in near]
    known, covers = {}, []
    for line in lines:
        view = tuple((day, duty._replace(tasks=())) for day in days for duty in line[day])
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
