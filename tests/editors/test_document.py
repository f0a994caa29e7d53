"""In these specs, | marks the cursor."""

import re
from pathlib import Path

import pytest

from rostergen.editors.document import Document
from rostergen.editors.hover import hover_text
from rostergen.editors.names import fitting, name_at, word_at

ROOT = Path(__file__).parents[2]

WARD = """\
shift Day 07:00 to 15:00
shift Night 22:00 to 07:00
shift "Long day" 07:00 to 20:00
shifts Light = Day or "Long day"
role Head, Day
site North
days holiday
staff hours: duration  # for the period
staff most for each shift: int = 9
onstretch { hours: sum shift.paid }
rule turn: never Night then Day
"""


def at(line):
    text = WARD + line
    return Document(text.replace("|", "")), text.index("|")


def offered(line):
    document, offset = at(line)
    names, keywords = fitting(document, word_at(document.text, offset).start)
    return {name.text for name in names} | keywords


@pytest.mark.parametrize(
    ("line", "some", "none"),
    [
        ("|", "rule shift staff onstretch", "Night count"),
        ("rule r: |", "count never run onstretch", "rule holiday"),
        ("rule r: count Ni|", "Night Light work weekends", "Head holiday hours costs"),
        ("rule r: count Night |", "as at on per", "Night rule"),
        ("rule r: count Night as |", "Head", "Night North"),
        ("rule r: count Night at |", "North", "Head"),
        ("rule r: count Night on (Fri or |", "holiday Sun weekend", "Night"),
        ("rule r: count Night <= 2\n    |", "costs", "rule"),
        ("rule r: count Night <= staff.|", "hours most contract", "weeks Night"),
        ("rule r: onstretch.|", "hours days at_end", "most"),
        ("rule r: shift.start - last.|", "start paid", "hours"),
        ("line { worst: starts 0, then max(|", "worst workstretch", "hours"),
        ("line {\n  a: sum 1\n  b: |", "starts sum a", "rule"),
        ("staff agency: |", "bool int optional", "Night"),
        ("priority 1: cover, |", "turn requests", "Night"),
        ("rule r: each group of |", "turn", "Night"),
    ],
)
def test_completion_offers_what_fits(line, some, none):
    assert offered(line) >= set(some.split())
    assert not offered(line) & set(none.split())


@pytest.mark.parametrize("line", ["rule |", "# count |", "rule r: count # a|", "rule r: <= |"])
def test_nothing_is_offered_for_a_new_name_in_a_comment_or_after_a_mistake(line):
    assert not offered(line)


@pytest.mark.parametrize(
    ("line", "declared_on"),
    [
        ("rule r: count Da|y as Day <= 1", 1),
        ("rule r: count Day as |Day <= 1", 5),
        ('rule r: count "Long d|ay" <= 1', 3),
        ("rule r: count Night on holiday| <= 1", 7),
        ("rule r: onstretch.hours <= staff.ho|urs", 8),
        ("rule r: onstretch.ho|urs <= staff.hours", 10),
        ("rule r: count Night <= staff.most_N|ight", 9),
        ("priority 1: tu|rn", 11),
        ("rule r: count Ni|ght <=", 2),
        ("shift rest\nrule r: re|st between shifts >= 11h", None),
        ("rule r: count wo|rk <= 1", None),
        ("# Ni|ght", None),
    ],
)
def test_a_name_leads_to_the_declaration_of_its_kind(line, declared_on):
    document, offset = at(line)
    name = name_at(document, offset)
    assert (name and name.place and document.line_of(name.place)) == declared_on


@pytest.mark.parametrize(
    ("line", "parts"),
    [
        (
            "rule r: co|unt Night per week <= 2 costs 20 each",
            ["number of `Night` in each calendar week", "**soft**", "| lower | it has only a max"],
        ),
        ("rule r: |count Night >= 2", ["over the period", "**hard**", "| higher |"]),
        (
            "rule |r for staff has lead: run of work in 2..5 costs 7 over",
            ["`staff has lead`", "any size costs `7`", "Below the minimum it is **hard**"],
        ),
        ("rule r|: on each day, people <= 2", ["On each day", "rows of the master"]),
        ("rule |r for each shift: count that shift <= 3", ["`r_Day`, `r_Night` and"]),
        ("priority 1: tu|rn", ["**turn**", "`Night then Day`"]),
        ("rule r: paid time <= staff.ho|urs", ["```rdl\nstaff hours: duration\n```"]),
        ("rule |r: count Night <= 2\nrule s: count Nihgt <= 1\nrule t: ", ["| lower |"]),
    ],
)
def test_hover_explains_a_rule_or_shows_a_declaration(line, parts):
    text = hover_text(*at(line))
    assert [part for part in parts if part not in text] == []


def test_a_rule_with_a_mistake_is_not_explained():
    assert hover_text(*at("rule |r: count Nihgt <= 2")) is None


def test_every_rule_in_the_manual_is_explained():
    explained = 0
    for page in ROOT.glob("docs/*.md"):
        specs = re.findall(r"^```rdl\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)
        for spec in specs:
            # A cookbook's recipes use the shifts of its first block.
            document = Document(spec if re.search("(?m)^shift Night", spec) else specs[0] + spec)
            lines = {rule.line for rule in document.spec.rules} if document.spec else ()
            for rule in (s for s in document.statements if document.line_of(s) in lines):
                assert "**Dominance**" in hover_text(document, rule.parts[0].start)
                explained += 1
    assert explained > 100


def test_a_spec_can_be_asked_about_at_every_stage_of_typing_it():
    whole = 'shift A\nline { a: sum 1\n  b: max(a, 2) }\nrule r: count "A" on Sat <= 2 costs 5\n'
    for end in range(len(whole) + 1):
        document = Document(whole[:end])
        fitting(document, word_at(document.text, end).start)
        hover_text(document, end)
        assert all(0 <= mistake.at.start <= end for mistake in document.mistakes)
    assert not document.mistakes


@pytest.mark.parametrize(
    ("text", "count"), [("? \n" * 50, 21), ("#" * 250_001, 1)], ids=["odd", "long"]
)
def test_a_hopeless_text_gets_a_few_mistakes(text, count):
    assert len(Document(text).mistakes) == count


def test_flexible_shifts_and_activities_are_explained_and_offered():
    flexible = "shift Fl|ex between 06:00 and 14:00, lasting 6h..8h, every 1h"
    assert "among 6 timings" in hover_text(*at(flexible))
    declared = "activity Till, Desk, at least 1h, needs cash\nrule r: cover workload of "
    assert "`cash` can spend part of a shift on `Desk`" in hover_text(*at(f"{declared}De|sk"))
    assert offered(f"{declared}Till or |") == {"Till", "Desk"}
