from fractions import Fraction

import pytest

from rostergen.data.cells.numbers import Numbers, read_bool
from rostergen.data.faults import CellError


@pytest.mark.parametrize(
    ("value", "texts"),
    [
        (Fraction(5, 2), ["2.5", "2,5", "+2.50", "250%", "5/2", "2,5000"]),
        (Fraction(2469, 2), ["1,234.5", "1.234,5", "1 234,5", "1'234.5", "1.2345e3"]),
        (Fraction(-1, 8), ["-0.125", "\u22120,125", "-.125"]),
        (1_000_000, ["1,000,000", "1.000.000", "1E+06"]),
    ],
)
def test_numbers(value, texts):
    assert {Numbers(point).number(text) for text in texts for point in (True, False)} == {value}


def test_three_digits_after_one_mark_are_ambiguous():
    assert Numbers(decimal_point=True).number("1.250") == Fraction(5, 4)
    for point, text in [(True, "1,250"), (False, "1,250"), (False, "1.250")]:
        with pytest.raises(CellError, match=r"ambiguous.*write 1250 or"):
            Numbers(point).number(text)


@pytest.mark.parametrize(
    "text", ["7h30", "7.5h", "7,5 H", "450min", "7:30", "07:30:00", "7.5", "7 hours 30 minutes"]
)
def test_durations(text):
    assert (Numbers().duration(text), Numbers().duration("-" + text)) == (450, -450)


@pytest.mark.parametrize(
    ("kind", "text", "cause"),
    [
        ("number", "nan", "expected a number"),
        ("number", "1/0", "expected a number"),
        ("number", "1,2,3", "expected a number"),
        ("number", "1e99", "too large"),
        ("whole", "2.5", "whole number"),
        ("count", "-1", "negative"),
        ("weight", "-0.5", "negative"),
        ("duration", "7h90", "expected a duration"),
        ("duration", "h", "expected a duration"),
    ],
)
def test_refusals(kind, text, cause):
    with pytest.raises(CellError, match=cause):
        getattr(Numbers(), kind)(text)


def test_yes_and_no():
    assert [read_bool(text) for text in ("Yes", "TRUE", "x", "0", "No")] == [1, 1, 1, 0, 0]
    with pytest.raises(CellError, match="yes or no"):
        read_bool("maybe")
