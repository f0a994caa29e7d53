"""Keeping to one shift, role or time of starting within a block of days."""

from collections.abc import Mapping

import numpy as np

from rostergen.codegen.facts.grid import by_day
from rostergen.codegen.facts.view import View
from rostergen.codegen.stages import stage_of_days
from rostergen.codegen.trackers.base import LIMIT, Direction, Facts, Field, RuleTracker
from rostergen.data.terms.blocks import Blocks
from rostergen.lang.rules import Rule, Same, Scope
from rostergen.lang.spec import Spec
from rostergen.solve.problem import EQUAL


class SameTracker(RuleTracker):
    kind = "same"
    words = (Field("last", "the block's latest shift or role, counted from 1"),)

    def __init__(self, rule: Rule, same: Same, spec: Spec) -> None:
        super().__init__(rule)
        self.same, self.slots = same, spec.shifts_a_day
        if not isinstance(same.block, Scope):
            self.stage = stage_of_days([same.block] * 2, spec)
        self.fields = (
            Field("kinds", "as in `last`, or 0 for a shift that does not count", self.slots),
            Field("closes", "tomorrow is in another block"),
            LIMIT,
        )

    def facts(self, view: View) -> Facts:
        grid, block = view.grid, self.same.block
        if isinstance(block, Scope):
            windows = list(Blocks(grid.calendar, block).windows())
            inside = grid.day >= windows[0].start
            closes = by_day(np.isin(grid.day.ravel(), [window[-1] for window in windows]))
        else:
            inside = view.matches(block)
            closes = ~inside
        counts = inside & grid.duty_matches(self.same.selector, view.person)
        compared = {"shift": grid.shift, "role": grid.role, "start": grid.clock[0]}
        kinds = (compared[self.same.aspect] + 1) * counts
        return {"kinds": kinds, "closes": closes, "limit": view.limit(self.rule)}

    def directions(self, view: View | None) -> Mapping[str, Direction]:
        return {"last": Direction(EQUAL, "it decides which shifts are a change")}
