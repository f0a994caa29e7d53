from fractions import Fraction

import pytest

from rostergen.lang.evaluate import evaluate
from rostergen.lang.expr import Column, Const, Op, Type


def value(name, *args):
    return evaluate(Op(name, tuple(Const(arg, Type.INT) for arg in args), Type.INT), None)


@pytest.mark.parametrize(
    ("name", "args", "expected"),
    [
        ("div", (-7, 2), -4),
        ("mod", (-7, 2), 1),
        ("mod", (7, -2), -1),
        ("/", (7, 2), Fraction(7, 2)),
        ("/", (8, 2), 4),
        ("round", (Fraction(5, 2),), 3),
        ("round", (Fraction(-5, 2),), -2),
        ("+", (True, True), 2),
        ("max", (True, 0), 1),
        ("lookup", (-3, 10, 20, 30), 10),
        ("lookup", (1, 10, 20, 30), 20),
        ("lookup", (9, 10, 20, 30), 30),
        ("=", ("Night", "NIGHT"), True),
        ("+", (None, 1), None),
        ("min", (None, 1), None),
        ("lookup", (None, 1), None),
        ("=", (None, None), False),
        ("!=", (None, "a"), True),
        ("<", (None, 1), False),
        (">=", (None, 1), False),
        ("not", (None,), True),
        ("if", (None, 1, 2), 2),
    ],
)
def test_operator(name, args, expected):
    result = value(name, *args)
    assert (result, type(result)) == (expected, type(expected))


def test_only_what_is_needed_is_evaluated():
    yes, no = Const(True, Type.BOOL), Const(False, Type.BOOL)
    unread = Column("staff", "unread", Type.BOOL)
    read = []
    for name, args in [("and", (no, unread)), ("or", (yes, unread)), ("if", (yes, no, unread))]:
        evaluate(Op(name, args, Type.BOOL), read.append)
    assert read == []


@pytest.mark.parametrize("name", ["/", "div", "mod"])
def test_division_by_zero_is_left_to_the_caller(name):
    with pytest.raises(ZeroDivisionError):
        value(name, 1, 0)
