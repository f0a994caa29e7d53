"""Costs as integers, and limits as the generated code reads them."""

import math
from collections.abc import Iterable
from fractions import Fraction

from rostergen.data.terms import Price, Side, Terms
from rostergen.errors import InputError
from rostergen.lang.rules import Shape
from rostergen.solve import limits

LARGEST = 2**31 - 1
HARD = -1  # in place of a price

_SHAPES = {
    Shape.FLAT: limits.FLAT,
    Shape.LINEAR: limits.LINEAR,
    Shape.SQUARED: limits.SQUARED,
    Shape.TABLE: limits.TABLE,
}
_OFF_SIDE = limits.Side()
_HARD_SIDE = limits.Side(limits.HARD, step=1, cap=-1)


class Prices:
    """Multiplies every cost by `scale`, and notes the divisor common to all that it has seen."""

    def __init__(self, denominators: Iterable[int] = ()) -> None:
        self.scale = math.lcm(*denominators)
        self.divisor = 0
        self.whole_divisor = 0  # the same, without the costs of a small part of a miss
        self.tables: list[int] = []
        self._encoded: dict[Price, limits.Side] = {}

    def whole(self, cost: Fraction, place: str, pro_rata: bool = False) -> int:
        scaled = cost.numerator * (self.scale // cost.denominator)
        if scaled > LARGEST:
            steps = "" if self.scale == 1 else f" when costs come in steps of 1/{self.scale}"
            raise InputError(
                f"{place}: a cost of {float(cost):g} is too large; the most is"
                f" {LARGEST // self.scale:,}{steps}. To put one aim above another, use `priority`"
            )
        self.divisor = math.gcd(self.divisor, scaled)
        if not pro_rata:
            self.whole_divisor = math.gcd(self.whole_divisor, scaled)
        return scaled

    def limit(self, terms: Terms | None, place: str, counted: int = 0) -> tuple[int, ...]:
        """An RgLimit on what is added to `counted`."""
        if terms is None:
            return _OFF_SIDE * 2
        under = self._side(terms.under, place, counted, -1)
        return under + self._side(terms.over, place, counted, 1)

    def breach(self, terms: Terms | None, place: str) -> int:
        """The price of one fault, or HARD."""
        if terms is None or terms.over is None:
            return 0
        price = terms.over.price
        return HARD if price is None else self.whole(price.cost(1), place)

    def _side(self, side: Side | None, place: str, counted: int, outwards: int) -> limits.Side:
        if side is None:
            return _OFF_SIDE
        free = side.price.free if side.price else 0
        bound = fitted(side.bound + outwards * free - counted, place, "a limit")
        if side.price is None:
            return _HARD_SIDE._replace(bound=bound)
        if (encoded := self._encoded.get(side.price)) is None:
            encoded = self._encoded[side.price] = self._encode(side.price, place)
        return encoded._replace(bound=bound)

    def _encode(self, price: Price, place: str) -> limits.Side:
        start = len(self.tables) if price.table else 0
        self.tables += [self.whole(entry, place) for entry in price.table]
        weight = 1 if price.table else self.whole(price.weight, place)
        cap = -1 if price.cap is None else self.whole(price.cap, place)
        step = fitted(price.step, place, "a step")
        return limits.Side(_SHAPES[price.shape], 0, weight, step, cap, start, len(price.table))


def fitted(value: int, place: str, what: str) -> int:
    if abs(value) >= LARGEST:
        raise InputError(f"{place}: {what} of {value:,} is too large; the most is {LARGEST - 1:,}")
    return value


def denominators(terms: Terms | None) -> set[int]:
    found = set()
    for side in (terms.under, terms.over) if terms else ():
        if side and (price := side.price):
            found |= {cost.denominator for cost in (price.weight, price.cap or 1, *price.table)}
    return found


def level_from(price: Price | None) -> int | None:
    """The miss from which a larger one costs no more, if there is one."""
    if price is None or price.shape is Shape.FLAT or not price.weight:
        return 1
    if price.table:
        steps = len(price.table)
    elif price.cap is None:
        return None
    else:
        steps = math.ceil(price.cap / price.weight)
        if price.shape is Shape.SQUARED:
            steps = math.isqrt(steps) + 1
    return max(steps - 1, 0) * price.step + 1 + price.free


def is_plain(price: Price | None, shape: Shape) -> bool:
    """Whether it has that shape for every miss: no cap, and no larger step."""
    return price is not None and price.shape is shape and price.step == 1 and price.cap is None
