"""Limits and prices as plain numbers."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from rostergen.lang.rules import Shape


@dataclass(frozen=True)
class Price:
    """What a miss costs. Nothing in it is negative, and it never falls as the miss grows."""

    shape: Shape
    weight: Fraction  # 1 for a table, whose entries already include the weight
    step: int = 1
    cap: Fraction | None = None
    table: tuple[Fraction, ...] = ()
    free: int = 0  # this much of a miss costs nothing, so that only whole steps count

    def cost(self, miss: int) -> Fraction:
        if miss <= self.free:
            return Fraction(0)
        steps = -((self.free - miss) // self.step)
        match self.shape:
            case Shape.FLAT:
                cost = self.weight
            case Shape.LINEAR:
                cost = self.weight * steps
            case Shape.SQUARED:
                cost = self.weight * steps * steps
            case Shape.TABLE:
                cost = self.table[min(steps, len(self.table)) - 1]
        return cost if self.cap is None else min(cost, self.cap)

    def times(self, factor: int | Fraction) -> "Price":
        weight = self.weight if self.table else self.weight * factor
        cap = None if self.cap is None else self.cap * factor
        return replace(self, weight=weight, cap=cap, table=tuple(e * factor for e in self.table))


@dataclass(frozen=True)
class Side:
    bound: int  # itself an allowed value
    price: Price | None  # None is hard


@dataclass(frozen=True)
class Terms:
    """A minimum and a maximum. A side that is None does not apply."""

    under: Side | None
    over: Side | None

    def times(self, factor: int | Fraction) -> "Terms":
        """The same limits, at a multiple of the costs."""
        sides = self.under, self.over
        return Terms(*(s and Side(s.bound, s.price and s.price.times(factor)) for s in sides))

    def less(self, counted: int) -> "Terms":
        """The limits on what is added to `counted`."""
        return Terms(*(s and Side(s.bound - counted, s.price) for s in (self.under, self.over)))

    def after_history(self, counted: int) -> "Terms":
        """The terms of a total of which history and `Window.start` already make up `counted`."""
        if self.over is None or counted <= self.over.bound:
            return self
        return Terms(self.under, Side(counted, self.over.price))


class Span(NamedTuple):
    """Days `first` to `last`, under one contract. No terms means that the rule does not apply."""

    first: int
    last: int
    terms: Terms | None


class Window(NamedTuple):
    """The days over which a total is summed. Its value is `start` plus what `days` count."""

    first: int  # the first known day of the window: negative in history
    last: int  # its last day within the period
    days: Sequence[int]  # those from `first` to `last` that count: all, unless a contract changes
    start: int
    terms: Terms
