"""The names that a spec can use, and which of them fit at a place in its text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from rostergen.editors.document import Document
from rostergen.lang.check import built_in
from rostergen.lang.check.declarations import COLUMN_TYPES
from rostergen.lang.check.expressions import FUNCTIONS
from rostergen.lang.check.literals import WEEKDAYS
from rostergen.lang.names import BUILT_IN_SELECTORS
from rostergen.lang.parse import continuations
from rostergen.lang.spec import BUILT_IN_RULES
from rostergen.lang.syntax import Node

_BLOCKS = ("shift", "onstretch", "offstretch", "workstretch", "line", "daily")
_WORD = re.compile(r'#.*|"(?:[^"\n]|"")*"?|(?:\w|[^\s -~])+')
_DECLARES_ONE = {
    "shift": "shift",
    "group": "group",
    "define": "selector",
    "day_set": "set of days",
    "rule": "rule",
}
_DECLARES_MANY = {"roles": "role", "sites": "site", "activities": "activity"}


@dataclass(frozen=True)
class Name:
    text: str
    kind: str  # such as "shift" or "role"; a column or an attribute has its owner, as in "staff."
    place: Node | None = None  # where it is declared, unless it is built in
    statement: Node | None = None  # its declaration

    def is_written(self, text: str) -> bool:
        """A declaration `for each` shift or day also gives names such as `most_Night`."""
        is_family = self.statement is not None and self.statement.find("for_each") is not None
        return text == self.text or (is_family and text.startswith(f"{self.text}_"))


class Word(NamedTuple):
    text: str  # without quotes
    start: int
    end: int


def word_at(text: str, offset: int) -> Word:
    """Returns the word or quoted name that touches the offset, or else an empty one."""
    for found in _WORD.finditer(text, text.rfind("\n", 0, offset) + 1):
        if found.start() > offset or found[0].startswith("#"):
            break
        if offset <= found.end():
            quoted = found[0].startswith('"')
            name = found[0][1:].removesuffix('"').replace('""', '"') if quoted else found[0]
            return Word(name, found.start(), found.end())
    return Word("", offset, offset)


def declared_names(document: Document) -> Iterator[Name]:
    for statement in document.statements:
        first, *others = statement.parts
        if kind := _DECLARES_ONE.get(statement.kind):
            yield Name(first.text, kind, first, statement)
        elif kind := _DECLARES_MANY.get(statement.kind):
            names = (part for part in statement.parts if part.kind in ("NAME", "STRING"))
            yield from (Name(name.text, kind, name, statement) for name in names)
        elif statement.kind == "column":
            owner = f"{first.text}."
            yield from (Name(name.text, owner, name, statement) for name in others[0].parts)
        elif statement.kind == "block":
            yield from (Name(a.parts[0].text, f"{first.text}.", a.parts[0], a) for a in others)


def fitting(document: Document, offset: int) -> tuple[list[Name], set[str]]:
    """Returns the names and the keywords that a word which starts at the offset can be."""
    declared = list(declared_names(document))
    before, acceptable = continuations(document.text[:offset], {name.text for name in declared})
    kinds = _kinds(before, acceptable) if "NAME" in acceptable else ()
    names = [name for name in (*declared, *_built_in_names()) if name.kind in kinds]
    if before[1:2] == ["{"] and f"{before[0]}." in kinds:
        # A block that is being typed does not parse, so its attributes come from its words.
        known = {name.text for name in names}
        own = [word for word, sign in pairwise(before) if sign == ":"]
        names += [Name(word, f"{before[0]}.") for word in own if word not in known]
    return names, {word for word in acceptable if word.isalpha() and word.islower()}


def name_at(document: Document, offset: int) -> Name | None:
    """Returns the name that is declared or used at the offset."""
    word = word_at(document.text, offset)
    for name in declared_names(document):
        if name.place and name.place.start == word.start:
            return name
    statement = document.statement_at(offset)
    if statement and not _has_name_at(statement, word.start):
        return None  # the parser read a keyword here
    names = [name for name in fitting(document, word.start)[0] if name.is_written(word.text)]
    return max(names, key=lambda name: len(name.text), default=None)


def _has_name_at(node: Node, start: int) -> bool:
    if node.kind in ("NAME", "STRING"):
        return node.start == start
    return any(_has_name_at(part, start) for part in node.parts if part.start <= start < part.end)


def _kinds(before: list[str], acceptable: set[str]) -> tuple[str, ...]:
    """The grammar has one terminal for all names, so the words around it tell which are meant."""
    opening, previous = before[0], before[-1]
    if previous == ".":
        return ("shift.",) if before[-2] == "last" else (f"{before[-2]}.",)
    if "true" in acceptable:  # an expression
        own = (f"{opening}.",) if before[1] == "{" else ()
        return (*own, "owner", "function", "shift", "role", "weekday")
    if "that" in acceptable:  # `that shift` is a selector, and `that day` a set of days
        if "rest" in acceptable:
            return "shift", "group", "selector"
        return "set of days", "weekday"
    if opening in ("staff", "period"):
        return ("type",) if ":" in before else ()
    if opening == "shifts":
        return ("shift", "group") if "=" in before else ()
    if opening == "priority":
        return ("rule",) if ":" in before else ()
    if opening in ("week", "weekend") or previous == "to":
        return ("weekday",)
    if len(before) < 3 or opening in ("role", "site", "activity"):
        return ()  # a new name is being declared
    if ("workload", "of") in pairwise(before):
        return ("activity",)
    nearest = next((w for w in reversed(before) if w in ("as", "at", "has", "of", "weekends")), "")
    return {
        "as": ("role",),
        "has": ("role",),
        "at": ("site",),
        "of": ("rule",),
        "weekends": ("weekday",),
    }.get(nearest, ())


def _built_in_names() -> Iterator[Name]:
    by_kind = {
        "selector": (*BUILT_IN_SELECTORS, "leave"),
        "set of days": ("weekend", "weekday"),
        "weekday": tuple(name for name in WEEKDAYS if len(name) == 3),
        "rule": BUILT_IN_RULES,
        "type": tuple(COLUMN_TYPES),
        "function": (*FUNCTIONS, "people", "returning"),
        "owner": (*built_in.COLUMNS, *_BLOCKS, "last", "day"),
        **{f"{table}.": tuple(columns) for table, columns in built_in.COLUMNS.items()},
        **{f"{owner}.": built_in.names(owner) for owner in (*_BLOCKS, "day")},
    }
    return (Name(text, kind) for kind, texts in by_kind.items() for text in texts)
