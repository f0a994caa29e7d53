"""Keeps truthful what a choice says of earlier days, so that rows need only sum over choices."""

from collections.abc import Hashable, Mapping, Sequence

import numpy as np

from rostergen.codegen.facts.choices import Recalled, may_claim
from rostergen.codegen.facts.grid import own_sets
from rostergen.codegen.facts.view import View
from rostergen.codegen.stages import PricingStage
from rostergen.codegen.trackers.base import Direction, Facts, Field, Tracker
from rostergen.lang.rules import Balance, Rule, Team, WardTotal, Weekend, Weekends
from rostergen.solve.problem import EQUAL


def returning_rules(rules: Sequence[Rule]) -> dict[Recalled, list[Rule]]:
    """The rules that count `returning`, or weekends across people, by what they recall."""
    found: dict[Recalled, list[Rule]] = {}
    for rule in rules:
        body, recalled = rule.body, list[Recalled]()
        if isinstance(body, Team) and body.counts_returning:
            recalled = [body.selector]
        elif isinstance(body, WardTotal | Balance):
            recalled = [a.measure.weekend for a in body.amounts if isinstance(a.measure, Weekends)]
        for each in dict.fromkeys(recalled):
            found.setdefault(each, []).append(rule)
    return found


class Returning(Tracker):
    """Recalls whether yesterday matched a selector, or any earlier day of this weekend did."""

    kind = "returning"
    stage = PricingStage.ON_STRETCH

    def __init__(self, recalled: Recalled, rules: Sequence[Rule]) -> None:
        super().__init__(", ".join(rule.name for rule in rules), tuple(rules))
        self.recalled, self.of_weekend = recalled, isinstance(recalled, Weekend)
        self.words = (Field("on_duty", "this weekend, so far" if self.of_weekend else "yesterday"),)
        self.fields = (
            Field("on_duty"),
            Field("denies", "the value of the word that this choice rules out"),
            *[Field("goes_on", "tomorrow is of the same weekend")] * self.of_weekend,
        )

    def is_on(self, view: View) -> bool:
        return any(view.book.team_terms(rule) for rule in self.rules)

    def key(self, view: View) -> Hashable:
        return own_sets(self.listed, view.person)

    def facts(self, view: View) -> Facts:
        grid, recalled = view.grid, self.recalled
        denies = [
            recalled not in choice.returning if may_claim(recalled, choice.duties) else -1
            for choice in grid.choices
        ]
        facts = {"denies": np.array(denies).reshape(1, -1, 1)}
        if isinstance(recalled, Weekend):
            days = grid.weekend(recalled)
            on_duty = view.matches(recalled.selector)
            return {**facts, "on_duty": on_duty, "goes_on": days.inside & ~days.closes}
        on_duty = np.any(grid.duty_matches(recalled, view.person), axis=2, keepdims=True)
        return {**facts, "on_duty": on_duty}

    def directions(self, view: View | None) -> Mapping[str, Direction]:
        return {"on_duty": Direction(EQUAL, "it decides which choices are open")}
