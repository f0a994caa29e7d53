"""The layout that all the competition's text files share."""

import re
from collections.abc import Sequence

from rostergen.errors import InputError
from rostergen.formats.place import FilePath, TextLine, read_lines, shown


class Sections:
    """A file's lines, read from the top."""

    def __init__(self, path: FilePath) -> None:
        self._path = path
        self._left = read_lines(path)[::-1]

    def line(self, what: str) -> TextLine:
        if not self._left:
            raise InputError(f"{self._path}: the file ends where {what} should come")
        return self._left.pop()

    def heading(self, name: str) -> None:
        line = self.line(name)
        if line.text != name:
            raise line.error(f"expected {name}, but found {shown(line.text)}")

    def setting(self, name: str) -> TextLine:
        """What follows `NAME =`."""
        line = self.line(name)
        key, equals, value = line.text.partition("=")
        if key.strip() != name or not equals:
            raise line.error(f"expected `{name} = ...`, but found {shown(line.text)}")
        return TextLine(line.path, line.line, value.strip())

    def counted(self, name: str, least: int = 1) -> list[TextLine]:
        """The lines that `NAME = n` announces."""
        head = self.setting(name)
        count = head.whole(head.text, name, least)
        lines: list[TextLine] = []
        while len(lines) < count:
            if not self._left or "=" in self._left[-1].text:
                raise head.error(f"{name} announces {count} lines, but {len(lines)} follow")
            lines.append(self._left.pop())
        return lines

    def until(self, name: str | None = None) -> list[TextLine]:
        """The lines before the setting of that name, or all that are left."""
        lines = []
        while self._left and self._left[-1].text.partition("=")[0].strip() != name:
            lines.append(self._left.pop())
        return lines

    def end(self) -> None:
        if self._left:
            line = self._left[-1]
            raise line.error(f"expected the end of the file, but found {shown(line.text)}")


def fields(line: TextLine, *names: str) -> Sequence[str]:
    """Like `TextLine.fields`, with each `(a,b)` as two fields."""
    return TextLine(line.path, line.line, re.sub(r"[(,)]", " ", line.text).strip()).fields(*names)
