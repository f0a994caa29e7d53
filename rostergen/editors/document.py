"""A spec as it stands in an editor, with what can be read of it in spite of its mistakes."""

import contextlib
import re
from functools import cached_property

from rostergen.codegen import Translation, translate
from rostergen.errors import InputError
from rostergen.lang import capacity, normalised
from rostergen.lang.check import check
from rostergen.lang.mistakes import Mistake, Mistakes
from rostergen.lang.parse import Parsed, parse
from rostergen.lang.spec import Spec
from rostergen.lang.syntax import Node

_PATH = "spec"


class Document:
    """All offsets refer to `text`."""

    def __init__(self, source: str) -> None:
        self.text = normalised(source)
        self._found = Mistakes(self.text, _PATH)
        self._parsed = Parsed()
        self._whole: Spec | None = None
        if len(source) > capacity.CHARACTERS:
            message = f"a spec can have at most {capacity.CHARACTERS:,} characters"
            self._found.add(Mistake(Node("", 0, 0), message))
            return
        with contextlib.suppress(InputError):  # it only words what `_found` holds
            self._parsed = parse(self.text, self._found)
            self._whole = check(self.statements, self._parsed.unread, self._found)

    @property
    def statements(self) -> list[Node]:
        """Those whose syntax is right."""
        return self._parsed.statements

    @property
    def mistakes(self) -> list[Mistake]:
        return list(self._found)

    @cached_property
    def spec(self) -> Spec | None:
        """The spec that is left without the statements that have mistakes or depend on one."""
        if self._whole:
            return self._whole
        statements = self.statements
        while statements:
            found = Mistakes(self.text, _PATH)
            with contextlib.suppress(InputError):
                return check(statements, set(), found)
            places = [mistake.at.start for mistake in found]
            sound = [s for s in statements if not any(s.start <= at < s.end for at in places)]
            statements = sound if len(sound) < len(statements) else []
        return None

    @cached_property
    def translation(self) -> Translation | None:
        return translate(self.spec) if self.spec else None

    def statement_at(self, offset: int) -> Node | None:
        return next((s for s in self.statements if s.start <= offset <= s.end), None)

    def line_of(self, node: Node) -> int:
        return self._found.line(node)

    def written(self, node: Node) -> str:
        """Returns the node's text on one line, without comments."""
        parts = re.findall(r'"[^"\n]*"|#.*|\s+|[^\s"#]+', self.text[node.start : node.end])
        return re.sub(
            r"\0+", " ", "".join("\0" if p.isspace() or p[0] == "#" else p for p in parts)
        )
