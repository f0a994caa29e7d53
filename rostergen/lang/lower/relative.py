"""Rewrites what is read from `last` so that it does not depend on the date.

Days then stay alike, and the solver works out one of each kind.
"""

from dataclasses import replace

from rostergen.lang.expr import Expr, Fact, Op, Type
from rostergen.lang.lower.linear import terms_of
from rostergen.lang.lower.reading import COMPARISONS

# 1 for a day's first shift. The one before it in an on-stretch is then yesterday's.
OPENS_DAY = Fact("shift", "opens_day", Type.BOOL)

_DAY = Fact("shift", "day", Type.INT)


def made_relative(expr: Expr) -> Expr:
    """`start` and `end` become `start_today` and `end_today` where the date cancels out."""
    if _is_day(expr, "last"):
        return Op("-", (_DAY, OPENS_DAY), Type.INT)
    if not isinstance(expr, Op):
        return expr
    if expr.name in ("!=", ">", "-") and all(map(_is_day, expr.args, ("shift", "last"))):
        return OPENS_DAY
    if expr.name in ("+", "-", *COMPARISONS) and _date_cancels(expr):
        expr = replace(expr, args=tuple(_from_midnight(arg) for arg in expr.args))
    return replace(expr, args=tuple(made_relative(arg) for arg in expr.args))


def _is_day(expr: Expr, of: str) -> bool:
    return isinstance(expr, Fact) and (expr.of, expr.name) == (of, "day")


def _is_time(expr: Expr) -> bool:
    return isinstance(expr, Fact) and expr.name in ("start", "end")


def _date_cancels(expr: Op) -> bool:
    difference = expr if expr.name == "+" else Op("-", expr.args, Type.INT)
    signs = [t.negated for t in terms_of(difference) if _is_time(t.atom) and not t.factors]
    return bool(signs) and signs.count(True) == signs.count(False)


def _from_midnight(expr: Expr) -> Expr:
    if isinstance(expr, Fact) and _is_time(expr):
        return replace(expr, name=f"{expr.name}_today")
    if isinstance(expr, Op) and expr.name in ("+", "-", "neg"):
        return replace(expr, args=tuple(_from_midnight(arg) for arg in expr.args))
    return expr
