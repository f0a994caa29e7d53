"""What a rule on attributes lowers to: words of state, their updates, and a check or a sum."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum

from rostergen.lang.expr import Expr, Stage


class Moment(Enum):
    """When an expression is read, which decides what its facts and columns refer to."""

    SHIFT = "shift"  # at each shift of the day
    HANDOVER = "handover"  # after each shift, for the next one to read as `last`
    DAY_OFF = "day off"
    DAY = "day"
    ENDING = "ending"  # when a stretch ends, which is yesterday or today


@dataclass(frozen=True)
class Known:
    """A largest part of an expression that needs no state, and so is worked out from the data."""

    label: str
    expr: Expr
    moment: Moment
    literal: int | None = None  # a number of the language's own, which no spec can change


@dataclass(frozen=True)
class Word:
    """A word of state. `role` is "attribute", "last" or "at_start"."""

    stage: Stage
    name: str
    role: str = "attribute"
    fallible: bool = False  # may hold the mark of a division by zero


@dataclass(frozen=True)
class AtEnd:
    """Whether the stretch that is ending holds the period's last day."""

    stage: Stage


@dataclass(frozen=True)
class Apply:
    """An `Op` with an operand that needs state."""

    name: str
    args: tuple["Node", ...]


Node = Known | Word | AtEnd | Apply


@dataclass(frozen=True)
class Step:
    """A value for a stage's first component and for each later one. Often they are one node."""

    starts: Node
    then: Node


@dataclass(frozen=True)
class Check:
    at: str
    value: Node
    when: Node | None
    factor: Node | None


@dataclass(frozen=True)
class Sum:
    """A line's value as `constant` plus what each component of each stage adds."""

    adds: dict[Stage, Step]
    constant: Expr | None
    when: Expr | None


@dataclass(frozen=True)
class Program:
    """One rule, with its own copy of each attribute that it needs."""

    updates: dict[Word, Step]
    handovers: dict[Word, Known]
    goal: Check | Sum

    def nodes(self) -> Iterator[Node]:
        """Every node of every expression."""
        steps = list(self.updates.values())
        roots: list[Node | None] = list(self.handovers.values())
        if isinstance(self.goal, Sum):
            steps += self.goal.adds.values()
        else:
            roots += [self.goal.value, self.goal.when, self.goal.factor]
        for root in [node for step in steps for node in (step.starts, step.then)] + roots:
            if root is not None:
                yield from nodes_of(root)

    def words(self) -> list[Word]:
        return list(dict.fromkeys([*self.updates, *(n for n in self.nodes() if type(n) is Word)]))

    def knowns(self) -> list[Known]:
        found = (n for n in self.nodes() if isinstance(n, Known) and n.literal is None)
        return list({known.label: known for known in found}.values())


def nodes_of(node: Node) -> Iterator[Node]:
    yield node
    if isinstance(node, Apply):
        for arg in node.args:
            yield from nodes_of(arg)
