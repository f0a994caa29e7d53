"""The sets of choices on which the search may branch."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from rostergen.codegen.facts.grid import Array, Grid
from rostergen.lang.expr import Shifts, TimeBounds
from rostergen.lang.spec import Spec


def choice_sets(grid: Grid) -> Array:
    """Work, each shift, each group, each role, each shift in each role, times and breaks."""
    spec = grid.ward.spec
    every = frozenset(range(len(spec.shifts)))
    shifts = [frozenset([shift]) for shift in range(len(spec.shifts))]
    roles = [frozenset([role]) for role in range(len(spec.roles))]
    selectors = [Shifts(named) for named in (every, *shifts, *(g for _, g in spec.groups))]
    selectors += [Shifts(named, role) for named in (every, *shifts) for role in roles]
    selectors += _by_time(spec)
    sets = [grid.day_matches(selector, None)[0, : grid.legal, 0] for selector in selectors]
    sets += _break_sets(grid)
    distinct = {members.tobytes(): members for members in sets if members.any()}
    return np.array(list(distinct.values()), dtype=bool).reshape(-1, grid.legal)


def _by_time(spec: Spec) -> Iterator[Shifts]:
    """Each flexible shift up to each of its starts, and up to each of its ends."""
    for number, shift in enumerate(spec.shifts):
        if shift.flexible:
            own, ends = frozenset([number]), sorted({end for _, end in shift.flexible.times})
            yield from (Shifts(own, None, TimeBounds(last_start=t)) for t in shift.flexible.starts)
            yield from (Shifts(own, None, TimeBounds(last_end=end)) for end in ends)


def _break_sets(grid: Grid) -> list[Array]:
    """Each shift with one of its breaks at one start."""
    sets: dict[tuple[int, int, int], Array] = defaultdict(lambda: np.zeros(grid.legal, dtype=bool))
    for position, choice in enumerate(grid.choices[: grid.legal]):
        for duty in choice.duties:
            for pause, start in enumerate(duty.breaks):
                sets[duty.shift, pause, start][position] = True
    return list(sets.values())
