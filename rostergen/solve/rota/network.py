"""The states of a line's rules by day of the week. A rota is a closed walk through them."""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

T = TypeVar("T")
Node = TypeVar("Node", bound=Hashable)


class Arc(NamedTuple):
    source: int  # a node of its own day
    target: int  # a node of the next day
    option: int
    cost: int
    gains: tuple[int, ...]  # by measure


Step = tuple[int, int, tuple[int, ...]]  # an arc's option, cost and gains
Moves = Sequence[Mapping[Node, Sequence[tuple[Step, Node]]]]  # by day of the week, then by node


@dataclass(frozen=True, eq=False)
class Network:
    days: tuple[tuple[Arc, ...], ...]  # seven, of which the last leads back to the first
    measures: frozenset[int]  # those that the arcs tell; the other gains are zero

    @property
    def size(self) -> int:
        return sum(map(len, self.days))

    @classmethod
    def of(cls, moves: Moves[Node], measures: Collection[int]) -> "Network":
        """Keeps only these measures, and as few nodes as tell the closed walks apart."""
        distinct = {step for day in moves for own in day.values() for step, _ in own}
        kept = {
            step: (*step[:2], tuple(gain * (n in measures) for n, gain in enumerate(step[2])))
            for step in distinct
        }
        steps = sorted(set(kept.values()))
        position = {step: number for number, step in enumerate(steps)}
        numbers = {step: position[kept[step]] for step in distinct}
        alive = _on_closed_walks(moves)
        arcs = [
            [
                [(numbers[step], following[to]) for step, to in moves[day][node] if to in following]
                for node in alive[day]
            ]
            for day, following in enumerate(_next_days(alive))
        ]
        return cls(tuple(_merged(arcs, steps)), frozenset(measures))


def _next_days(days: Sequence[T]) -> list[T]:
    return [*days[1:], days[0]]


def _on_closed_walks(moves: Moves[Node]) -> list[dict[Node, int]]:
    """Numbers the nodes that are left when all without a way in or a way out have gone."""
    alive = [set(day) for day in moves]
    size = -1
    while size != (size := sum(map(len, alive))):
        for day in range(7):
            reached = {to for node in alive[day] for _, to in moves[day][node]}
            alive[(day + 1) % 7] &= reached
        for day in reversed(range(7)):
            ahead = alive[(day + 1) % 7]
            alive[day] = {n for n in alive[day] if any(to in ahead for _, to in moves[day][n])}
    ordered = ([node for node in day if node in own] for day, own in zip(moves, alive, strict=True))
    return [{node: number for number, node in enumerate(nodes)} for nodes in ordered]


def _merged(
    arcs: list[list[list[tuple[int, int]]]], steps: list[Step]
) -> Iterable[tuple[Arc, ...]]:
    """Joins the nodes from which the same steps can follow for ever (Moore's algorithm)."""
    classes = [[0] * len(day) for day in arcs]
    count = -1
    while count != (count := sum(max(day, default=0) for day in classes)):
        for day in reversed(range(7)):
            ahead, known = classes[(day + 1) % 7], dict[Hashable, int]()
            futures = (tuple([(step, ahead[to]) for step, to in own]) for own in arcs[day])
            classes[day] = [known.setdefault(future, len(known)) for future in futures]
    for day, ahead in enumerate(_next_days(classes)):
        examples = dict(zip(classes[day], arcs[day], strict=True))
        yield tuple(
            Arc(node, ahead[to], *steps[step]) for node, own in examples.items() for step, to in own
        )
