"""An expression on its way through the checker, with what is known about it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from rostergen.lang.expr import Const, Expr, Type, Value
from rostergen.lang.mistakes import Mistake
from rostergen.lang.syntax import Node

NUMBERS = (Type.INT, Type.NUMBER, Type.BOOL)
TABLES = ("staff", "period")

DESCRIPTIONS = {
    Type.INT: "a whole number",
    Type.NUMBER: "a decimal number",
    Type.DURATION: "a duration",
    Type.BOOL: "a condition",
    Type.TEXT: "text",
    Type.PEOPLE: "a list of people",
    Type.SHIFT: "a shift",
    Type.ROLE: "a role",
    Type.WEEKDAY: "a weekday",
}


@dataclass(frozen=True)
class Typed:
    expr: Expr
    node: Node
    reads: Mapping[str, Node] = field(default_factory=dict)  # tables and entities, and where
    blank: Node | None = None  # an optional column that can leave it blank
    whole: bool = True  # cannot be a fraction
    zero: bool = False  # a plain 0, which is a number or a duration as needed
    terms: int = 1
    depth: int = 1

    @property
    def type(self) -> Type:
        return self.expr.type

    @property
    def entities(self) -> dict[str, Node]:
        """What it reads of a roster."""
        return {name: at for name, at in self.reads.items() if name not in TABLES}

    @property
    def value(self) -> Value:
        """None unless it is a constant."""
        return self.expr.value if isinstance(self.expr, Const) else None


def constant(value: Value, kind: Type, node: Node) -> Typed:
    whole = getattr(value, "denominator", 1) == 1
    return Typed(Const(value, kind), node, whole=whole, zero=kind is Type.INT and value == 0)


def expect(typed: Typed, wanted: Type, purpose: str = "") -> Typed:
    """NUMBER takes any number or condition, and INT any of those that is whole."""
    if wanted is Type.DURATION and typed.zero:
        return _as_duration(typed)
    if (
        typed.type is wanted
        or (wanted is Type.NUMBER and typed.type in NUMBERS)
        or (wanted is Type.INT and typed.type is Type.BOOL)
    ):
        return typed
    name = "a number" if wanted is Type.NUMBER else DESCRIPTIONS[wanted]
    raise Mistake(
        typed.node,
        f"expected {name}{purpose and ' '}{purpose}, found {DESCRIPTIONS[typed.type]}",
        _conversion(typed, wanted),
    )


def unify(values: list[Typed], purpose: str) -> tuple[Type, list[Typed]]:
    """The type that the values share."""
    types = [value.type for value in values]
    if Type.DURATION in types:
        shared = Type.DURATION
    elif all(kind in NUMBERS for kind in types):
        return next(kind for kind in (Type.NUMBER, Type.INT, Type.BOOL) if kind in types), values
    else:
        shared = Type.NUMBER if types[0] in NUMBERS else types[0]
    return shared, [expect(value, shared, purpose) for value in values]


def columns_only(typed: Typed, what: str) -> Typed:
    for entity, at in typed.entities.items():
        advice = "it can read `staff` and `period` columns"
        raise Mistake(at, f"{what} cannot read `{entity.partition('.')[0]}`", advice)
    return typed


def same_for_all(typed: Typed, what: str) -> Typed:
    if "staff" in typed.reads:
        message = f"{what} cannot read staff columns, since it is the same for everyone"
        raise Mistake(typed.reads["staff"], message, "use a constant or a `period` column")
    return columns_only(typed, what)


def never_blank(typed: Typed, where: str) -> Typed:
    if typed.blank:
        advice = "give the column a default in place of `optional`"
        raise Mistake(typed.blank, f"this may be blank, which has no meaning {where}", advice)
    return typed


def storable(typed: Typed) -> Typed:
    """Whatever meets an attribute has to fit in a 32-bit integer."""
    if typed.type in (Type.TEXT, Type.PEOPLE):
        message = f"{DESCRIPTIONS[typed.type]} cannot be, or depend on, an attribute"
        raise Mistake(typed.node, message, 'compare it first, as in `staff.contract = "night"`')
    if typed.type is Type.NUMBER or not typed.whole:
        message = "this may be a fraction, and attributes work in whole numbers and minutes"
        raise Mistake(typed.node, message, "put it in `round(...)`, or scale both sides up")
    return never_blank(typed, "beside an attribute")


def _as_duration(typed: Typed) -> Typed:
    return replace(typed, expr=replace(typed.expr, type=Type.DURATION), zero=False)


def _conversion(typed: Typed, wanted: Type) -> str | None:
    found = typed.type
    if wanted is Type.DURATION and found in NUMBERS:
        if typed.node.kind == "NUMBER":
            return f"add a unit: `{typed.node.text}h` or `{typed.node.text}min`"
        return "multiply it by `1h` or `1min`, or declare the column as `duration`"
    if wanted in (Type.NUMBER, Type.INT) and found is Type.DURATION:
        return "`X div 1h` counts the whole hours of a duration"
    if wanted is Type.INT and found is Type.NUMBER:
        return "put it in `round(...)`"
    if wanted is Type.BOOL and found is Type.SHIFT:
        return "write `shift is A`, with brackets for several: `shift is (A or B)`"
    if wanted is Type.BOOL and found in (Type.INT, Type.NUMBER, Type.DURATION):
        return "compare it with something, as in `X > 0`"
    if wanted is Type.TEXT:
        return "text stands in double quotes"
    return None
