"""Complete and identical weekends."""

from collections.abc import Mapping

import numpy as np

from rostergen.codegen.facts.grid import side_by_side
from rostergen.codegen.facts.view import View
from rostergen.codegen.trackers.base import LIMIT, Direction, Facts, Field, RuleTracker
from rostergen.lang.rules import Rule, Weekend
from rostergen.solve.problem import EQUAL, HIGHER, LOWER

_BITS = 31


class _WeekendShape(RuleTracker):
    words: tuple[Field, ...] = (Field("miss", "if the rest of this weekend is free"),)
    fields: tuple[Field, ...] = (
        Field("length", "the known days of this weekend; none on other days"),
        Field("closes"),
        LIMIT,
    )

    def __init__(self, rule: Rule, weekend: Weekend) -> None:
        super().__init__(rule)
        self.weekend = weekend

    def facts(self, view: View) -> Facts:
        days = view.grid.weekend(self.weekend)
        limit = view.limit(self.rule) * days.closes
        return {"length": days.length, "closes": days.closes, "limit": limit}

    def directions(self, view: View | None) -> Mapping[str, Direction]:
        return {
            "miss": Direction(LOWER, "it can only be charged"),
            "worked": Direction(HIGHER, "continuing a block misses by less than starting one"),
            "seen": Direction(EQUAL, "it is a set of shifts"),
        }


class CompleteWeekendsTracker(_WeekendShape):
    kind = "complete_weekends"
    words = (*_WeekendShape.words, Field("worked", "yesterday, in this weekend"))
    fields = (*_WeekendShape.fields, Field("works"))

    def facts(self, view: View) -> Facts:
        works = view.matches(self.weekend.selector) & view.grid.weekend(self.weekend).inside
        return {**super().facts(view), "works": works}


class IdenticalWeekendsTracker(_WeekendShape):
    kind = "identical_weekends"

    def __init__(self, rule: Rule, weekend: Weekend, shifts: int) -> None:
        super().__init__(rule, weekend)
        self.count = shifts // _BITS + 1
        self.words += (Field("seen", "a bit for each shift worked this weekend", self.count),)
        self.fields += (Field("works", entries=self.count),)

    def facts(self, view: View) -> Facts:
        grid = view.grid
        worked = grid.duty_matches(self.weekend.selector, view.person)
        bits = (worked & grid.weekend(self.weekend).inside) * (1 << grid.shift % _BITS)
        works = [
            np.bitwise_or.reduce(bits * (grid.shift // _BITS == word), axis=2, keepdims=True)
            for word in range(self.count)
        ]
        return {**super().facts(view), "works": side_by_side(works)}
