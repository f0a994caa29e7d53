"""The sets of choices on which the search may branch."""

import numpy as np

from rostergen.codegen.facts.grid import Array, Grid
from rostergen.lang.expr import Shifts


def choice_sets(grid: Grid) -> Array:
    """Work, each shift, each group, each role and each shift in each role."""
    spec = grid.ward.spec
    every = frozenset(range(len(spec.shifts)))
    shifts = [frozenset([shift]) for shift in range(len(spec.shifts))]
    roles = [frozenset([role]) for role in range(len(spec.roles))]
    selectors = [Shifts(named) for named in (every, *shifts, *(g for _, g in spec.groups))]
    selectors += [Shifts(named, role) for named in (every, *shifts) for role in roles]
    sets = [grid.day_matches(selector, None)[0, : grid.legal, 0] for selector in selectors]
    distinct = {members.tobytes(): members for members in sets if members.any()}
    return np.array(list(distinct.values()), dtype=bool).reshape(-1, grid.legal)
