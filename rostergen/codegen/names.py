"""Users' names, made safe for C."""

import re
import unicodedata


class Names:
    """Hands out distinct identifiers. With a prefix, none can be a keyword."""

    def __init__(self) -> None:
        self._taken: set[str] = set()

    def new(self, prefix: str, name: str) -> str:
        plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
        stem = "_".join([prefix, *re.findall(r"[a-z0-9]+", plain.lower()[:40])])
        found, count = stem, 1
        while found in self._taken:
            count += 1
            found = f"{stem}_{count}"
        self._taken.add(found)
        return found


def in_comment(text: str) -> str:
    """Leaves nothing that could end a comment, splice a line or form a trigraph."""
    return re.sub(r"[^A-Za-z0-9_ .,+-]", lambda match: f"<U+{ord(match[0]):04X}>", text)
