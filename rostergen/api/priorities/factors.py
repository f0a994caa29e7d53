"""Chooses the multiple of each level's cost in the search for one of them."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from rostergen.data.ward import Factor
from rostergen.reoptimisation.priorities import WeightRange
from rostergen.score.priorities import RankedCosts

_MARGIN = 4  # at first, a level's lightest weight is this many times the heaviest one after it
_GROWTH = 16  # a multiple that is too small is raised, and one that overflows is cut, by this much
_DECISIVE = 2  # after so many raises, a multiple outweighs all that the roster pays after it
_MOST_RAISES = 4


@dataclass
class FactorChoice:
    """Each factor turns its level's weights into whole numbers, which keeps bounds sharp."""

    ranges: Sequence[WeightRange | None]
    heaviest: int = 10**9  # no weight is multiplied beyond this; the solver's have 32 bits
    raises: Counter[tuple[int, int]] = field(default_factory=Counter)  # by level and earlier level
    # By level, the least that a search gave up. A cost pro rata can lie far below the unit.
    steps: dict[int, Fraction] = field(default_factory=dict)

    def factors(self, level: int, costs: RankedCosts | None) -> list[Factor]:
        """The factors for a search that starts from a roster with these `costs`.

        Later levels get 0, and earlier ones that cost nothing are made hard. The multiples start
        moderate, since the search does better with those.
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
            raises, decisive = self.raises[level, earlier], math.floor(paid) + 1
            moderate = math.ceil(_MARGIN * dearest * weights.unit / weights.least)
            if raises < _DECISIVE:
                wanted = min(decisive, moderate * _GROWTH**raises)
            else:
                wanted = decisive * _GROWTH ** (raises - _DECISIVE)
            wanted *= math.ceil(weights.unit / self.steps.get(earlier, weights.unit))
            times = max(1, min(wanted, self.heaviest * weights.unit // weights.most)) / weights.unit
            found[earlier] = Factor(times, hard=not costs[earlier])
            if costs[earlier]:
                dearest, paid = max(dearest, times * weights.most), paid + times * costs[earlier]
        return found

    def raise_after(self, level: int, found: RankedCosts, best: RankedCosts) -> bool:
        """If a search `found` a roster that is worse at an earlier level, raise that multiple."""
        if found[:level] <= best[:level]:
            return False
        earlier = next(n for n in range(level) if found[n] != best[n])
        self.raises[level, earlier] += 1
        step = found[earlier] - best[earlier]
        self.steps[earlier] = min(step, self.steps.get(earlier, step))
        return True

    def is_tentative(self, level: int, costs: RankedCosts) -> bool:
        """Whether the search for a level may well give up something earlier."""
        return any(costs[n] and self.raises[level, n] < _DECISIVE for n in range(level))

    def is_exhausted(self, level: int) -> bool:
        return any(self.raises[level, earlier] > _MOST_RAISES for earlier in range(level))

    def lighten(self) -> bool:
        """Lower the heaviest weight, and say whether it could still go down."""
        self.heaviest //= _GROWTH
        return self.heaviest > 0
