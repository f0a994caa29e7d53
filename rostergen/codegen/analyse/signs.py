"""Which values are never negative, and which words never fall."""

from fractions import Fraction

from rostergen.lang.expr import Const, Expr, Fact, Op, Type
from rostergen.lang.lower.program import Apply, AtEnd, Known, Node, Program, Word, nodes_of
from rostergen.lang.lower.reading import COMPARISONS

_NATURAL_FACTS = ("paid", "length", "shifts", "weekday", "type", "start_today", "end_today")


class Signs:
    def __init__(self, program: Program) -> None:
        self._compiled = program
        # By induction over the days: assume it of all words, and drop those that then fail.
        self._natural = set(program.words())
        self._natural -= {w for w, known in program.handovers.items() if not self.natural(known)}
        while failing := {
            word
            for word, step in program.updates.items()
            if word in self._natural and not (self.natural(step.starts) and self.natural(step.then))
        }:
            self._natural -= failing

    def natural(self, node: Node | Expr) -> bool:
        """Whether it is provably never negative."""
        match node:
            case Known():
                return self.natural(node.expr)
            case Word():
                return node in self._natural
            case AtEnd():
                return True
            case Const(value=int() | Fraction() as value):
                return value >= 0
            case Fact() if node.name in _NATURAL_FACTS:
                return node.of != "last" or not node.name.endswith("_today")
            case Apply() | Op():
                return self._natural_result(node.name, [self.natural(arg) for arg in node.args])
        return node.type is Type.BOOL

    @staticmethod
    def _natural_result(name: str, args: list[bool]) -> bool:
        if name in (*COMPARISONS, "and", "or", "not", "abs"):
            return True
        if name in ("if", "lookup", "mod"):
            return all(args[1:])
        if name == "max":
            return any(args)
        return name in ("+", "*", "/", "div", "min", "round") and all(args)

    def grows(self, word: Word) -> bool:
        """Whether an attribute is never negative and never falls within its entity."""
        step = self._compiled.updates.get(word)
        return step is not None and self.natural(word) and self._at_least(step.then, word)

    def additive(self, word: Word) -> bool:
        """Whether each later component adds something that does not depend on the attribute."""
        step = self._compiled.updates.get(word)
        return step is not None and _adds_to(step.then, word)

    def _at_least(self, node: Node, word: Word) -> bool:
        if not isinstance(node, Apply):
            return node == word
        above = [self._at_least(arg, word) for arg in node.args]
        if node.name == "+":
            return any(above[i] and self.natural(node.args[1 - i]) for i in (0, 1))
        if node.name == "max":
            return any(above)
        return node.name in ("if", "lookup") and all(above[1:])


def _adds_to(node: Node, word: Word) -> bool:
    if not isinstance(node, Apply):
        return node == word
    adds = [_adds_to(arg, word) for arg in node.args]
    free = [word not in nodes_of(arg) for arg in node.args]
    if node.name == "if":
        return free[0] and all(adds[1:])
    if node.name == "+" and free[0] and adds[1]:
        return True
    return node.name in ("+", "-") and adds[0] and free[1]
