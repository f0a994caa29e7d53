"""Checks the limit of a rule."""

from rostergen.lang.check.expressions import Expressions
from rostergen.lang.check.operators import apply
from rostergen.lang.check.typed import Typed, columns_only, expect
from rostergen.lang.expr import Const, Type
from rostergen.lang.mistakes import Mistake
from rostergen.lang.rules import FairShare, Limit, LineBody
from rostergen.lang.syntax import Node

NO_FAULTS = Limit(None, Const(0, Type.INT))

Checked = tuple[LineBody, Limit | FairShare]


def ends(node: Node) -> tuple[Node | None, Node | None]:
    """The lower and the upper end of a `limit` node, or of a comparison's last two parts."""
    first, second = node.parts[-2:]
    if not first.kind.endswith("_sign"):
        return first, second
    return (None if first.text == "<=" else second), (None if first.text == ">=" else second)


def check_limit(node: Node, kind: Type, expressions: Expressions) -> Limit:
    def checked(end: Node) -> Typed:
        return columns_only(expect(expressions.check(end), kind, "as the limit"), "this limit")

    low, high = (checked(end) if end else None for end in ends(node))
    return limit_between(low, high, node)


def limit_between(low: Typed | None, high: Typed | None, at: Node) -> Limit:
    if low and high:
        refuse_empty(low, high, at)
    return Limit(low.expr if low else None, high.expr if high else None)


def refuse_empty(low: Typed, high: Typed, at: Node) -> None:
    if None not in (low.value, high.value) and apply(">", [low, high], at).value:
        raise Mistake(at, "this range is empty", "the lower end comes first")
