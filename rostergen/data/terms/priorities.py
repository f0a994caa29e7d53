"""The priority of each cost, and its weight while one priority is being solved.

A priority is its number, or None for the rest: the costs that no `priority` statement ranks.
"""

from dataclasses import replace
from fractions import Fraction

from rostergen.data.terms.limits import Price
from rostergen.data.ward import Person, Ward
from rostergen.lang import rules
from rostergen.lang.rules import Rule, Shape
from rostergen.lang.spec import Spec

# These rules pay the whole price of every miss. A run, for one, pays only for what it adds to
# history's miss, which is nothing under a flat or capped price.
_PAID_IN_FULL = (
    rules.Total,
    rules.Rest,
    rules.Pattern,
    rules.CompleteWeekends,
    rules.IdenticalWeekends,
    rules.Team,
)


def priority_order(spec: Spec) -> list[int | None]:
    """The spec's priorities from the first to the last, and then the rest."""
    return [*(priority.number for priority in spec.priorities), None]


def priority_of(
    ward: Ward, rule: str, person: Person | None = None, stated: int | None = None
) -> int | None:
    """The priority of a rule's cost. A table's row may have `stated` one of its own."""
    if stated is not None:
        return stated
    if person is not None and rule in person.priorities:
        return person.priorities[rule]
    return next((each.number for each in ward.spec.priorities if rule in each.rules), None)


def weighted(
    ward: Ward, priority: int | None, weight: Fraction | None, may_harden: bool = True
) -> Fraction | None:
    """A weight under `ward.factors`. None is hard."""
    if not weight or not ward.factors:
        return weight
    factor = ward.factors[priority]
    return None if factor.hard and may_harden else weight * factor.times


def weighted_price(
    ward: Ward, rule: Rule, person: Person | None, price: Price | None
) -> Price | None:
    """A rule's price under `ward.factors`. None is hard."""
    if price is None or not ward.factors:
        return price
    times, hard = ward.factors[priority_of(ward, rule.name, person)]
    if hard and _no_miss_is_free(rule, price):
        return None
    return replace(
        price,
        weight=price.weight if price.table else price.weight * times,
        cap=None if price.cap is None else price.cap * times,
        table=tuple(entry * times for entry in price.table),
    )


def _no_miss_is_free(rule: Rule, price: Price) -> bool:
    """Whether the rule, made hard, still allows every roster that pays nothing for it."""
    body = rule.body
    if not price.cost(1) or (isinstance(body, rules.AttributeCheck) and body.factor is not None):
        return False
    always_rises = price.shape in (Shape.LINEAR, Shape.SQUARED) and price.cap is None
    return always_rises or isinstance(body, _PAID_IN_FULL)
