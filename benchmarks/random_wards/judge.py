"""Turns one rule's breaches and limits, for one person or the ward, into constraints and costs."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from benchmarks.random_wards.costs import EACH, Cost
from benchmarks.random_wards.logic import Literal, Logic, Sum, no, undecided


@dataclass
class Judge:
    logic: Logic
    weight: int | None  # None is hard
    cost: Cost = EACH
    step: int = 1
    applies: Literal = 1
    charges: list[Any] = field(default_factory=list)
    broken: bool = False  # the constants alone break a hard limit

    def price(self, miss: int) -> int | None:
        """None if the miss is not allowed."""
        if miss <= 0:
            return 0
        return None if self.weight is None else self.cost.of(-(-miss // self.step), self.weight)

    def breach(self, literals: Iterable[Literal], miss: int = 1) -> None:
        """The rule is missed by `miss` if all the literals hold."""
        self.pay(literals, self.price(miss))

    def pay(self, literals: Iterable[Literal], amount: int | None) -> None:
        """Charges the amount if all the literals hold, or forbids that if the amount is None."""
        open_ = undecided([self.applies, *literals])
        if open_ is None or amount == 0:
            return
        if amount is None:
            self.broken |= not open_
            self.logic.cp.add_bool_or(map(no, open_))
        elif len(open_) < 2:
            self.charges.append(amount * (open_[0] if open_ else 1))
        else:
            paid = self.logic.new()
            self.logic.cp.add_bool_or([paid, *map(no, open_)])
            self.charges.append(amount * paid)

    def limit(self, value: Sum, low: int | None, high: int | None, when: Literal = 1) -> None:
        if low is not None:
            under = Sum(low - value.expression, low - value.most, low - value.least)
            self._miss(under, when, hard=self.weight is None)
        if high is not None:
            over = Sum(value.expression - high, value.least - high, value.most - high)
            self._miss(over, when, hard=self.weight is None or self.cost.hard_over)

    def _miss(self, miss: Sum, when: Literal, hard: bool) -> None:
        cp, given = self.logic.cp, undecided([self.applies, when])
        if given is None or miss.most <= 0:
            return
        if miss.least == miss.most:
            self.pay([when], None if hard else self.price(miss.most))
            return
        if hard:
            cp.add(miss.expression <= 0).only_enforce_if(given)
            return
        most = -(-miss.most // self.step)
        costs = [self.price(steps * self.step) for steps in range(most + 1)]
        if not self.cost.convex:
            for steps in range(most):
                if rise := costs[steps + 1] - costs[steps]:
                    beyond = self.logic.new()
                    cp.add(miss.expression <= steps * self.step).only_enforce_if([*given, ~beyond])
                    self.charges.append(rise * beyond)
            return
        missed = cp.new_int_var(0, most, "")
        cp.add(miss.expression <= self.step * missed).only_enforce_if(given)
        if self.cost.power == 1:
            self.charges.append(self.weight * missed)
            return
        square = cp.new_int_var(0, most * most, "")
        for steps in range(most):
            cp.add(square >= steps * steps + (2 * steps + 1) * (missed - steps))
        self.charges.append(self.weight * square)
