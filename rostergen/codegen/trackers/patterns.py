"""Patterns of consecutive days."""

from collections.abc import Mapping, Sequence

import numpy as np

from rostergen.codegen.facts.grid import Array, side_by_side
from rostergen.codegen.facts.prices import HARD
from rostergen.codegen.facts.view import View
from rostergen.codegen.stages import PricingStage, latest, stage_of_days
from rostergen.codegen.trackers.base import LIMIT, Direction, Facts, Field, RuleTracker, Tracker
from rostergen.lang.rules import Pattern, Rule
from rostergen.lang.spec import Spec
from rostergen.solve.problem import EQUAL, LOWER

SUCCESSIONS_PER_WORD = 32


def is_succession(rule: Rule) -> bool:
    return isinstance(rule.body, Pattern) and len(rule.body.given) == 2 and not rule.body.wanted


def _stage(rule: Rule, spec: Spec) -> PricingStage:
    assert isinstance(rule.body, Pattern)
    return stage_of_days(rule.body.given + rule.body.wanted, spec)


def _starts(pattern: Pattern, view: View) -> Array | bool:
    return view.grid.in_days(pattern.starts, view.person) if pattern.starts else True


class Successions(Tracker):
    """Rules of the form `never A then B`, each with one bit of one word."""

    kind = "successions"
    words = (Field("begun", "the rules whose first day was yesterday"),)

    def __init__(self, rules: Sequence[Rule], spec: Spec) -> None:
        super().__init__(", ".join(rule.name for rule in rules), tuple(rules))
        self.stage = latest(_stage(rule, spec) for rule in rules)
        self.fields = (
            Field("begins", "the rules whose first day this is"),
            Field("breaks", "the hard rules whose second day this is"),
            Field("pays", "the soft ones"),
            Field("price", "by rule", len(rules)),
        )

    def facts(self, view: View) -> Facts:
        begins = breaks = pays = np.zeros((1, 1, 1), dtype=np.int32)
        prices = []
        for bit, rule in zip(_bits(len(self.rules)), self.rules, strict=True):
            assert isinstance(rule.body, Pattern)
            prices.append(price := view.breach(rule))
            if price.any():
                first, second = map(view.matches, rule.body.given)
                begins = begins | bit * (first & _starts(rule.body, view))
                breaks = breaks | bit * (second & (price == HARD))
                pays = pays | bit * (second & (price > 0))
        return {"begins": begins, "breaks": breaks, "pays": pays, "price": side_by_side(prices)}

    def directions(self, view: View | None) -> Mapping[str, Direction]:
        if len(self.rules) == 1:
            return {"begun": Direction(LOWER, "a pattern that has not begun cannot be broken")}
        return {"begun": Direction(EQUAL, "it is a set of rules")}


class PatternTracker(RuleTracker):
    kind = "pattern"

    def __init__(self, rule: Rule, pattern: Pattern, spec: Spec) -> None:
        super().__init__(rule)
        self.pattern, self.stage = pattern, _stage(rule, spec)
        self.length = len(pattern.given) + len(pattern.wanted)
        if self.length > 1:
            note = "of the pattern that has reached each position"
            self.words = (Field("progress", note, self.length - 1),)
        self.fields = (Field("starts"), Field("matches", entries=self.length), Field("price"))

    def facts(self, view: View) -> Facts:
        selectors = self.pattern.given + self.pattern.wanted
        return {
            "starts": _starts(self.pattern, view),
            "matches": side_by_side([view.matches(selector) for selector in selectors]),
            "price": view.breach(self.rule),
        }

    def directions(self, view: View | None) -> Mapping[str, Direction]:
        return {"progress": Direction(LOWER, "a pattern that has not begun cannot be broken")}


class ListedSuccessionsTracker(RuleTracker):
    """Numbers the shifts from 1, with the day off after them. 0 starts no listed succession."""

    kind = "listed_successions"

    def __init__(self, rule: Rule, spec: Spec) -> None:
        super().__init__(rule)
        self.slots = spec.shifts_a_day
        self.words = (Field("before", "yesterday's shifts", self.slots),)
        self.fields = (
            Field("weight", "of this choice after each shift", len(spec.shifts) + 2),
            Field("done", "the next `before`", self.slots),
            LIMIT,
        )

    def facts(self, view: View) -> Facts:
        grid, off = view.grid, len(view.grid.ward.spec.shifts) + 1
        table = np.zeros((off + 1, off + 1), dtype=np.int64)
        for pair, weight in grid.ward.successions.get(self.rule.name, {}).items():
            table[tuple(off if shift is None else shift + 1 for shift in pair)] = weight
        done = grid.shift[0] + 1
        done[grid.is_off, 0] = off
        # Shifts whose successors weigh alike need not be told apart.
        _, firsts, alike = np.unique(table, axis=0, return_index=True, return_inverse=True)
        return {
            "weight": table.T[done].sum(axis=1)[np.newaxis],
            "done": np.sort(firsts[alike.ravel()][done])[np.newaxis],
            "limit": view.limit(self.rule),
        }

    def directions(self, view: View | None) -> Mapping[str, Direction]:
        return {"before": Direction(EQUAL, "it picks the row of the table")}


def _bits(count: int) -> Array:
    return (np.uint32(1) << np.arange(count, dtype=np.uint32)).view(np.int32)
