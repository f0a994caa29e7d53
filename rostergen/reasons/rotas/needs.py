"""How many weeks of a rota's line the demand puts on some shifts, on each day of the week."""

from collections.abc import Collection
from typing import NamedTuple

from rostergen.data.ward import Demand, Ward
from rostergen.reasons.conditions import Condition

Kind = frozenset[int | None]  # some shifts, where None stands for a day off


class Amount(NamedTuple):
    weeks: int
    conditions: tuple[Condition, ...] = ()  # the rows of demand from which it follows


def summed(amounts: Collection[Amount]) -> Amount:
    conditions = (condition for amount in amounts for condition in amount.conditions)
    return Amount(sum(amount.weeks for amount in amounts), tuple(conditions))


class Needs:
    """For a ward with one shift a day, in which each of `weeks` weeks holds `size` people.

    Days are those of the period's first week.
    """

    def __init__(self, ward: Ward, weeks: int, size: int) -> None:
        self.weeks, self._size = weeks, size
        self.every: Kind = frozenset([None, *range(len(ward.spec.shifts))])
        self._rows: list[list[tuple[int, Demand]]] = [[] for _ in range(7)]
        for position, row in enumerate(ward.demand):
            if row.day < 7 and not row.earlier and not row.hours:
                self._rows[row.day].append((position, row))
        for rows in self._rows:
            rows.sort(key=lambda each: (len(each[1].shifts), -(each[1].low or 0)))

    def least(self, kind: Kind, day: int) -> Amount:
        asked, room = self._asked(kind, day), self._room(self.every - kind, day)
        return max(asked, Amount(self.weeks - room.weeks, room.conditions), key=_weeks)

    def most(self, kind: Kind, day: int) -> Amount:
        others = self.least(self.every - kind, day)
        return Amount(self.weeks - others.weeks, others.conditions)

    def _asked(self, kind: Kind, day: int) -> Amount:
        """The largest minimum, or the sum of those of some rows that share no shift."""
        found, taken, alone = [], set[int](), [Amount(0)]
        for position, row in self._rows[day % 7]:
            if row.low and row.under is None and row.shifts <= kind:
                alone.append(
                    Amount(-(-row.low // self._size), (Condition("cover", None, position),))
                )
                if taken.isdisjoint(row.shifts):
                    found.append(alone[-1])
                    taken |= row.shifts
        return max(summed(found), *alone, key=_weeks)

    def _room(self, kind: Kind, day: int) -> Amount:
        """The sum of the maxima of some rows that hold all of these shifts."""
        found, left = [], set(kind)
        for position, row in self._rows[day % 7]:
            for_all = row.skill is None and row.role is None
            if row.high is not None and row.over is None and for_all and left & row.shifts:
                found.append(
                    Amount(row.high // self._size, (Condition("cover", None, position, True),))
                )
                left -= row.shifts
        return Amount(self.weeks) if left else min(Amount(self.weeks), summed(found), key=_weeks)


def _weeks(amount: Amount) -> int:
    return amount.weeks
