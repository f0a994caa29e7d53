"""The point above which an attribute's value stops mattering, and limits that break early."""

from dataclasses import dataclass, field

from rostergen.codegen.analyse.signs import Signs
from rostergen.lang.lower.program import Apply, Check, Known, Node, Program, Sum, Word, nodes_of
from rostergen.lang.lower.reading import COMPARISONS

LIMIT = "limit"

# Values above all of these act alike: knowns, plain numbers, and the rule's LIMIT.
# None means that every value matters.
Marks = frozenset[Known | int | str] | None


@dataclass
class Saturation:
    marks: dict[Word, frozenset[Known | int | str]] = field(default_factory=dict)
    # The judged value is the sum of these, and none can fall before it is judged. So a hard
    # maximum is broken as soon as it is passed.
    rising: tuple[Word, ...] = ()
    # They are additive too, so a linear cost can be paid as each passes its ceiling.
    pays_early: bool = False


def saturation(program: Program, signs: Signs) -> Saturation:
    marks = _marks(program, signs)
    found = Saturation({w: m for w in program.updates if (m := marks.get(w))})
    goal = program.goal
    if isinstance(goal, Sum) or goal.when or goal.factor or goal.at in ("shift", "step", "day"):
        return found
    summed = _summands(goal.value)
    words = tuple(word for word in summed if isinstance(word, Word) and signs.grows(word))
    if len(set(words)) == len(summed):
        found.rising = words
        found.pays_early = all(signs.additive(w) and not _feeds_others(w, program) for w in words)
    return found


def _summands(node: Node) -> list[Node]:
    if isinstance(node, Apply) and node.name == "+":
        return [part for arg in node.args for part in _summands(arg)]
    return [node]


def _feeds_others(word: Word, program: Program) -> bool:
    return any(
        word in (*nodes_of(step.starts), *nodes_of(step.then))
        for other, step in program.updates.items()
        if other != word
    )


def _marks(program: Program, signs: Signs) -> dict[Word, Marks]:
    found: dict[Word, Marks] = {}

    def visit(node: Node | None, marks: Marks) -> None:
        if isinstance(node, Word):
            held = found.get(node, frozenset())
            found[node] = None if held is None or marks is None else held | marks
        elif isinstance(node, Apply):
            for position, arg in enumerate(node.args):
                visit(arg, _passed_on(node, position, marks, signs))

    if isinstance(program.goal, Check):
        visit(program.goal.value, frozenset([LIMIT]))
        visit(program.goal.when, None)
        visit(program.goal.factor, None)
    else:
        for step in program.goal.adds.values():
            visit(step.starts, None)
            visit(step.then, None)
    before = None
    while before != found:
        before = dict(found)
        for word, step in program.updates.items():
            visit(step.starts, found.get(word, frozenset()))
            visit(step.then, found.get(word, frozenset()))
    return found


def _passed_on(node: Apply, position: int, marks: Marks, signs: Signs) -> Marks:
    """The marks of one operand, given those of the result."""
    others = node.args[:position] + node.args[position + 1 :]
    knowns = [other for other in others if isinstance(other, Known)]
    if node.name in (*COMPARISONS, "min") and knowns:
        return frozenset(knowns[:1])
    if node.name in ("min", "max") or (node.name in ("if", "lookup") and position > 0):
        return marks
    if node.name == "lookup":
        return frozenset([len(others)])
    if node.name == "+" and signs.natural(others[0]):
        return marks
    return None
