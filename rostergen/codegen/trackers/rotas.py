"""Keeping to a rota whose line is known."""

from collections.abc import Hashable

import numpy as np

from rostergen.codegen.facts.view import View
from rostergen.codegen.stages import PricingStage
from rostergen.codegen.trackers.base import LIMIT, Facts, Field, RuleTracker
from rostergen.data.pinning import bare
from rostergen.data.rotas.following import due_days
from rostergen.data.ward import Day


class RotaTracker(RuleTracker):
    """Each choice is judged alone. The tracker is off while the rota is being designed."""

    kind = "miss"
    stage = PricingStage.ON_STRETCH
    fields = (Field("miss"), LIMIT)

    def is_on(self, view: View) -> bool:
        return self.rule.name in view.grid.ward.rotas and super().is_on(view)

    def key(self, view: View) -> Hashable:
        return super().key(view), self._due(view), frozenset(view.person.leave)

    def facts(self, view: View) -> Facts:
        grid, due = view.grid, self._due(view)
        choices = [bare(choice.duties) for choice in grid.choices]
        differs = {duties: [each != duties for each in choices] for duties in dict(due).values()}
        miss = np.zeros((grid.size, len(choices), 1), dtype=np.int64)
        for day, duties in due:
            miss[grid.past + day, :, 0] = differs[duties]
            if day in view.person.leave:
                miss[grid.past + day, grid.is_off] = 0
        return {"miss": miss, "limit": view.limit(self.rule)}

    def _due(self, view: View) -> tuple[tuple[int, Day], ...]:
        ward = view.grid.ward
        return tuple(due_days(ward, ward.rotas[self.rule.name], view.person))
