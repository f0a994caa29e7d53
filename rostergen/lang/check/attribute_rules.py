"""Checks the rules on attributes."""

from dataclasses import dataclass

from rostergen.lang.check.costs import Pricing, StatedPrice
from rostergen.lang.check.expressions import Expressions
from rostergen.lang.check.limits import ends, limit_between, refuse_empty
from rostergen.lang.check.operators import apply, never_blank_condition
from rostergen.lang.check.typed import NUMBERS, Typed, constant, expect, storable, unify
from rostergen.lang.expr import Type
from rostergen.lang.mistakes import Mistake
from rostergen.lang.rules import AttributeCheck, Limit
from rostergen.lang.syntax import Node

# A rule is judged on the first of these that offers all that it reads.
_ENTITIES = {
    "shift": {"shift"},
    "step": {"shift", "last"},
    "day": {"day", "daily"},
    "onstretch": {"onstretch"},
    "offstretch": {"offstretch"},
    "workstretch": {"workstretch", "onstretch", "offstretch"},
    "line": {"line"},
}


@dataclass(frozen=True)
class _Test:
    value: Typed
    low: Typed | None
    high: Typed | None


def check_attribute_rule(
    node: Node, costs: Node | None, expressions: Expressions
) -> tuple[AttributeCheck, Limit, StatedPrice | None, StatedPrice | None]:
    test = _limited(node.parts[0], expressions) or _condition(node.parts[0], expressions)
    limit = limit_between(test.low, test.high, node.parts[0])
    when = None
    if written := node.find("when"):
        when = expect(expressions.check(written.parts[0]), Type.BOOL, "after `when`")
        when = never_blank_condition(when)
    pricing = Pricing(expressions, test.value.type is Type.DURATION, on_attributes=True)
    under, over = pricing.sides(costs, limit)
    factor = _factor(test, under, over)

    parts = [expressions.scope.spend(part) for part in (test.value, when, factor) if part]
    at = _judged_on(parts, node)
    value = storable(never_blank_condition(test.value))
    body = AttributeCheck(
        at, value.expr, when.expr if when else None, factor.expr if factor else None
    )
    return body, limit, under, over


def _condition(node: Node, expressions: Expressions) -> _Test:
    condition = expressions.check(node)
    if condition.type in (Type.INT, Type.NUMBER, Type.DURATION):
        advice = "add one, as in `<= 5`"
        if node.kind == "if":
            advice = "`else` takes in all that follows it: write `(if ... else ...) <= 5`"
        raise Mistake(node, "this value has no limit", advice)
    return _Test(expect(condition, Type.BOOL), constant(1, Type.INT, node), None)


def _limited(node: Node, expressions: Expressions) -> _Test | None:
    """None unless the node compares amounts, so that a miss has a size."""
    is_limit = node.kind == "binary" and node.parts[1].text in ("<=", ">=", "=")
    if not is_limit and node.kind != "between":
        return None
    if is_limit:
        sides = expressions.pair(node.parts[0], node.parts[2])
    else:
        sides = [expressions.check(part) for part in node.parts]
    if any(side.type not in (*NUMBERS, Type.DURATION) for side in sides):
        return None
    kind, (value, *bounds) = unify(sides, "to compare with")
    if kind is Type.BOOL and node.parts[1].text == "=":
        return None
    lower, upper = ends(node)
    low, high = bounds[0] if lower else None, bounds[-1] if upper else None
    if not any(bound.entities for bound in bounds):
        return _Test(value, low, high)

    zero = constant(0, Type.DURATION if kind is Type.DURATION else Type.INT, node)
    differences = [apply("-", [value, bound], node) for bound in bounds]
    difference = differences[0]
    if len(bounds) == 2:
        refuse_empty(bounds[0], bounds[1], node)
        excess = apply("max", [differences[1], zero], node)
        difference = apply("if", [apply("<", [value, bounds[0]], node), difference, excess], node)
    return _Test(difference, low and zero, high and zero)


def _factor(test: _Test, under: StatedPrice | None, over: StatedPrice | None) -> Typed | None:
    """A rule has one factor, so weights that differ by side choose between themselves."""
    if under is None or over is None or under is over or test.low is None:
        price = under or over
        return price.factor if price else None
    some = under.factor or over.factor
    if some is None:
        return None
    one = constant(1, Type.INT, some.node)
    short = apply("<", [test.value, test.low], some.node)
    return apply("if", [short, under.factor or one, over.factor or one], some.node)


def _judged_on(parts: list[Typed], at: Node) -> str:
    reads = [(name.partition(".")[0], node) for p in parts for name, node in p.entities.items()]
    if not reads:
        advice = "read an attribute such as `onstretch.days`, or use `count`, `run of` or `never`"
        raise Mistake(at, "this rule reads nothing of the roster", advice)
    reads.sort(key=lambda read: read[1].start)
    possible = list(_ENTITIES)
    for name, node in reads:
        possible = [entity for entity in possible if name in _ENTITIES[entity]]
        if not possible:
            advice = "gather what is needed in an attribute of the larger one, and read that"
            raise Mistake(node, f"one rule cannot read both `{reads[0][0]}` and `{name}`", advice)
    return possible[0]
