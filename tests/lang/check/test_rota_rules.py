import pytest

from rostergen.lang import parse_spec
from rostergen.lang.expr import Column, Const, Type
from rostergen.lang.rules import Rotate

FIVE, EIGHT = Const(5, Type.INT), Const(8, Type.INT)


@pytest.mark.parametrize(
    ("text", "body"),
    [
        ("rotate", Rotate()),
        ("rotate over 5 weeks", Rotate(weeks=(FIVE, FIVE))),
        ("rotate over the fewest weeks", Rotate(fewest=True)),
        (
            "rotate over 5..8 weeks by staff.n",
            Rotate(Column("staff", "n", Type.INT), (FIVE, EIGHT), True),
        ),
    ],
)
def test_rotate(rule, text, body):
    assert rule(text).body == body


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("rotate over 0 weeks", "from 1 to 1,000 weeks"),
        ("rotate over 8..5 weeks", "this range is empty"),
        ("rotate over 2.5 weeks", "a whole number"),
        ("rotate over staff.n weeks", "cannot read staff columns"),
        ("rotate over 5 weeks over the fewest weeks", "already has one"),
        ("rotate over 35 days", "weeks"),
    ],
)
def test_refusal(refusal, text, words):
    assert words in refusal(f"rule r: {text}")


def test_the_new_words_can_still_name_shifts():
    text = "shift rotate\nshift the\nshift fewest\nrule a: rotate != shift.type\n"
    spec = parse_spec(text + "rule b: never the then fewest", "old.rdl")
    assert not spec.rules_of(Rotate)


def test_a_cycle_can_last_163_weeks(rule):
    weeks = " then ".join(["5 Early then 2 off"] * 163)
    assert len(rule(f"repeat {weeks}").body.steps) == 1141
