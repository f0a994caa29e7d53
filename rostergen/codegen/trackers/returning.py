"""Keeps truthful what a choice says of yesterday, so that rows need only sum over choices."""

from collections.abc import Hashable, Mapping, Sequence

import numpy as np

from rostergen.codegen.facts.choices import may_be_on_duty
from rostergen.codegen.facts.grid import own_sets
from rostergen.codegen.facts.view import View
from rostergen.codegen.stages import PricingStage
from rostergen.codegen.trackers.base import Direction, Facts, Field, Tracker
from rostergen.lang.expr import Selector
from rostergen.lang.rules import HeadCount, Rule, Team
from rostergen.solve.problem import EQUAL


def returning_rules(rules: Sequence[Rule]) -> dict[Selector, list[Rule]]:
    """The rules that count `returning`, by their selector."""
    found: dict[Selector, list[Rule]] = {}
    for rule in rules:
        test = rule.body.test if isinstance(rule.body, Team) else None
        if isinstance(test, HeadCount) and any(term.returning for term in test.terms):
            assert isinstance(rule.body, Team)
            found.setdefault(rule.body.selector, []).append(rule)
    return found


class Returning(Tracker):
    kind = "returning"
    stage = PricingStage.ON_STRETCH
    words = (Field("on_duty", "yesterday"),)
    fields = (Field("on_duty"), Field("denies", "the value of the word that this choice rules out"))

    def __init__(self, selector: Selector, rules: Sequence[Rule]) -> None:
        super().__init__(", ".join(rule.name for rule in rules), tuple(rules))
        self.selector = selector

    def is_on(self, view: View) -> bool:
        return any(view.book.team_terms(rule) for rule in self.rules)

    def key(self, view: View) -> Hashable:
        return own_sets(self.listed, view.person)

    def facts(self, view: View) -> Facts:
        grid, selector = view.grid, self.selector
        denies = [
            selector not in choice.returning if may_be_on_duty(selector, choice.duties) else -1
            for choice in grid.choices
        ]
        return {
            "on_duty": np.any(grid.duty_matches(selector, view.person), axis=2, keepdims=True),
            "denies": np.array(denies).reshape(1, -1, 1),
        }

    def directions(self, view: View | None) -> Mapping[str, Direction]:
        return {"on_duty": Direction(EQUAL, "it decides which choices are open")}
