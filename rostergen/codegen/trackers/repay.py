"""Debts, such as a short rest or a Sunday worked, that must be repaid within a time."""

from collections.abc import Hashable, Mapping

from rostergen.codegen.facts.view import View
from rostergen.codegen.trackers.base import Direction, Facts, Field, RuleTracker
from rostergen.codegen.trackers.rest import shift_facts, shift_fields
from rostergen.lang.rules import Repay, Rule
from rostergen.solve.problem import EQUAL, LOWER


class RepayTracker(RuleTracker):
    """Counts the debts due by each coming day, so that fewer or later ones dominate."""

    kind = "repay"

    def __init__(self, rule: Rule, repay: Repay, slots: int) -> None:
        super().__init__(rule)
        self.repay = repay
        self.rest_owes = isinstance(repay.debt, int)
        self.rest_repays = isinstance(repay.repayment, int)
        self.words = (Field("due", "the open debts that are due by each coming day", repay.days),)
        self.fields = (
            Field("owes", "a shorter rest is a debt" if self.rest_owes else "this day is a debt"),
            Field("repays", "a rest this long does" if self.rest_repays else "this day does"),
            Field("closed", "all debts are due tonight"),
            Field("price"),
        )
        if self.rest_owes or self.rest_repays:
            self.words += (Field("rested", "when the rest since the last shift is `ample`"),)
            self.fields += (*shift_fields(slots), Field("ample", "longer rests act alike"))

    def facts(self, view: View) -> Facts:
        events = self.repay.debt, self.repay.repayment
        owes, repays = (e if isinstance(e, int) else view.matches(e) for e in events)
        return {
            **shift_facts(view),
            "owes": owes,
            "repays": repays,
            "ample": max(event if isinstance(event, int) else 0 for event in events),
            "closed": view.grid.is_last & self.repay.closed_end,
            "price": view.breach(self.rule),
        }

    def directions(self, view: View | None) -> Mapping[str, Direction]:
        due = Direction(LOWER, "a debt can only be charged")
        if view and len(view.book.spans(self.rule, view.person)) > 1:
            due = Direction(EQUAL, "an earlier debt may fall due under a kinder contract")
        rested = Direction(LOWER, "being free sooner never hurts")
        if self.rest_repays:
            rested = Direction(EQUAL, "a rest repays only once, when it becomes long enough")
        return {"due": due, "rested": rested}

    def key(self, view: View) -> Hashable:
        return super().key(view), len(view.book.spans(self.rule, view.person)) > 1
