"""Finds the parts of one kind in a checked spec."""

from collections.abc import Iterator
from dataclasses import fields, is_dataclass
from typing import TypeVar

T = TypeVar("T")


def found_in(root: object, kind: type[T]) -> Iterator[T]:
    """Each part of that kind, in order. Formulas are shared, so an object is visited only once."""
    waiting, seen = [root], set[int]()
    while waiting:
        node = waiting.pop()
        if id(node) in seen:
            continue
        seen.add(id(node))
        if isinstance(node, kind):
            yield node
        if isinstance(node, tuple | list):
            waiting += reversed(node)
        elif is_dataclass(node):
            waiting += (getattr(node, field.name) for field in reversed(fields(node)))
