"""Exact answers for tiny wards, by trying everything with the scorer."""

import math
from itertools import combinations, product

import numpy as np

from rostergen.data.calendar import Calendar
from rostergen.data.selecting import matches_day
from rostergen.data.ward import Duty
from rostergen.lang.rules import HeadCount, Team
from rostergen.score import Scorer


def possible_days(spec):
    """All that one person can do on a day, overlapping shifts included. The first is a day off."""
    shifts = sorted(range(len(spec.shifts)), key=lambda shift: spec.shifts[shift].start or 0)
    return [
        tuple(map(Duty, chosen, roles))
        for number in range(spec.shifts_a_day + 1)
        for chosen in combinations(shifts, number)
        for roles in product(range(len(spec.roles)) or [None], repeat=number)
    ]


def open_choices(ward, position):
    """For each day, what the person's hard requests, leave and locked days still allow."""
    person, calendar = ward.staff[position], Calendar(ward)
    choices = [possible_days(ward.spec)] * ward.days
    for request in person.requests:
        for day in request.days if request.weight is None else ():
            choices[day] = [
                duties
                for duties in choices[day]
                if matches_day(calendar, request.selector, duties, day, person) == request.wanted
            ]
    return choices


def legal_lines(ward, position, scorer=None):
    """Every legal line of one person, with its cost apart from cover and rules across people."""
    scorer = scorer or Scorer(ward)
    scored = (
        (line, scorer.line(position, line)) for line in product(*open_choices(ward, position))
    )
    return {line: score.cost for line, score in scored if score.legal}


def best_roster(ward):
    """The least cost and a roster that has it, or None if no roster is legal."""
    scorer = Scorer(ward)
    costs = [legal_lines(ward, position, scorer) for position in range(len(ward.staff))]
    if not all(costs):
        return None
    lines = [list(own) for own in costs]

    # An array with an axis for each person holds the cost of every roster. Floats only find the
    # best one: costs here are small, with few decimals, and the scorer has the last word.
    totals = sum(np.ix_(*(np.array(list(own.values()), dtype=float) for own in costs)))
    totals = totals + sum(_costs_across(scorer, lines))
    best = np.unravel_index(totals.argmin(), totals.shape)
    if math.isinf(totals[best]):
        return None
    roster = tuple(own[number] for own, number in zip(lines, best, strict=True))
    score = scorer.roster(roster)
    assert score.legal and math.isclose(score.cost, totals[best], abs_tol=1e-6)
    return score.cost, roster


def _costs_across(scorer, lines):
    """For each day, what cover and rules across people cost in every roster; inf if illegal.

    They read that day alone, or also the one before, so few rosters need to be scored.
    """
    ward = scorer.ward
    tests = [rule.body.test for rule in ward.spec.rules if isinstance(rule.body, Team)]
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
