"""Searches the rules and formulas of a checked spec."""

import dataclasses
from collections.abc import Iterator
from typing import TypeVar

T = TypeVar("T")


def nodes_in(root: object, kind: type[T]) -> Iterator[T]:
    """The parts of this kind. Formulas are shared, so each part is visited only once."""
    waiting, seen = [root], set()
    while waiting:
        node = waiting.pop()
        if id(node) in seen:
            continue
        seen.add(id(node))
        if isinstance(node, kind):
            yield node
        if isinstance(node, tuple):
            waiting += node
        elif dataclasses.is_dataclass(node):
            waiting += (getattr(node, field.name) for field in dataclasses.fields(node))
