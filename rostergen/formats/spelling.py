"""Writes another format's names and values in the rule language."""

import re
import textwrap
from collections.abc import Iterable, Sequence

from rostergen.lang.names import quote

WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")


def word(text: str) -> str:
    """As part of a name that the importer makes up."""
    return re.sub(r"[^A-Za-z0-9]+", "_", text).strip("_")[:40]


def labels(names: Iterable[str]) -> dict[str, str]:
    """A word for each name, distinct in any letter case, as the headings of a table must be."""
    words = {text: word(text) for text in names}
    if all(words.values()) and len({w.lower() for w in words.values()}) == len(words):
        return words
    return {text: str(position) for position, text in enumerate(words)}


def problem(text: str) -> str:
    stem = word(text)
    return f"problem {quote(stem if stem[:1].isalpha() else 'instance' + stem)}"


def either(names: Sequence[str]) -> str:
    return quote(names[0]) if len(names) == 1 else f"({' or '.join(map(quote, names))})"


def duration(minutes: int) -> str:
    hours, rest = divmod(minutes, 60)
    return f"{hours}h{rest:02}" if rest else f"{hours}h"


def clock(minutes: int) -> str:
    return f"{minutes // 60:02}:{minutes % 60:02}"


def successions(forbidden: dict[str, list[str]]) -> list[str]:
    """One rule for all the shifts that forbid the same shifts on the next day."""
    groups: dict[tuple[str, ...], list[str]] = {}
    for shift, following in forbidden.items():
        if following:
            groups.setdefault(tuple(s for s in forbidden if s in following), []).append(shift)
    label = labels(forbidden)
    return [
        f"rule after_{label[first[0]]}: never {either(first)} then {either(then)}"
        for then, first in groups.items()
    ]


def paragraphs(*blocks: Sequence[str]) -> str:
    """A spec from blocks of statements, with the long ones continued on indented lines."""
    return "\n\n".join("\n".join(map(_wrapped, block)) for block in blocks if block) + "\n"


def _wrapped(statement: str) -> str:
    if len(statement) <= 100 or '"' in statement or "\n" in statement:
        return statement
    indent = "# " if statement.startswith("#") else "    "
    return textwrap.fill(statement, 100, subsequent_indent=indent, break_long_words=False)
