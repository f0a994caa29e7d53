"""The rule language: from the text of a spec to a checked `Spec`."""

import os
import re
import unicodedata
from pathlib import Path

from rostergen.errors import InputError
from rostergen.lang import capacity
from rostergen.lang.spec import Spec

__all__ = ["parse_spec", "read_spec"]


def read_spec(path: str | os.PathLike[str]) -> Spec:
    from rostergen.text import read_text

    file = Path(path)
    # No encoding takes more than four bytes for a character.
    if os.path.isfile(file) and file.stat().st_size > 4 * capacity.CHARACTERS:
        raise _too_large(str(path))
    return parse_spec(read_text(file), str(path))


def parse_spec(text: str, path: str | os.PathLike[str] = "<spec>") -> Spec:
    """Raises one InputError that lists the mistakes. `path` is only for messages and the name."""
    # Every stage imports this package for its types, and most never need the parser.
    from rostergen.lang.check import check
    from rostergen.lang.mistakes import Mistakes
    from rostergen.lang.parse import parse

    if len(text) > capacity.CHARACTERS:
        raise _too_large(str(path))
    text = normalised(text)
    mistakes = Mistakes(text, str(path))
    parsed = parse(text, mistakes)
    return check(parsed.statements, parsed.unread, mistakes)


def normalised(text: str) -> str:
    """Returns the text that the parser reads, to which the offsets in a syntax tree refer."""
    return unicodedata.normalize("NFC", re.sub("\r\n?", "\n", text.removeprefix("\ufeff")))


def _too_large(path: str) -> InputError:
    return InputError(f"{path}: a spec can have at most {capacity.CHARACTERS:,} characters")
