import json
import re
from pathlib import Path

import pytest
from pygments.token import Comment, Error, Keyword, Name, Number, Operator, Punctuation, String

from rostergen.editors.lexer import RdlLexer
from rostergen.editors.textmate import shipped_path, textmate_grammar
from rostergen.lang.grammar import load_parser

ROOT = Path(__file__).parents[2]


def tokens(text):
    return [(word, kind) for kind, word in RdlLexer().get_tokens(text) if word.strip()]


def test_the_shipped_grammar_is_in_step_with_the_lark_grammar():
    shipped = json.loads(shipped_path().read_text("utf-8"))
    assert shipped == textmate_grammar(), "run `python -m rostergen.editors.textmate`"


def test_every_keyword_and_sign_is_highlighted():
    for terminal in load_parser().terminals:
        if terminal.pattern.type == "str":
            text = terminal.pattern.value
            [(word, kind)] = tokens(text)
            assert word == text
            assert kind in Keyword if text.isalpha() else kind in (Operator, Punctuation), text


def test_the_examples_and_the_manual_are_split_where_the_parser_splits_them():
    specs = [path.read_text("utf-8") for path in ROOT.glob("examples/*/*.rdl")]
    for page in ROOT.glob("docs/*.md"):
        specs += re.findall(r"^```rdl\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)
    assert len(specs) > 20
    for spec in specs:
        found = [(word, kind) for word, kind in tokens(spec) if kind not in Comment]
        assert [word for word, _ in found] == list(load_parser().lex(spec))
        assert not any(kind is Error for _, kind in found)


@pytest.mark.parametrize(
    ("text", "word", "kind"),
    [
        ("rule rest: never Late then Early", "rest", Name.Function),
        ("rule r: rest between shifts >= 7h30", "rest", Keyword),
        ("rule r: rest between shifts >= 7h30", "7h30", Number),
        ("shift on 07:00 to 15:00", "on", Name.Class),
        ('shift "A # ""B"""', '"A # ""B"""', String.Double),
        ("rule r: count work <= staff.days", "days", Name.Attribute),
        ("line { total: sum 1 }", "total", Name.Attribute),
        ("rule r: count offé <= 1", "offé", Name),
        ("staff hours: duration", "duration", Keyword.Type),
    ],
)
def test_a_word_is_coloured_by_its_place(text, word, kind):
    assert dict(tokens(text))[word] is kind
