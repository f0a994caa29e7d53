import datetime

import pytest

from rostergen.lang.cycles import days_to_tell
from rostergen.lang.expr import Column, Off, Shifts, Type
from rostergen.lang.rules import Cycle, GroupSize

CYCLE = "\nrule c: repeat 2 work then off"


def test_cycle(rule):
    night, group = Shifts(frozenset([2])), Column("staff", "spare", Type.INT)
    assert rule("repeat 2 Night then off, from 2027-01-04, in group staff.spare").body == Cycle(
        (night, night, Off()), group, datetime.date(2027, 1, 4)
    )


def test_limits_on_groups_keep_their_place_before_the_cycle(spec):
    rules = spec(
        "rule a: each group of c in 1..2\nrule b: group 3 of c <= period.cap" + CYCLE
    ).rules
    assert [rule.body for rule in rules[:2]] == [GroupSize("c"), GroupSize("c", 3)]


@pytest.mark.parametrize(
    ("pattern", "days"),
    [
        ("6 work then 3 off", 3),
        ("Early then Late then off", 1),
        ("2 off then 5 work", 5),
        ("work then off then work then off", None),
        ("5 work then 2 any", None),
    ],
)
def test_days_that_tell_the_groups_apart(spec, pattern, days):
    checked = spec(f"rule c: repeat {pattern}")
    assert days_to_tell(checked.rules[0].body.steps, checked) == days


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("repeat 5..6 work then off", "a cycle has a fixed length"),
        ("repeat 4 on then 2 off", "any shift, write `work`"),
        ("repeat work then off, in group 3", "the groups 1 to 2"),
        ("repeat work then off, in group staff.part", "a whole number as the group"),
        ("repeat work then off, in group 1, in group 2", "already has one"),
        ("repeat work then off, from 2027-02-30", "not a date"),
        ("each group of cylce <= 1\nrule cycle: repeat work then off", "did you mean `cycle`?"),
        ("each group of r <= 1", "no `repeat` rule called `r`"),
        ("group 4 of c <= 1" + CYCLE, "from 1 to 3"),
        ("each group of c <= staff.n" + CYCLE, "cannot read staff columns"),
        ("each group of c <= 1 costs 5" + CYCLE, "write `costs 10 each`"),
        ("each group of c <= 1\nrule c: repeat work then any", "can fit two groups of `c`"),
    ],
)
def test_refusal(refusal, text, words):
    assert words in refusal(f"rule r: {text}")


@pytest.mark.parametrize("cycle", ["repeat Nihgt then off", "repeat 6 work 3 off"])
def test_a_faulty_cycle_is_reported_once(refusal, cycle):
    assert refusal(f"rule r: each group of c <= 1\nrule c: {cycle}").count("<spec>:") == 1
