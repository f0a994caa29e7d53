"""What an expression reads."""

from collections.abc import Iterator

from rostergen.lang.expr import AttributeRef, Column, Const, Edge, Expr, Fact, HasSkill, Matches, Op

COMPARISONS = ("=", "!=", "<", "<=", ">", ">=")


def parts(expr: Expr) -> Iterator[Expr]:
    yield expr
    if isinstance(expr, Op):
        for arg in expr.args:
            yield from parts(arg)


def leaves(expr: Expr) -> list[Expr]:
    """The distinct values that it reads, constants aside."""
    return list(dict.fromkeys(part for part in parts(expr) if not isinstance(part, Op | Const)))


def reads_last(leaf: Expr) -> bool:
    return isinstance(leaf, Fact | Matches) and leaf.of == "last"


def is_stateless(expr: Expr) -> bool:
    return not any(isinstance(x, AttributeRef | Edge) or reads_last(x) for x in leaves(expr))


def is_handover(expr: Expr) -> bool:
    """Whether it can be worked out as soon as the shift before is known."""
    return all(isinstance(x, Column | HasSkill) or reads_last(x) for x in leaves(expr))


def is_timeless(expr: Expr) -> bool:
    """Whether it has one value on all days. Staff columns change with a person's contract."""
    return all(
        isinstance(x, HasSkill) or (isinstance(x, Column) and x.table == "period")
        for x in leaves(expr)
    )


def may_divide_by_zero(expr: Expr) -> bool:
    return any(isinstance(x, Op) and x.name in ("/", "div", "mod") for x in parts(expr))
