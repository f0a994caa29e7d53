"""The syntax tree: what the parser hands to the checker."""

from dataclasses import dataclass


@dataclass(frozen=True, eq=False)
class Node:
    """`kind` is a rule or a terminal of the grammar; `start` and `end` are offsets in the spec."""

    kind: str
    start: int
    end: int
    parts: tuple["Node", ...] = ()
    text: str = ""  # a word or sign, a string without its quotes, or a whole statement

    def find(self, kind: str) -> "Node | None":
        return next((part for part in self.parts if part.kind == kind), None)
