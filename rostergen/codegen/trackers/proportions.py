"""One total as a percentage of another."""

from collections.abc import Hashable
from dataclasses import replace
from fractions import Fraction

from rostergen.codegen.facts.grid import own_sets
from rostergen.codegen.facts.prices import fitted
from rostergen.codegen.facts.view import View
from rostergen.codegen.trackers.base import Facts, Field, RuleTracker
from rostergen.codegen.trackers.totals import daily_amounts
from rostergen.data.selecting import paid_leave
from rostergen.data.terms import Side, Terms
from rostergen.lang.rules import PER_WHOLE, Proportion, Rule
from rostergen.solve.problem import Tally


class ProportionSide(RuleTracker):
    """A counter for one end of the limit. For a share p/q, it sums q * part - p * whole."""

    kind = "total"
    has_counter, counter_grows = True, False
    fields = (Field("amount"),)

    def __init__(self, rule: Rule, body: Proportion, under: bool) -> None:
        super().__init__(rule)
        self.body, self.under = body, under

    def is_on(self, view: View) -> bool:
        return self._side(view) is not None

    def key(self, view: View) -> Hashable:
        side, measures = self._side(view), (self.body.part, self.body.whole)
        leave = (tuple(paid_leave(view.grid.calendar, m, view.person).items()) for m in measures)
        return side and side.bound, *leave, own_sets(self.listed, view.person)

    def facts(self, view: View) -> Facts:
        if (side := self._side(view)) is None:
            return {"amount": 0}
        part, whole = (
            daily_amounts(
                view.grid,
                view.person,
                measure,
                paid_leave(view.grid.calendar, measure, view.person),
            )
            for measure in (self.body.part, self.body.whole)
        )
        share = Fraction(side.bound, PER_WHOLE)
        amount = share.denominator * part - share.numerator * whole
        fitted(int(abs(amount).max()) * view.grid.ward.days, view.place(self.rule), "a sum")
        return {"amount": amount}

    def tallies(self, view: View, counter: int, history: list[int]) -> list[Tally]:
        if (side := self._side(view)) is None:
            return []
        # One shift or minute of miss is q units of the sum.
        unit, price = Fraction(side.bound, PER_WHOLE).denominator, side.price
        scaled = Side(0, price and replace(price, step=price.step * unit, free=price.free * unit))
        terms = Terms(scaled, None) if self.under else Terms(None, scaled)
        limit = view.prices.limit(terms, view.place(self.rule))
        return [Tally(counter, 0, view.grid.ward.period_days - 1, limit)]

    def counter_sides(self, view: View | None) -> tuple[bool, bool]:
        on = view is None or self.is_on(view)
        return on and self.under, on and not self.under

    def _side(self, view: View) -> Side | None:
        terms = view.book.terms(self.rule, view.person, view.grid.ward.period_days - 1)
        return None if terms is None else terms.under if self.under else terms.over
