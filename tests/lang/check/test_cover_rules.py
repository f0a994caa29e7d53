import pytest

from rostergen.errors import InputError
from rostergen.lang import parse_spec
from rostergen.lang.expr import Column, Const, Type
from rostergen.lang.rules import CoverWorkload

TWENTY, QUARTER = Const(20, Type.INT), Const(15, Type.DURATION)


@pytest.mark.parametrize(
    ("parts", "body"),
    [
        ("", CoverWorkload()),
        ("plus 20%", CoverWorkload(TWENTY)),
        ("15min late", CoverWorkload(late=QUARTER)),
        (
            "plus period.cap% or 15min late",
            CoverWorkload(Column("period", "cap", Type.INT), QUARTER),
        ),
    ],
)
def test_workload(rule, parts, body):
    checked = rule(f"cover workload {parts} costs 10 an hour")
    assert (checked.body, checked.over.step) == (body, 60)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("r: cover workload costs 10", "write `costs 10 an hour`"),
        ("r: cover workload costs 10 each", "write `costs 10 an hour`"),
        ("r: cover workload costs 10 an hour up to 50", "priced by the hour"),
        ("r: cover workload costs staff.n an hour", "cannot read staff columns"),
        ("r: cover workload plus 20 costs 1 an hour", "add `%` before it"),
        ("r: cover workload plus staff.n%", "cannot read staff columns"),
        ("r: cover workload plus -5%", "from 0 to 1,000%"),
        ("r: cover workload 7min late", "a multiple of 5min"),
        ("r: cover workload 15 late", "add a unit"),
        ("r: cover worklaod", "did you mean `workload`?"),
        ("r for staff.n > 1: cover workload", "takes no `for`"),
        ("r: cover tasks costs 100", "write `costs 100 each`"),
        ("r: cover tasks costs 5 an hour", "not missed by an amount of time"),
        ("r: cover tasks\nrule s: cover tasks", "already covers tasks"),
    ],
)
def test_refusal(refusal, text, words):
    assert words in refusal(f"rule {text}")


def test_some_shift_needs_clock_times():
    with pytest.raises(InputError, match="only a shift with clock times"):
        parse_spec("shift Day\nrule r: cover tasks")
