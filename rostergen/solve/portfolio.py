"""Shares a thread's time among methods, by what each is expected to gain and has lately gained."""

from collections.abc import Callable
from dataclasses import dataclass

from rostergen.solve.search_thread import SearchThread, Steps


@dataclass(frozen=True)
class PortfolioParameters:
    reward: float = 10.0  # the most weight that a method gets for narrowing the gap
    brisk: float = 1.0  # it gets half of that if, at its pace, the run so far would gain this much
    recency: float = 2.0  # a step counts in proportion to its time in the run, to this power
    least_step: float = 1e-4  # every step is taken to cost at least this much


PARAMETERS = PortfolioParameters()


@dataclass
class Method:
    steps: Steps[None]
    weight: Callable[[], float] = lambda: 1.0  # its share of the time, before any gain
    next_cost: Callable[[], float] = lambda: 0.0  # it waits until it has earned a long step
    credit: float = 0.0
    gain: float = 0.0
    cost: float = 0.0

    @property
    def rate(self) -> float:
        return self.gain / self.cost if self.gain else 0.0


def share_time(thread: SearchThread, methods: list[Method]) -> Steps[None]:
    """Runs one step of one method at a time, until all have ended."""
    methods = list(methods)
    while methods:
        method = max(methods, key=lambda method: method.credit - method.next_cost())
        began, gained = thread.spent, thread.incumbent.own_gain
        if next(method.steps, True):
            methods.remove(method)
        cost = max(thread.spent - began, PARAMETERS.least_step)
        recency = thread.spent**PARAMETERS.recency
        method.gain += recency * (thread.incumbent.own_gain - gained)
        method.cost += recency * cost
        rates = sum(each.rate for each in methods) + PARAMETERS.brisk / max(thread.spent, cost)
        weights = [each.weight() + PARAMETERS.reward * each.rate / rates for each in methods]
        for each, weight in zip(methods, weights, strict=True):
            each.credit += cost * weight / sum(weights)
        method.credit -= cost
        yield
