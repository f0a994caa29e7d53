"""Finding names however they are typed, and suggesting one for a slip."""

import difflib
import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Generic, TypeVar

from rostergen.data.faults import CellError, UnknownName, quote

T = TypeVar("T")

NOT_APPLICABLE = ("n/a", "n.a.", "n.a")  # as `fold` spells them

_TYPOGRAPHY = str.maketrans("\u2018\u2019\u2010\u2011\u2013\u2014\u201c\u201d", "''----\"\"")
_SEPARATOR = re.compile(r"[,;|\u3001\uff0c]")


def fold(text: str) -> str:
    """What is left of a name without letter case, spacing and a word processor's changes."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).translate(_TYPOGRAPHY)
    return " ".join(text.casefold().split())


def _loose(text: str) -> str:
    """A spreadsheet drops an identifier's leading zeros, and may keep a guarding apostrophe."""
    text = fold(text).lstrip("'")
    number = re.fullmatch(r"(\d+)(?:\.0+)?", text)
    return number[1].lstrip("0") if number else text


class Names(Generic[T]):
    """Things of one `kind` by name. The exact spelling wins where names differ only in case."""

    def __init__(self, kind: str, items: Iterable[tuple[str, T]]) -> None:
        self.kind = kind
        self.exact = dict(items)
        self._close: dict[str, list[str]] = {}
        self._unknown: dict[str, str] = {}
        self._near: dict[str, bool] = {}
        for name in self.exact:
            self._close.setdefault(_loose(name), []).append(name)

    @cached_property
    def hold_separators(self) -> bool:
        """Whether a name could be taken for a list."""
        return any(map(_SEPARATOR.search, self._close))

    def get(self, text: str) -> T | None:
        if text in self.exact:
            return self.exact[text]
        close = self._close.get(_loose(text), [])
        return self.exact[close[0]] if len(close) == 1 else None

    def __contains__(self, text: str) -> bool:
        return self.get(text) is not None

    def find(self, text: str) -> T:
        found = self.get(text)
        if found is None:
            raise self.unknown(text)
        return found

    def has_near(self, text: str) -> bool:
        """Whether an unknown name may be a slip for one of these."""
        if text not in self._near:
            self._near[text] = nearest(text, self.exact) is not None
        return self._near[text]

    def unknown(self, text: str) -> CellError:
        if text not in self._unknown:
            self._unknown[text] = f"unknown {self.kind} {quote(text)}{hint(text, self.exact)}"
        return UnknownName(self._unknown[text])


def nearest(text: str, names: Iterable[str]) -> str | None:
    """The name that the text is most like, if it is much like any."""
    folded = {fold(name): name for name in names}
    close = difflib.get_close_matches(fold(text)[:100], folded, n=1)
    return folded[close[0]] if close else None


def suggestion(text: str, names: Iterable[str]) -> str:
    """The end of a message that asks whether the nearest name was meant, or ""."""
    near = nearest(text, names)
    return "" if near is None else f"; did you mean {quote(near)}?"


def hint(text: str, names: Iterable[str]) -> str:
    """The end of a message about an unknown name."""
    folded = {fold(name): name for name in names}
    if suggested := suggestion(text, folded.values()):
        return suggested
    if 0 < len(folded) <= 8:
        return "; expected " + " or ".join(map(quote, folded.values()))
    return ""


def is_slip(typed: str, name: str) -> bool:
    """Whether a word is so near a name that it can hardly mean anything else."""
    typed, name = fold(typed), fold(name)
    if typed == name or len(name) < 3 or re.findall(r"\d+", typed) != re.findall(r"\d+", name):
        return False
    return _within(typed, name, 2 if len(name) >= 8 else 1)


def _within(a: str, b: str, edits: int) -> bool:
    """An edit adds, drops or changes a letter, or swaps two."""
    if a == b:
        return True
    if edits == 0 or abs(len(a) - len(b)) > edits:
        return False
    same = next((i for i, (x, y) in enumerate(zip(a, b, strict=False)) if x != y), None)
    if same is None:
        return True
    a, b = a[same:], b[same:]
    rests = [(a[1:], b), (a, b[1:]), (a[1:], b[1:])]
    if a[:2] == b[1::-1]:
        rests.append((a[2:], b[2:]))
    return any(_within(x, y, edits - 1) for x, y in rests)


def split_list(text: str, known: Callable[[str], bool] | None) -> list[str]:
    """The items of a cell. A known name stays whole even with a comma in it (`Diaz, Ana`)."""
    if known is None:
        return [
            item for part in _SEPARATOR.split(text.replace("\n", ",")) if (item := part.strip())
        ]
    items = []
    for line in text.split("\n"):
        cuts = [-1, *(cut.start() for cut in _SEPARATOR.finditer(line)), len(line)]
        at = 0
        while at < len(cuts) - 1:
            for end in range(min(at + 3, len(cuts) - 1), at, -1):
                item = line[cuts[at] + 1 : cuts[end]].strip()
                if end == at + 1 or known(item):
                    break
            items.append(item)
            at = end
    return [item for item in items if item]
