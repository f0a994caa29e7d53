"""Checks what a rule costs."""

import functools
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from rostergen.lang.check import literals
from rostergen.lang.check.expressions import Expressions
from rostergen.lang.check.operators import apply
from rostergen.lang.check.typed import (
    Typed,
    columns_only,
    constant,
    expect,
    never_blank,
    same_for_all,
)
from rostergen.lang.expr import Type
from rostergen.lang.mistakes import Mistake
from rostergen.lang.rules import Cost, FairShare, Limit, Shape
from rostergen.lang.syntax import Node

_HOUR = 60


@dataclass(frozen=True)
class StatedPrice:
    cost: Cost
    factor: Typed | None = None  # the part of the weight that reads attributes


@dataclass(frozen=True)
class Pricing:
    """How the costs of one rule are to be read."""

    expressions: Expressions
    in_time: bool = False
    across_people: bool = False
    on_attributes: bool = False

    def sides(
        self, node: Node | None, limit: Limit | FairShare
    ) -> tuple[StatedPrice | None, StatedPrice | None]:
        """The prices under and over the limit. One without a side holds for both."""
        if node is None:
            return None, None
        if node.parts[0].kind != "sided":
            both = self._price(node.parts[0])
            return both, both
        prices: dict[str, StatedPrice] = {}
        for price, side in (part.parts for part in node.parts):
            under = side.text == "under"
            if side.text in prices:
                raise Mistake(side, f"this rule already has a cost `{side.text}` its limit")
            if isinstance(limit, Limit) and (limit.low if under else limit.high) is None:
                end = "minimum" if under else "maximum"
                raise Mistake(side, f"this rule has no {end} to be {side.text}", "remove the side")
            prices[side.text] = self._price(price)
        return prices.get("under"), prices.get("over")

    def _price(self, node: Node) -> StatedPrice:
        step, cap = self._step(node.find("cost_step")), node.find("cap")
        if self.across_people and (node.kind == "flat" or cap):
            raise Mistake(
                cap or node,
                "across people, each further miss must cost at least as much as the one before",
                "write `costs 10 each` or `costs 10 each squared`",
            )
        written = node.find("cost_step")
        whole = written.find("whole_steps") if written else None
        if self.across_people and whole:
            message = "across people, every part of a miss must cost something"
            raise Mistake(whole, message, "write `costs 10 an hour`")
        if node.kind == "cost_table":
            table = self._table(node.parts[0])
            one = constant(1, Type.INT, node)
            entries = tuple(entry.expr for entry in table)
            return StatedPrice(Cost(Shape.TABLE, one.expr, step, None, entries, whole is not None))

        weight, factor = self._weight(node.parts[0])
        if cap and factor:
            advice = "limit the weight itself with `min`"
            raise Mistake(cap, "a weight that reads attributes cannot have `up to`", advice)
        most = never_blank(self._amount(cap.parts[0], "a cap"), "in a cap").expr if cap else None
        shape = Shape.SQUARED if node.find("squared") else Shape.LINEAR
        shape = Shape.FLAT if node.kind == "flat" else shape
        return StatedPrice(Cost(shape, weight.expr, step, most, (), whole is not None), factor)

    def _step(self, node: Node | None) -> int:
        if node is None:
            return _HOUR if self.in_time else 1
        if not self.in_time:
            raise Mistake(node, "this rule is not missed by an amount of time", "write `each`")
        length = node.find("DURATION")
        minutes = literals.duration(length) if length else _HOUR
        if minutes == 0:
            raise Mistake(node, "a step must be at least `1min`")
        return minutes

    def _weight(self, node: Node) -> tuple[Typed, Typed | None]:
        """Splits a product, so that decimals and blanks stay clear of the attributes."""
        if not self.on_attributes:
            return self._amount(node, "a weight"), None
        factors = [self.expressions.check(part) for part in _factors(node)]
        moving = [factor for factor in factors if factor.entities]
        if not moving:
            return self._amount(node, "a weight"), None
        fixed = [factor for factor in factors if not factor.entities]
        weight, factor = (
            expect(_product(part, node), Type.NUMBER, "as a weight") for part in (fixed, moving)
        )
        zero = constant(0, Type.INT, node)
        return _not_negative(weight, "a weight"), apply("max", [factor, zero], node)

    def _amount(self, node: Node, what: str) -> Typed:
        typed = expect(self.expressions.check(node), Type.NUMBER, f"as {what}")
        if self.across_people:
            same_for_all(typed, f"{what} across people")
        return _not_negative(columns_only(typed, f"{what} of this kind of rule"), what)

    def _table(self, node: Node) -> list[Typed]:
        entries = [never_blank(self._amount(part, "a cost"), "in a table") for part in node.parts]
        known = [
            (entry.value if isinstance(entry.value, int | Fraction) else None, entry.node)
            for entry in entries
        ]
        rise: int | Fraction = 0
        for (before, _), (value, at) in pairwise([(0, node), *known]):
            if before is None or value is None:
                rise = 0
                continue
            if value < before:
                raise Mistake(
                    at, "a larger miss cannot cost less", "list the costs in rising order"
                )
            if self.across_people and value - before < rise:
                raise Mistake(at, "across people, the steps of a table cannot shrink")
            rise = value - before
        return entries


def _factors(node: Node) -> list[Node]:
    if node.kind == "binary" and node.parts[1].text == "*":
        return _factors(node.parts[0]) + _factors(node.parts[2])
    return _factors(node.parts[0]) if node.kind == "brackets" else [node]


def _product(factors: list[Typed], at: Node) -> Typed:
    if not factors:
        return constant(1, Type.INT, at)
    return functools.reduce(lambda a, b: apply("*", [a, b], at), factors)


def _not_negative(typed: Typed, what: str) -> Typed:
    if isinstance(typed.value, int | Fraction) and typed.value < 0:
        advice = "to reward something, put a cost on its absence"
        raise Mistake(typed.node, f"{what} cannot be negative", advice)
    return typed
