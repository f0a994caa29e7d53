"""The rows as a tree over everyone's choices."""

from functools import cache

import numpy as np

from rostergen.solve.min_cost_flow.curves import ConvexCost, curve_through
from rostergen.solve.min_cost_flow.days import PricedDays
from rostergen.solve.min_cost_flow.nesting import Nesting, nest
from rostergen.solve.min_cost_flow.refusal import NotAFlowError
from rostergen.solve.problem import Problem, Profile, Row


def nested_rows(problem: Problem, days: PricedDays) -> Nesting:
    """Its leaves are indexed [person, day, choice]."""
    numbers: dict[Profile, int] = {}
    profile_of = np.array([numbers.setdefault(w.profile, len(numbers)) for w in problem.employees])
    cells, count = problem.days * problem.choices, len(problem.rows)
    entries, most = [], np.zeros(count, dtype=np.int64)
    for profile, number in numbers.items():
        cell = np.repeat(np.arange(cells), np.diff(profile.starts))
        takers = days.open[profile_of == number].sum(axis=0).ravel()[cell]
        np.add.at(most, profile.rows, takers)
        entry = np.stack([number * cells + cell, profile.rows, profile.coefficients])
        entries.append(entry[:, takers > 0])
    elements, rows, coefficients = np.concatenate(entries, axis=1)

    units = np.ones(count, dtype=np.int64)
    units[rows] = coefficients
    if (units[rows] != coefficients).any() or (elements % problem.choices == 0).any():
        raise NotAFlowError("a row does not simply count people at work")
    leaves, parents = nest(elements, rows, len(numbers) * cells, count)
    curves = list(map(cache(_curve), problem.rows, units.tolist(), most.tolist()))
    return Nesting(leaves.reshape(-1, *days.open.shape[1:])[profile_of], parents, curves)


def _curve(row: Row, unit: int, most: int) -> ConvexCost:
    """For a row whose sum is `unit` times the flow."""
    marks = [point for point, _ in row.under + row.over]
    marks += [limit for limit in (row.low, row.high) if limit is not None]
    flows = {0, most, *(mark // unit + above for mark in marks for above in (0, 1))}
    legal = [
        flow
        for flow in sorted(flows)
        if 0 <= flow <= most
        and (row.low is None or flow * unit >= row.low)
        and (row.high is None or flow * unit <= row.high)
    ]
    return curve_through([(flow, row.penalty(flow * unit)) for flow in legal], most)
