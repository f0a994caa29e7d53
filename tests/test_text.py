import codecs

import pytest

from rostergen.errors import InputError
from rostergen.text import MAX_BYTES, decode, read_text

NAMES = "name\nChloé Müller\nЮлия\n夜勤\n"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_unicode_in_any_form(encoding, line_end):
    assert decode(NAMES.replace("\n", line_end).encode(encoding), "f") == NAMES


def test_western_code_page():
    text = "Chloé, Søren, Jürgen Weiß, João, Väinö Määttä, Núñez, O\u2019Neil \u2013 5 €"
    assert decode(text.encode("cp1252"), "f") == text


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Юлия", "cp1251"),
        ("Łukasz", "cp1250"),
        ("Dvořák", "cp1250"),
        ("Ayşe", "cp1254"),
        ("Νίκος", "cp1253"),
        ("田中", "cp932"),
        ("Chloé", "mac_roman"),
        ("Chloé", "cp850"),
    ],
)
def test_other_code_pages_are_never_guessed(name, encoding):
    text = f"employee\n{name}\n"
    data = text.encode(encoding)
    with pytest.raises(InputError, match=r"f:2: .*encoding is unclear"):
        decode(data, "f")
    assert decode(data, "f", encoding) == text
    assert decode(data, "f", names=["Ana", name]) == text


@pytest.mark.parametrize(
    ("data", "cause"),
    [(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"), (codecs.BOM_UTF8 + b"\xe9", "damaged")],
)
def test_what_is_not_text(data, cause):
    with pytest.raises(InputError, match=cause):
        decode(data, "f")


def test_files_that_cannot_be_read(tmp_path):
    with open(tmp_path / "large", "wb") as file:
        file.truncate(MAX_BYTES + 1)
    for name, cause in [("none", "no such file"), (".", "a folder"), ("large", "limit of 50 MB")]:
        with pytest.raises(InputError, match=cause):
            read_text(tmp_path / name)
