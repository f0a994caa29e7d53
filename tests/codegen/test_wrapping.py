from pathlib import Path

import pytest

from rostergen.codegen import render, translate
from rostergen.codegen.wrapping import WIDTH, wrapped
from rostergen.lang import parse_spec

EXAMPLES = sorted((Path(__file__).parents[2] / "examples").glob("*/*.rdl"))


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_the_examples_fit_and_only_white_space_changes(path, monkeypatch):
    spec = parse_spec(path.read_text("utf-8"))
    fitted = "".join(translate(spec).sources.values())
    monkeypatch.setattr(render, "wrapped", str)
    plain = "".join(translate(spec).sources.values())
    assert max(map(len, fitted.splitlines())) <= WIDTH
    assert "".join(fitted.split()) == "".join(plain.split())


def test_a_line_breaks_at_its_loosest_operator():
    a, b = "a" * 48, "b" * 48
    assert wrapped(f"    if ({a} + 1 > 2 && {b}) return;") == (
        f"    if ({a} + 1 > 2\n        && {b})\n        return;"
    )


def test_comments_and_directives_stay_whole():
    text = f"#define X {'1 + ' * 40}1\n/* {'a, ' * 50}*/\n"
    assert wrapped(text) == text
