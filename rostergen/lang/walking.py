"""Finds the parts of one kind in a checked spec."""

from collections.abc import Iterator
from dataclasses import fields, is_dataclass
from typing import TypeVar

T = TypeVar("T")


def found_in(node: object, kind: type[T]) -> Iterator[T]:
    """Each part of that kind, anywhere in some pieces of a spec."""
    if isinstance(node, kind):
        yield node
    elif is_dataclass(node):
        yield from found_in([getattr(node, field.name) for field in fields(node)], kind)
    elif isinstance(node, tuple | list):
        for part in node:
            yield from found_in(part, kind)
