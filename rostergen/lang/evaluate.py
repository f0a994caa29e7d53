"""The value of a checked expression."""

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from rostergen.lang.expr import Const, Expr, Op, Value

_ORDER = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}

_ARITHMETIC: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": lambda a, b: Fraction(a) / b,
    "div": operator.floordiv,
    "mod": operator.mod,
    "neg": operator.neg,
    "abs": abs,
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
    "round": lambda a: math.floor(a + Fraction(1, 2)),
}


def evaluate(expr: Expr, leaf: Callable[[Any], Value]) -> Value:
    """`leaf` gives the value of every node that is neither a Const nor an Op.

    Arithmetic on a blank (None) is blank. A blank fails as a condition, equals nothing, and is
    neither less nor more than anything. Text is compared without regard to case. Whole numbers
    come back as int, not as Fraction. Dividing by zero raises ZeroDivisionError, for the caller
    to name the rule.
    """
    if isinstance(expr, Const):
        return expr.value
    if not isinstance(expr, Op):
        return leaf(expr)

    name, args = expr.name, expr.args
    if name == "if":
        return evaluate(args[1] if evaluate(args[0], leaf) else args[2], leaf)
    if name == "and":
        return all(evaluate(arg, leaf) for arg in args)
    if name == "or":
        return any(evaluate(arg, leaf) for arg in args)

    values: list[Any] = [evaluate(arg, leaf) for arg in args]
    if name == "not":
        return not values[0]
    if name in ("=", "!="):
        return _equal(*values) == (name == "=")
    if name in _ORDER:
        return None not in values and _ORDER[name](*values)
    if name == "lookup":
        index, *entries = values
        return None if index is None else entries[min(max(index, 0), len(entries) - 1)]
    if None in values:
        return None
    result: int | Fraction = _ARITHMETIC[name](*values)
    return int(result) if result.denominator == 1 else result


def _equal(a: Value, b: Value) -> bool:
    if isinstance(a, str) and isinstance(b, str):
        return a.casefold() == b.casefold()
    return a is not None and a == b
