"""Finds the people whom a rule ties together, so that a neighbourhood frees them together."""

import numpy as np
from numpy.typing import NDArray

from rostergen.solve.problem import Problem

_MOST_TIED = 4  # a row that counts more people than this leaves each of them room to move alone


def ties_of(problem: Problem) -> list[NDArray[np.intp]]:
    """Returns each person's partners: those whom a small row counts with the opposite sign."""
    rows = len(problem.rows)
    signs = np.zeros((len(problem.employees), rows), np.int8)
    for own, employee in zip(signs, problem.employees, strict=True):
        own[employee.profile.rows] = np.sign(employee.profile.coefficients)
    auxiliary = signs[[employee.auxiliary for employee in problem.employees]].any(axis=0)
    small = signs[:, (np.count_nonzero(signs, axis=0) <= _MOST_TIED) & ~auxiliary]
    small = small[:, (small > 0).any(axis=0) & (small < 0).any(axis=0)]
    return [np.flatnonzero((small[:, own != 0] * own[own != 0] < 0).any(axis=1)) for own in small]
