"""Expressions seen as sums."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from rostergen.lang.expr import AttributeRef, Const, Expr, Op, Type
from rostergen.lang.lower.reading import is_timeless, leaves

ZERO = Const(0, Type.INT)


@dataclass(frozen=True)
class Term:
    """`atom` times `factors`, which have one value on all days."""

    atom: Expr
    negated: bool = False
    factors: tuple[Expr, ...] = ()

    def times(self, outer: "Term") -> "Term":
        """This term in the place of the other's atom."""
        return Term(self.atom, self.negated != outer.negated, self.factors + outer.factors)


def terms_of(expr: Expr) -> list[Term]:
    if not isinstance(expr, Op) or is_timeless(expr):
        return [Term(expr)]
    if expr.name == "+":
        return [term for arg in expr.args for term in terms_of(arg)]
    if expr.name in ("-", "neg"):
        kept = terms_of(expr.args[0]) if expr.name == "-" else []
        return kept + [replace(t, negated=not t.negated) for t in terms_of(expr.args[-1])]
    if expr.name == "*":
        for factor, other in (expr.args, expr.args[::-1]):
            if is_timeless(factor):
                return [replace(t, factors=(*t.factors, factor)) for t in terms_of(other)]
    return [Term(expr)]


def sum_of(terms: Iterable[Term]) -> Expr:
    total: Expr | None = None
    for term in terms:
        value = term.atom
        for factor in term.factors:
            value = Op("*", (factor, value), Type.INT)
        if total is None:
            total = Op("neg", (value,), Type.INT) if term.negated else value
        else:
            total = Op("-" if term.negated else "+", (total, value), Type.INT)
    return ZERO if total is None else total


def increment(update: Expr, own: AttributeRef) -> Expr | None:
    """X if `update` is `own + X` and X does not read `own`."""
    if update == own:
        return ZERO
    if not isinstance(update, Op):
        return None
    if update.name == "if":
        condition, yes, no = update.args
        one, other = increment(yes, own), increment(no, own)
        if own in leaves(condition) or one is None or other is None:
            return None
        return Op("if", (condition, one, other), Type.INT)
    if update.name not in ("+", "-"):
        return None
    left, right = update.args
    if update.name == "+" and own not in leaves(left):
        left, right = right, left
    inner = None if own in leaves(right) else increment(left, own)
    if inner is None:
        return None
    extra = Term(right, negated=update.name == "-")
    return sum_of([extra] if left == own else [Term(inner), extra])
