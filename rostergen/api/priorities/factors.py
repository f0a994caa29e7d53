"""Chooses the multiple of each level's cost in the search for one of them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from rostergen.data.ward import Factor
from rostergen.reoptimisation.priorities import WeightRange
from rostergen.score.priorities import RankedCosts

_MARGIN = 4  # at first, a level's lightest weight is this many times the heaviest one after it
_GROWTH = 16  # a multiple that still loses is raised, and one that overflows is cut, by this much


@dataclass
class FactorChoice:
    """Each factor turns its level's weights into whole numbers, which keeps bounds sharp."""

    ranges: Sequence[WeightRange | None]
    heaviest: int = 10**9  # no weight is multiplied beyond this; the solver's have 32 bits

    def factors(self, level: int, costs: RankedCosts | None, raises: int) -> list[Factor]:
        """The factors for a search that starts from a roster with these `costs`.

        Later levels get 0, and earlier ones that cost nothing are made hard. With no `raises` the
        multiples are moderate, since the search does better with those. After one, the smallest
        step at an earlier level outweighs all that the roster pays after it.
        """
        found = [Factor(Fraction(0))] * len(self.ranges)
        own = self.ranges[level]
        found[level] = Factor(1 / own.unit if own else Fraction(1))
        if own is None or costs is None:
            return found
        dearest, paid = own.most / own.unit, costs[level] / own.unit
        for earlier in reversed(range(level)):
            if (weights := self.ranges[earlier]) is None:
                continue
            decisive = math.floor(paid) + 1
            moderate = math.ceil(_MARGIN * dearest * weights.unit / weights.least)
            wanted = decisive * _GROWTH ** (raises - 1) if raises else min(decisive, moderate)
            times = max(1, min(wanted, self.heaviest * weights.unit // weights.most)) / weights.unit
            found[earlier] = Factor(times, hard=not costs[earlier])
            if costs[earlier]:
                dearest, paid = max(dearest, times * weights.most), paid + times * costs[earlier]
        return found

    def lighten(self) -> bool:
        """Lower the heaviest weight, and say whether it could still go down."""
        self.heaviest //= _GROWTH
        return self.heaviest > 0
