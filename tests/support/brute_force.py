"""Exact answers for tiny wards, by trying everything with the scorer."""

import math
from itertools import combinations, product

import numpy as np

from rostergen.data.calendar import Calendar
from rostergen.data.selecting import matches_day
from rostergen.data.ward import Duty
from rostergen.score import Scorer
from tests.support.details import Details, with_first_breaks
from tests.support.shared_costs import shared_costs


def possible_days(spec):
    """All that one person can do on a day, overlapping shifts included. The first is a day off.

    Every break is at its first start, and there are no tasks: `Details` gives the other ways.
    """
    shifts = sorted(range(len(spec.shifts)), key=lambda shift: spec.shifts[shift].start or 0)
    return [
        tuple(
            sorted(
                (
                    with_first_breaks(spec, Duty(shift, role, times=times))
                    for shift, role, times in zip(chosen, roles, timings, strict=True)
                ),
                key=lambda duty: (duty.clock(spec)[0] or 0, duty.shift),
            )
        )
        for number in range(spec.shifts_a_day + 1)
        for chosen in combinations(shifts, number)
        for timings in product(*(spec.shifts[shift].timings for shift in chosen))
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
    lines = list(product(*open_choices(ward, position)))
    lines += [((),) * ward.days] * scorer.optional(position)  # whatever their requests say
    scored = ((line, scorer.line(position, line)) for line in lines)
    return {line: score.cost for line, score in scored if score.legal}


def best_roster(ward, scorer=None):
    """The least cost and a roster that has it, or None if no roster is legal."""
    scorer = scorer or Scorer(ward)
    details = Details(scorer)
    costs = [
        {
            detailed: cost
            for line, cost in legal_lines(ward, position, scorer).items()
            for detailed in details.of_line(position, line)
        }
        for position in range(len(ward.staff))
    ]
    if not all(costs):
        return None
    lines = [list(own) for own in costs]

    # An array with an axis for each person holds the cost of every roster. Floats only find the
    # best one: costs here are small, with few decimals, and the scorer has the last word.
    totals = sum(np.ix_(*(np.array(list(own.values()), dtype=float) for own in costs)))
    totals = totals + sum(shared_costs(scorer, lines))
    best = np.unravel_index(totals.argmin(), totals.shape)
    if math.isinf(totals[best]):
        return None
    roster = tuple(own[number] for own, number in zip(lines, best, strict=True))
    score = scorer.roster(roster)
    assert score.legal and math.isclose(score.cost, totals[best], abs_tol=1e-6)
    return score.cost, roster
