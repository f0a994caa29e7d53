import re
from pathlib import Path

import pytest

from rostergen.errors import InputError
from rostergen.lang import grammar, parse_spec, read_spec
from rostergen.lang.expr import Shifts
from rostergen.lang.names import BUILT_IN_SELECTORS, quote
from rostergen.lang.spec import BUILT_IN_RULES

DOCS = Path(__file__).parents[2] / "docs"
PAGES = "language.md", "across.md", "leave.md", "windows.md", "repetition.md"
MANUAL = "".join((DOCS / page).read_text("utf-8") for page in PAGES)
SMALL = "shift Nætter 22:00 to 07:00 # é\nrule 夜: count Nætter <= 3\n  costs 2 each\n"

USES_OF_A_NAME = """\
shift {0} 07:00 to 15:00
shift other 15:00 to 23:00
shifts couple = {0} or other
role {0}
staff {0}: int
onstretch {{ {1}: starts shift is {0}, then {1} or last.type = {0} }}
rule {0} for staff has {0}: count {0} <= staff.{0}
rule r1: count days {0} as {0} on Sat per week <= 1
rule r2: after 2 or more {0}, run of {0} or other in 1..2
rule r3: after {0} then not {0}, always {0}
rule r4: on each shift {0} on Sun, people <= 1
rule r5: count weekends with {0} <= 1
rule r6: onstretch.{1}
"""


@pytest.mark.parametrize("block", re.findall(r"```rdl\n(.*?)```", MANUAL, re.DOTALL))
def test_specs_of_the_manual(block):
    written = {rule.family or rule.name for rule in parse_spec(block).rules}
    assert len(written) == block.count("\nrule ")


def test_message_of_the_manual():
    with pytest.raises(InputError) as caught:
        parse_spec("shift Night\n\n\nrule nights: count Nihgt <= 4", "ward.rdl")
    assert f"```text\n{caught.value}\n```" in MANUAL


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(tmp_path, encoding, line_end):
    path = tmp_path / "ward.rdl"
    path.write_bytes(SMALL.replace("\n", line_end).encode(encoding))
    assert read_spec(path) == parse_spec(SMALL, path)


def test_missing_file(tmp_path):
    with pytest.raises(InputError, match=r"absent\.rdl"):
        read_spec(tmp_path / "absent.rdl")


def test_every_name_works_as_quote_writes_it():
    terminals = grammar.load_parser().terminals
    keywords = {t.pattern.value for t in terminals if t.pattern.value.isalpha()}
    names = {"D", "N", "e1", "8", "8h", "int", "while", "夜勤", "रात्रि", "a b", 'a"b', "#", "*/"}
    for name in sorted((keywords | names) - {*BUILT_IN_SELECTORS, *BUILT_IN_RULES, "from"}):
        attribute = "x" if name in ("days", "paid", "start", "end") else name
        spec = parse_spec(USES_OF_A_NAME.format(quote(name), quote(attribute)))
        assert spec.shifts[0].name == spec.rules[0].name == name
        assert spec.rules[0].body.measure.selector == Shifts(frozenset([0]))


def test_a_declared_name_needs_no_quotes_beside_later_keywords():
    # Each of these words can now stand where the first release had a name.
    words = "leave rest that each same repay avoid day without whole define standby month by"
    for word in words.split():
        compared = "shift.type = rest" if word == "rest" else f"{word} = shift.type"
        text = f"""shift {word} 07:00 to 15:00
shift other 22:00 to 07:00
days {word} = Mon
rule a: after {word}, rest >= 11h
rule b: never {word} on {word} then {word}
rule c: {compared}
rule d: count weekends with {word} <= 1
rule e: count {word} <= 1
"""
        quoted = text.replace(f" {word} ", f' "{word}" ').replace(f"r {word},", f'r "{word}",')
        quoted = quoted.replace(f"then {word}", f'then "{word}"').replace('"rest" >=', "rest >=")
        plain, safe = ([rule.body for rule in parse_spec(t).rules] for t in (text, quoted))
        assert plain == safe
        assert plain[-1].measure.selector == Shifts(frozenset([0]))


def test_keywords_need_no_quotes_where_they_cannot_stand():
    spec = parse_spec("shift on\nshift rest\nrule count: never on on Sat then rest or on")
    assert spec.rules[0].body.given[1] == Shifts(frozenset([0, 1]))


def test_composed_and_decomposed_letters_are_one_name():
    assert parse_spec("shift Soire\u0301e\nrule r: count Soir\u00e9e <= 1").rules


def test_layout():
    spec = parse_spec(
        """
        rule r: line.a + line.b   # before what it reads

            # a comment between the lines
            <= 3
        line {
            a: sum onstretch.days
                + 1
            b: sum 1; c: a;
        }
        shift D
        """
    )
    assert (spec.rules[0].line, spec.rules[0].text) == (2, "rule r: line.a + line.b <= 3")


def test_name_of_the_model():
    assert parse_spec("shift D", "some/where/east.rdl").name == "east"
    assert parse_spec("shift D").name == "spec"
    assert parse_spec('problem "Ward 7"\nshift D', "east.rdl").name == "Ward 7"


def test_kept_tables_are_used_and_a_damaged_copy_is_replaced(tmp_path, monkeypatch):
    monkeypatch.setattr(grammar, "cache_folder", lambda: tmp_path)
    load = grammar.load_parser.__wrapped__
    assert load().source_path != "<deserialized>"
    (kept,) = tmp_path.glob("*/*")
    kept.write_bytes(kept.read_bytes()[:100])
    assert load().source_path != "<deserialized>"
    assert load().source_path == "<deserialized>"
