"""One rule, read for one person under one contract."""

import math
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

from rostergen.data.terms.columns import column_value
from rostergen.data.terms.limits import Price, Side, Terms
from rostergen.data.terms.overrides import measures_time, override_for, soft_weight
from rostergen.data.terms.priorities import weighted_price
from rostergen.data.ward import Person, Ward
from rostergen.errors import InputError
from rostergen.lang.expr import Expr, Value
from rostergen.lang.rules import Cost, Limit, Rule, Shape

Number = int | Fraction


class Clause:
    """Holds from day `first` to day `last`. A rule across people has one, without a person."""

    def __init__(
        self, ward: Ward, rule: Rule, person: Person | None, first: int, last: int
    ) -> None:
        self.ward, self.rule, self.person = ward, rule, person
        self.first, self.last = first, last
        self.override = override_for(ward, rule.name, person)
        self.applies = self.override.mode != "off" and (
            person is None or rule.applies is None or bool(self.value(rule.applies))
        )

    @cached_property
    def limits(self) -> tuple[Number | None, Number | None]:
        """The minimum and the maximum before rounding."""
        limit = self.rule.limit
        if not isinstance(limit, Limit):
            return None, None
        return self.number(limit.low), self.number(limit.high)

    @cached_property
    def terms(self) -> Terms | None:
        if not self.applies:
            return None
        low, high = self.limits
        return self.priced(
            None if low is None else math.ceil(low), None if high is None else math.floor(high)
        )

    def priced(self, low: int | None, high: int | None) -> Terms:
        """These bounds, at this clause's prices."""
        return Terms(
            None if low is None else Side(low, self._under),
            None if high is None else Side(high, self._over),
        )

    def value(self, expr: Expr) -> Value:
        try:
            return column_value(self.ward, expr, self.person, self.first)
        except (ZeroDivisionError, OverflowError) as fault:
            cause = "divides by zero" if isinstance(fault, ZeroDivisionError) else "overflows"
            raise self.error(cause) from None

    def number(self, expr: Expr | None) -> Number | None:
        value = None if expr is None else self.value(expr)
        assert not isinstance(value, str | tuple)
        return value

    def error(self, cause: str) -> InputError:
        whom = f" for {self.person.name}" if self.person else ""
        place = f"{self.ward.spec.path}:{self.rule.line}"
        return InputError(f"{place}: rule `{self.rule.name}`{whom} {cause}")

    @cached_property
    def _under(self) -> Price | None:
        return weighted_price(self.ward, self.rule, self.person, self._price(self.rule.under))

    @cached_property
    def _over(self) -> Price | None:
        return weighted_price(self.ward, self.rule, self.person, self._price(self.rule.over))

    def _price(self, cost: Cost | None) -> Price | None:
        if self.override.mode == "hard":
            return None
        price = self._stated(cost) if cost else None
        if price is None and self.override.mode == "soft":
            weight = soft_weight(self.rule.name, self.override)
            return Price(Shape.LINEAR, weight, 60 if measures_time(self.rule) else 1)
        return price

    def _stated(self, cost: Cost) -> Price | None:
        """The spec's cost, with the weight of the `rules` table if it has one."""
        weight = self.override.weight
        # A blank weight makes the rule hard, and only the mode `soft` changes that.
        if weight is None or (self.override.mode is None and self.number(cost.weight) is None):
            weight = self._amount(cost.weight, "weight")
        entries = [self._amount(entry, "cost") for entry in cost.table]
        table = [entry for entry in entries if entry is not None]
        if weight is None or len(table) < len(entries):
            return None
        if weight < 0:
            raise self.error("has a negative weight in the rules table")
        for earlier, later in pairwise(table):
            if later < earlier:
                raise self.error(
                    f"has a cost table that falls from {float(earlier):g} to {float(later):g};"
                    " a larger miss cannot cost less"
                )
        cap = self._amount(cost.cap, "cap")
        free = cost.step - 1 if cost.whole_steps else 0
        if cost.shape is Shape.TABLE:
            weighted = tuple(weight * entry for entry in table)
            return Price(cost.shape, Fraction(1), cost.step, cap, weighted, free)
        return Price(cost.shape, Fraction(weight), cost.step, cap, free=free)

    def _amount(self, expr: Expr | None, what: str) -> Fraction | None:
        amount = self.number(expr)
        if amount is not None and amount < 0:
            raise self.error(f"has a negative {what} ({float(amount):g})")
        return None if amount is None else Fraction(amount)
