"""The columns, facts and attributes that every spec has."""

import functools

from rostergen.lang.expr import AttributeRef, Const, Expr, Fact, Op, Stage, Type
from rostergen.lang.spec import Attribute

COLUMNS = {
    "staff": {"name": Type.TEXT, "contract": Type.TEXT},
    "period": {"days": Type.INT, "weeks": Type.NUMBER},
}

_SHIFT_FACTS = {
    "type": Type.SHIFT,
    "role": Type.ROLE,
    "start": Type.DURATION,
    "end": Type.DURATION,
    "length": Type.DURATION,
    "paid": Type.DURATION,
    "day": Type.INT,
    "weekday": Type.WEEKDAY,
    "week": Type.INT,
    "past": Type.BOOL,
}

FACTS = {
    "shift": _SHIFT_FACTS,
    "last": _SHIFT_FACTS,
    "day": {
        "number": Type.INT,
        "weekday": Type.WEEKDAY,
        "week": Type.INT,
        "past": Type.BOOL,
        "worked": Type.BOOL,
        "shifts": Type.INT,
        "paid": Type.DURATION,
    },
}

NEED_CLOCK_TIMES = ("start", "end", "length")
EDGES = {"at_start": "start", "at_end": "end"}


@functools.cache
def names(block: str) -> tuple[str, ...]:
    if block in ("onstretch", "offstretch"):
        return (*(a.name for a in stretch_attributes(1) if a.stage.value == block), *EDGES)
    return ("days",) if block == "workstretch" else tuple(FACTS.get(block, ()))


def stretch_attributes(shifts_a_day: int) -> list[Attribute]:
    """Written as a user would write them, so that later stages need not know them."""
    one = Const(1, Type.INT)
    day, number = Fact("shift", "day", Type.INT), Fact("day", "number", Type.INT)
    paid, start, end = (Fact("shift", name, Type.DURATION) for name in ("paid", "start", "end"))
    new_day = Op("-", (day, Fact("last", "day", Type.INT)), Type.INT) if shifts_a_day > 1 else one
    return [
        _added(Stage.ON, "days", one, new_day),
        _added(Stage.ON, "shifts", one, one),
        _added(Stage.ON, "paid", paid, paid),
        _first(Stage.ON, "first_day", day),
        _latest(Stage.ON, "last_day", day),
        _first(Stage.ON, "start", start),
        _latest(Stage.ON, "end", end),
        _added(Stage.OFF, "days", one, one),
        _first(Stage.OFF, "first_day", number),
        _latest(Stage.OFF, "last_day", number),
    ]


def _added(stage: Stage, name: str, first: Expr, later: Expr) -> Attribute:
    then = Op("+", (AttributeRef(stage, name, first.type), later), first.type)
    return Attribute(stage, name, first.type, first, then, line=0)


def _first(stage: Stage, name: str, value: Expr) -> Attribute:
    return Attribute(stage, name, value.type, value, AttributeRef(stage, name, value.type), line=0)


def _latest(stage: Stage, name: str, value: Expr) -> Attribute:
    return Attribute(stage, name, value.type, value, value, line=0)
