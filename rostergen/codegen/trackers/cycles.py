"""Cycles of days, such as six on and three off."""

from collections.abc import Hashable, Mapping

import numpy as np

from rostergen.codegen.facts.cycles import BITS, Steps, words_for
from rostergen.codegen.facts.view import View
from rostergen.codegen.trackers.base import Direction, Facts, Field, RuleTracker
from rostergen.data.terms.cycles import stated_group
from rostergen.data.terms.hiring import hire
from rostergen.lang.rules import Cycle, GroupSize, OnlyIfNeeded, Rule
from rostergen.lang.spec import Spec
from rostergen.solve.problem import EQUAL, HIGHER


class CycleTracker(RuleTracker):
    """Keeps steps and not groups, so that all days are of one kind.

    Where groups are limited, it also keeps truthful a choice's claim to complete the cycle.
    """

    kind = "cycle"
    bits = BITS

    def __init__(self, rule: Rule, cycle: Cycle, spec: Spec) -> None:
        super().__init__(rule)
        self.length = len(cycle.steps)
        sizes = [other.body for other in spec.rules if isinstance(other.body, GroupSize)]
        self.counted = any(size.cycle == rule.name for size in sizes)
        # An unused person is in no group, so theirs is the line without claims.
        self.needs_work = self.counted and bool(spec.rules_of(OnlyIfNeeded))
        self.width = words_for(self.length)
        self.words = (
            Field("ruled_out", "a bit for each step at which today cannot be", self.width),
        )
        self.fields = (
            Field("matches", "a bit for each step that this choice matches", self.width),
            Field("given", "the steps that the data prescribe, or none", self.width),
            Field("price"),
        )
        if self.counted:
            self.fields += (
                Field("counted", "the group that ends the cycle today is counted"),
                Field("claims", "this choice counts towards that group"),
            )
        if self.needs_work:
            self.words += (Field("used", "someone optional has worked"),)
            self.fields += (Field("uses"), Field("must_be_used", "by tonight"))

    def is_on(self, view: View) -> bool:
        return super().is_on(view) or self._is_claimed(view)

    def key(self, view: View) -> Hashable:
        book, rule, person = view.book, self.rule, view.person
        groups = tuple(
            (first, terms is None, stated_group(book, rule, person, first))
            for first, _, terms in book.spans(rule, person)
        )
        return super().key(view), groups, self._is_optional(view)

    def facts(self, view: View) -> Facts:
        grid, steps, optional = view.grid, Steps(view, self.rule), self._is_optional(view)
        claims = [self.rule.name in choice.completes for choice in grid.choices]
        return {
            "matches": steps.matches,
            "given": steps.given,
            "price": view.breach(self.rule),
            "counted": steps.counted,
            "claims": np.array(claims).reshape(1, -1, 1),
            "uses": (grid.shifts > 0) & grid.in_period & optional,
            "must_be_used": grid.is_last & optional,
        }

    def directions(self, view: View | None) -> Mapping[str, Direction]:
        return {
            "ruled_out": Direction(EQUAL, "it is a set of steps"),
            "used": Direction(HIGHER, "only someone who works is in a group"),
        }

    def _is_claimed(self, view: View) -> bool:
        return any(each.rule == self.rule.name for each in view.grid.completions)

    def _is_optional(self, view: View) -> bool:
        return self.needs_work and self._is_claimed(view) and hire(view.book, view.person).optional
