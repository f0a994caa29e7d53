"""How a rule's judged value moves with each word, through all the updates in between."""

from enum import Flag

from rostergen.codegen.analyse.signs import Signs
from rostergen.lang.expr import Const
from rostergen.lang.lower.program import Apply, Known, Node, Program, Word


class Slope(Flag):
    """What raising a word can do to a value."""

    NONE = 0
    RISES = 1
    FALLS = 2
    EITHER = 3

    def flipped(self) -> "Slope":
        return {Slope.RISES: Slope.FALLS, Slope.FALLS: Slope.RISES}.get(self, self)

    def then(self, inner: "Slope") -> "Slope":
        """The slope of a chain of two dependencies."""
        same = self if Slope.RISES in inner else Slope.NONE
        return same | (self.flipped() if Slope.FALLS in inner else Slope.NONE)


def slopes(roots: list[Node], program: Program, signs: Signs) -> dict[Word, Slope]:
    """How each word moves any of `roots`, now or on a later day."""
    found = dict.fromkeys(program.words(), Slope.NONE)

    def visit(node: Node, slope: Slope) -> None:
        if isinstance(node, Word):
            found[node] |= slope
        elif isinstance(node, Apply):
            for position, arg in enumerate(node.args):
                visit(arg, slope.then(_slope(node, position, signs)))

    for root in roots:
        visit(root, Slope.RISES)
    before = None
    while before != found:
        before = dict(found)
        for word, step in program.updates.items():
            visit(step.starts, found[word])
            visit(step.then, found[word])
    return found


def _slope(node: Apply, position: int, signs: Signs) -> Slope:
    name, args = node.name, node.args
    if name in ("+", "min", "max", "and", "or"):
        return Slope.RISES
    if name in ("neg", "not"):
        return Slope.FALLS
    if name in ("-", ">", ">="):
        return Slope.FALLS if position else Slope.RISES
    if name in ("<", "<="):
        return Slope.RISES if position else Slope.FALLS
    if name in ("if", "lookup"):
        in_order = args[:0:-1] if name == "if" else args[1:]
        return Slope.RISES if position else _ordering(in_order, signs)
    if name == "*" or (name == "div" and position == 0):
        return Slope.RISES if signs.natural(args[1 - position]) else Slope.EITHER
    if name == "abs" and signs.natural(args[0]):
        return Slope.RISES
    return Slope.EITHER


def _ordering(entries: tuple[Node, ...], signs: Signs) -> Slope:
    """How the entry chosen moves with its position."""

    def at_most(one: Node, other: Node) -> bool:
        a, b = _number(one), _number(other)
        if a is not None and b is not None:
            return a <= b
        if isinstance(other, Apply) and other.name == "+":
            left, right = other.args
            if (left == one and signs.natural(right)) or (right == one and signs.natural(left)):
                return True
        return a is not None and a <= 0 and signs.natural(other)

    if all(map(at_most, entries, entries[1:])):
        return Slope.RISES
    return Slope.FALLS if all(map(at_most, entries[1:], entries)) else Slope.EITHER


def _number(node: Node) -> int | None:
    if isinstance(node, Known) and isinstance(node.expr, Const):
        return node.expr.value if isinstance(node.expr.value, int) else None
    return None
