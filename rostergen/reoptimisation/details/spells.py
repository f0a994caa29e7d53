"""Gives a flexible ward's shifts their earlier breaks and activities back, wherever cover allows.

The search is free to rearrange every shift. So all are first put back, and then single shifts are
rearranged until each day is covered as well as the search had it. A day for which that fails gets
the search's own arrangement.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from rostergen.data.arranging.arrangement import Arrangement, Slot
from rostergen.data.arranging.coverage import WORTH_A_MOVE, Coverage
from rostergen.data.pinning import bare
from rostergen.data.terms.workload import STEP
from rostergen.data.ward import Duty, Roster, Ward
from rostergen.reoptimisation.details.faults import faulty_days
from rostergen.reoptimisation.priorities import blended
from rostergen.score import Scorer
from rostergen.score.priorities import ranked_costs

_MOST_ROUNDS = 40  # for one day; each rearranges one more shift
_PATIENCE = 4  # rounds in a row that may find no shift to rearrange
_ROUNDING = 1e-3  # less than any real difference in cost


class Keeping(NamedTuple):
    """The cover for which shifts are rearranged."""

    ward: Ward  # at the prices of that cover
    savings: bool = True  # whether a day must stay cheaper than it was in the earlier roster


def with_earlier_spells(
    ward: Ward, found: Roster, earlier: Roster, kept: Keeping, spent: Callable[[], bool]
) -> Roster:
    """The shifts of `found`, with no more breaches, and with the cover that is `kept`."""
    restoring = _Restoring(Coverage(blended(ward), blended(kept.ward)), found, earlier)
    if not kept.savings:
        restoring.allow(Arrangement(Coverage(blended(ward), blended(kept.ward)), earlier).coverage)
    restoring.run(spent)
    restored = restoring.standing.roster
    if restored == found:
        return found
    # The heuristic weighs priorities only roughly, so the scorer has the last word.
    scorer = Scorer(kept.ward)
    before, after = scorer.across(found), scorer.across(restored)
    is_dearer = kept.savings and ranked_costs(kept.ward, after) > ranked_costs(kept.ward, before)
    return found if is_dearer or (before.legal and not after.legal) else restored


class _Restoring:
    def __init__(self, coverage: Coverage, found: Roster, earlier: Roster) -> None:
        self.standing, self._coverage = Arrangement(coverage, found), coverage
        ward, midnight = coverage.ward, coverage.calendar.midnight
        self._days = [slice(midnight(d) // STEP, midnight(d + 1) // STEP) for d in range(ward.days)]
        self._limits = [coverage.first_costs(steps) for steps in self._days]
        self._found = dict(_slots(found))
        self._earlier = earlier
        self._old = dict(self._restorable(ward))
        self._at_work: dict[int, list[Slot]] = defaultdict(list)  # by the days that they touch
        for slot in self._found:
            if slot[1] not in ward.staff[slot[0]].settled:
                for day in self._touched(slot):
                    self._at_work[day].append(slot)

    def allow(self, other: Coverage) -> None:
        """Lets each day's soft limits cost as much as they do in another roster."""
        for steps, limits in zip(self._days, self._limits, strict=True):
            _, soft = other.first_costs(steps)
            if soft.sum() > limits[1].sum():
                limits[1] = soft

    def run(self, spent: Callable[[], bool]) -> None:
        for slot, duty in self._old.items():
            self.standing.put(slot, duty)
        days = range(len(self._days))
        for day in days:
            self._mend(day, spent)
        # A shift that takes the search's arrangement may spoil the next day, and so on.
        while moved := [
            slot
            for day in days
            if self._is_worse(day)
            for slot in self._at_work[day]
            if self.standing.duty(slot) != self._found[slot]
        ]:
            for slot in moved:
                self.standing.put(slot, self._found[slot])
        while any([self._put_back(slot) for slot in self._old]):
            pass

    def _restorable(self, ward: Ward) -> Iterator[tuple[Slot, Duty]]:
        """Each duty that has stayed, as it was. Its tasks are those that it has now."""
        lines = [list(map(list, line)) for line in self.standing.roster]
        same = []
        for (person, day, at), now in self._found.items():
            for old in self._earlier[person][day]:
                if bare((old,)) == bare((now,)) and day not in ward.staff[person].settled:
                    lines[person][day][at] = old._replace(tasks=now.tasks)
                    same.append((person, day, at))
        # Someone may have lost a skill since, or have a task where their break was.
        faulty = faulty_days(ward, tuple(tuple(map(tuple, line)) for line in lines))
        return (((p, day, at), lines[p][day][at]) for p, day, at in same if (p, day) not in faulty)

    def _mend(self, day: int, spent: Callable[[], bool]) -> None:
        idle = 0
        for _ in range(_MOST_ROUNDS):
            for slot in self._at_work[day]:
                if self.standing.duty(slot) != self._old.get(slot):
                    saving, duty = self._best(slot)
                    if saving > _ROUNDING:
                        self.standing.put(slot, duty)
            if idle > _PATIENCE or not self._is_worse(day) or spent():
                return
            offers = ((*self._best(slot), slot) for slot in self._near_a_loss(day))
            best = max(offers, key=lambda offer: offer[0], default=None)
            if best and best[0] > WORTH_A_MOVE:
                self.standing.put(best[2], best[1])
                idle = 0
            else:
                # It may take two: one person moves to the gap, and another takes their place.
                self._coverage.insist(self._days[day])
                idle += 1

    def _best(self, slot: Slot) -> tuple[float, Duty]:
        before = self._earlier[slot[0]][slot[1]]
        return self.standing.best(slot, like=self._old.get(slot, before[0] if before else None))

    def _near_a_loss(self, day: int) -> Iterator[Slot]:
        """The shifts that are as they were, and at work while cover is worse than it was found."""
        steps = self._days[day]
        worse = (self._coverage.first_costs(steps) > self._limits[day] + _ROUNDING).any(axis=0)
        lost = np.flatnonzero(worse) + steps.start
        for slot in self._at_work[day]:
            own = self.standing.steps(slot[1], duty := self.standing.duty(slot))
            if duty == self._old.get(slot) and ((own.start <= lost) & (lost < own.stop)).any():
                yield slot

    def _put_back(self, slot: Slot) -> bool:
        now = self.standing.duty(slot)
        if now == self._old[slot]:
            return False
        self.standing.put(slot, self._old[slot])
        if spoilt := any(map(self._is_worse, self._touched(slot))):
            self.standing.put(slot, now)
        return not spoilt

    def _is_worse(self, day: int) -> bool:
        costs = self._coverage.first_costs(self._days[day]).sum(axis=1)
        return bool((costs > self._limits[day].sum(axis=1) + _ROUNDING).any())

    def _touched(self, slot: Slot) -> list[int]:
        steps, own = self.standing.steps(slot[1], self._found[slot]), slot[1]
        near = range(own, min(len(self._days), own + self._coverage.ward.spec.days_reached + 1))
        return [
            d for d in near if steps.start < self._days[d].stop and self._days[d].start < steps.stop
        ]


def _slots(roster: Roster) -> Iterator[tuple[Slot, Duty]]:
    for person, line in enumerate(roster):
        for day, duties in enumerate(line):
            yield from (((person, day, at), duty) for at, duty in enumerate(duties))
