"""Complete and identical weekends."""

from collections.abc import Mapping

import numpy as np

from rostergen.codegen.facts.grid import Array, side_by_side
from rostergen.codegen.facts.view import View
from rostergen.codegen.trackers.base import LIMIT, Direction, Facts, Field, RuleTracker
from rostergen.lang.rules import CompleteWeekends, IdenticalWeekends, Rule, exempt_days
from rostergen.solve.problem import EQUAL, HIGHER, LOWER

_BITS = 31


class _WeekendShape(RuleTracker):
    words: tuple[Field, ...] = (Field("miss", "if the rest of this weekend is free"),)
    fields: tuple[Field, ...] = (
        Field("length", "the known days of this weekend; none on other days"),
        Field("closes"),
        LIMIT,
    )

    def __init__(self, rule: Rule, body: CompleteWeekends | IdenticalWeekends) -> None:
        super().__init__(rule)
        self.weekend, self.exemption = body.weekend, body.exemption

    def facts(self, view: View) -> Facts:
        days = view.grid.weekend(self.weekend, self._leave(view))
        judged = days.closes & ~(days.has_leave & bool(self.exemption and self.exemption.excuses))
        return {
            "length": days.length,
            "closes": days.closes,
            "limit": view.limit(self.rule) * judged,
        }

    def _leave(self, view: View) -> frozenset[int]:
        return view.leave(exempt_days(self.exemption))

    def _counts(self, view: View) -> Array:
        """The days of weekends that are not left out as leave."""
        grid = view.grid
        counts: Array = grid.weekend(self.weekend).inside & ~np.isin(grid.day, [*self._leave(view)])
        return counts

    def directions(self, view: View | None) -> Mapping[str, Direction]:
        return {
            "miss": Direction(LOWER, "it can only be charged"),
            "worked": Direction(HIGHER, "continuing a block misses by less than starting one"),
            "seen": Direction(EQUAL, "it is a set of shifts"),
        }


class CompleteWeekendsTracker(_WeekendShape):
    kind = "complete_weekends"
    words = (*_WeekendShape.words, Field("worked", "yesterday, in this weekend"))

    def __init__(self, rule: Rule, body: CompleteWeekends) -> None:
        super().__init__(rule, body)
        self.fields += (Field("works"),)
        if body.exemption:
            self.fields += (Field("counts", "this day of a weekend is not leave"),)

    def facts(self, view: View) -> Facts:
        counts = self._counts(view)
        works = view.matches(self.weekend.selector) & counts
        return {**super().facts(view), "works": works, "counts": counts}


class IdenticalWeekendsTracker(_WeekendShape):
    kind = "identical_weekends"

    def __init__(self, rule: Rule, body: IdenticalWeekends, shifts: int) -> None:
        super().__init__(rule, body)
        self.count = shifts // _BITS + 1
        self.words += (Field("seen", "a bit for each shift worked this weekend", self.count),)
        self.fields += (Field("works", entries=self.count),)

    def facts(self, view: View) -> Facts:
        grid = view.grid
        worked = grid.duty_matches(self.weekend.selector, view.person)
        bits = (worked & self._counts(view)) * (1 << grid.shift % _BITS)
        works = [
            np.bitwise_or.reduce(bits * (grid.shift // _BITS == word), axis=2, keepdims=True)
            for word in range(self.count)
        ]
        return {**super().facts(view), "works": side_by_side(works)}
