"""Text files, decoded as people save them."""

import codecs
import contextlib
import os
import re
from collections.abc import Iterable

from rostergen.errors import InputError

MAX_BYTES = 50_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = (
    *(f"cp{number}" for number in (*range(1250, 1259), 874, 932, 936, 949, 950, 850)),
    "mac_roman",
)
# Icelandic is left out because Turkish text, misread as Western, looks just like it.
_WESTERN_ALPHABETS = (
    "àâæçéèêëîïôœùûüÿ",
    "äöüßé",
    "æøåé",
    "åäöéšž",
    "áéíóúñüïçàèòªº",
    "áâãàçéêíóôõú",
    "àèéìòù",
    "áéíóúëïöü",
)
_PUNCTUATION = re.compile("[\xa0\xad\xb4\xd7\u2018\u2019\u2013—“”„«»…•·€°§½]")
_WORD = re.compile(r"[A-Za-z\x80-\U0010ffff]+")


def read_text(path: str | os.PathLike[str], encoding: str | None = None) -> str:
    """The text of a file, with `\\n` for every line end. See `decode`."""
    return decode(read_bytes(path), os.fspath(path), encoding)


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    try:
        with open(path, "rb") as file:
            data = file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise InputError(f"{path}: there is no such file") from None
    except IsADirectoryError:
        raise InputError(f"{path}: expected a file, but this is a folder") from None
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{path}: cannot read it: {cause}") from None
    if len(data) > MAX_BYTES:
        raise InputError(f"{path}: the file is larger than the limit of {MAX_BYTES // 10**6} MB")
    return data


def decode(
    data: bytes,
    place: str,
    encoding: str | None = None,
    names: Iterable[str] = (),
    advice: str = "save it as UTF-8",
) -> str:
    """Decode Unicode in any form, or else a legacy code page.

    A file does not say which code page it uses. It is `encoding` if given; or the one in which
    the file spells the expected `names`; or Windows' Western one, if that gives likely words.
    """
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _wide(data)
    try:
        text = data.decode(marked or "utf-8")
    except UnicodeDecodeError as error:
        if marked:
            raise InputError(
                f"{place}: the file starts as {marked.upper()} but is damaged at byte"
                f" {error.start}; save it again"
            ) from None
        text = "\0" if b"\0" in data else _legacy(data, place, encoding, names, advice)
    if "\0" in text.rstrip("\0") or text == "\0":
        raise InputError(f"{place}: this is not a text file")
    return text.lstrip("\ufeff").rstrip("\0\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _wide(data: bytes) -> str | None:
    """UTF-16 without a mark shows in the zero half of its ASCII characters."""
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > min(len(data), 2000) // 8 + 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _legacy(
    data: bytes, place: str, encoding: str | None, names: Iterable[str], advice: str
) -> str:
    if encoding:
        try:
            return data.decode(encoding)
        except (UnicodeError, LookupError):
            raise InputError(f"{place}: the file is neither UTF-8 nor {encoding}") from None
    if expected := _foreign_words(" ".join(names).lower()):
        for page in _CODE_PAGES:
            with contextlib.suppress(UnicodeError):
                if _foreign_words(data.decode(page).lower()).keys() <= expected.keys():
                    return data.decode(page)
    text = data.decode("cp1252", "replace")
    odd = next((word for word in _foreign_words(text) if not _western(word)), None)
    if odd is None:
        return text
    start = text.index(odd)
    sample = data[start : start + min(len(odd), 30)]
    readings = {sample.decode(page, "replace"): page for page in ("cp1251", "cp1250", "cp1252")}
    line = data.count(b"\n", 0, start) + 1
    shown = ", ".join(f"{reading!r} in {page}" for reading, page in reversed(readings.items()))
    raise InputError(
        f"{place}:{line}: the file is not UTF-8, and its encoding is unclear"
        f" (a word here reads {shown}); {advice}"
    )


def _foreign_words(text: str) -> dict[str, None]:
    return dict.fromkeys(word for word in _WORD.findall(text) if not word.isascii())


def _western(word: str) -> bool:
    if re.search(r"[^A-Za-z\xa0]{4}", word):
        return False
    for part in _PUNCTUATION.split(word):
        letters = {letter.lower() for letter in part if not letter.isascii()}
        if part == "£" or not letters:
            continue
        if re.search(r"[^A-Za-z]{3}|^[^A-Za-z]{2}$|[a-z][À-ÞŠŽŒŸ]", part):
            return False
        if not any(letters <= set(alphabet) for alphabet in _WESTERN_ALPHABETS):
            return False
    return True
