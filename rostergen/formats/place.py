"""Reads the values in someone else's file, and says where one is wrong."""

import os
import re
from collections.abc import Collection
from dataclasses import dataclass

from rostergen.errors import InputError
from rostergen.lang.names import BUILT_IN_SELECTORS
from rostergen.text import read_text

FilePath = str | os.PathLike[str]

LARGEST = 1_000_000  # far above any count or weight in use, and safe to add up
LONGEST_PERIOD = 3660
_WHOLE = re.compile(r"[+-]?[0-9]{1,18}")


@dataclass(slots=True)
class FilePlace:
    path: str
    line: int

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.path}:{self.line}: {cause}")

    def whole(self, text: str, what: str, least: int = 0, most: int = LARGEST) -> int:
        if not _WHOLE.fullmatch(text) or not least <= int(text) <= most:
            expected = f"a whole number from {least} to {most}"
            raise self.error(f"{what} must be {expected}, not {shown(text)}")
        return int(text)

    def known(self, name: str, what: str, names: Collection[str]) -> str:
        if name not in names:
            choices = ", ".join(list(names)[:8]) + (", ..." if len(names) > 8 else "")
            raise self.error(f"unknown {what} {shown(name)}; expected one of: {choices or 'none'}")
        return name

    def new(self, name: str, what: str, names: Collection[str]) -> str:
        """A name that is being declared."""
        if not name:
            raise self.error(f"this {what} has no name")
        if not name.isprintable():
            raise self.error(f"the {what} {shown(name)} has a control character in it")
        if name in names:
            raise self.error(f"the {what} {shown(name)} is listed twice")
        return name

    def new_shift(self, name: str, names: Collection[str]) -> str:
        if name in BUILT_IN_SELECTORS:
            raise self.error(f"a shift cannot be called `{name}`, which has a meaning in a spec")
        return self.new(name, "shift", names)

    def new_skill(self, name: str, names: Collection[str]) -> str:
        if re.search(r"[,;]|\s(level|cost)\s*[0-9]", name, re.IGNORECASE):
            raise self.error(f"the skill {shown(name)} cannot stand in a table's list of skills")
        return self.new(name, "skill", names)


@dataclass(slots=True)
class TextLine(FilePlace):
    text: str

    def fields(self, *names: str, separator: str | None = None) -> list[str]:
        """One field for each of `names`."""
        fields = [field.strip() for field in self.text.split(separator)]
        if len(fields) != len(names):
            expected = f"{len(names)} fields ({', '.join(names)})"
            raise self.error(f"expected {expected}, but found {shown(self.text)}")
        return fields


def read_lines(path: FilePath) -> list[TextLine]:
    """The lines that are neither blank nor comments."""
    lines = enumerate((text.strip() for text in read_text(path).splitlines()), 1)
    return [TextLine(str(path), n, text) for n, text in lines if text and text[0] != "#"]


def read_sections(
    path: FilePath, required: tuple[str, ...], optional: tuple[str, ...] = ()
) -> dict[str, list[TextLine]]:
    """The lines under each heading such as SECTION_STAFF."""
    sections: dict[str, list[TextLine]] = {}
    current = None
    for line in read_lines(path):
        if current is None or line.text.startswith("SECTION_"):
            line.known(line.text, "section", required + optional)
            current = sections[line.new(line.text, "section", sections)] = []
        else:
            current.append(line)
    for name in required:
        if not sections.get(name):
            raise InputError(f"{path}: {name} is missing or empty")
    return sections


def shown(text: str) -> str:
    if not text:
        return "nothing"
    printable = "".join(c if c.isprintable() else " " for c in text[:60])
    return f"`{printable}...`" if len(text) > 60 else f"`{printable}`"
