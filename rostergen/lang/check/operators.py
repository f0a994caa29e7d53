"""The types that each operator takes and gives."""

from dataclasses import replace
from fractions import Fraction

from rostergen.lang import capacity
from rostergen.lang.check.literals import in_range
from rostergen.lang.check.typed import (
    DESCRIPTIONS,
    NUMBERS,
    Typed,
    constant,
    expect,
    storable,
    unify,
)
from rostergen.lang.evaluate import evaluate
from rostergen.lang.expected import too_deep
from rostergen.lang.expr import Const, Op, Type
from rostergen.lang.mistakes import Mistake
from rostergen.lang.syntax import Node

ORDER = ("<", "<=", ">", ">=")


def apply(name: str, args: list[Typed], at: Node) -> Typed:
    kind, args = _signature(name, args, at)
    # The parts that decide which value is taken, but are not themselves part of it.
    values = args[1:] if name in ("if", "lookup") else args
    reads = {entity: node for arg in reversed(args) for entity, node in arg.reads.items()}

    if any(arg.entities for arg in args):
        if name in ("/", "round"):
            advice = "`div` divides attributes, and rounds down"
            raise Mistake(at, f"`{name}` is for columns and constants only", advice)
        args = [storable(never_blank_condition(arg)) for arg in args]
    if name in ("/", "div", "mod") and args[1].value == 0:
        raise Mistake(args[1].node, "this divides by zero")

    expr = Op(name, tuple(arg.expr for arg in args), kind)
    if all(isinstance(arg.expr, Const) for arg in args):
        value = evaluate(expr, lambda leaf: None)
        if isinstance(value, int | Fraction) and kind is not Type.BOOL:
            value = in_range(value + 0, at)  # adding turns a condition into 0 or 1
        return replace(constant(value, kind, at), reads=reads)

    terms, depth = 1 + sum(arg.terms for arg in args), 1 + max(arg.depth for arg in args)
    if depth > capacity.NESTING:
        raise too_deep(at)
    if terms > capacity.EXPRESSION_TERMS:
        limit = f"{capacity.EXPRESSION_TERMS:,}"
        raise Mistake(at, f"with its formulas written out, this has more than {limit} terms")
    is_test = name in (*ORDER, "=", "!=", "and", "or", "not")
    blanks = (arg.blank for arg in (args[1:] if name == "if" else args) if arg.blank)
    return Typed(
        expr,
        at,
        reads,
        blank=None if is_test else next(blanks, None),
        whole=is_test
        or name in ("round", "div")
        or (name != "/" and all(value.whole for value in values)),
        zero=kind is Type.INT and _is_zero(name, values),
        terms=terms,
        depth=depth,
    )


def never_blank_condition(typed: Typed) -> Typed:
    """A blank fails as a condition. Saying so here spares later stages from knowing."""
    if typed.type is Type.BOOL and typed.blank:
        return apply("=", [typed, constant(True, Type.BOOL, typed.node)], typed.node)
    return typed


def _is_zero(name: str, values: list[Typed]) -> bool:
    """Whether the result is still as free to be a duration as a plain 0."""
    if name == "*":
        return any(value.zero for value in values)
    if name == "div":
        return values[0].zero and values[1].type is not Type.DURATION
    return all(value.zero for value in values)


def _signature(name: str, args: list[Typed], at: Node) -> tuple[Type, list[Typed]]:
    beside = f"for `{'-' if name == 'neg' else name}`"
    if name in ("and", "or", "not"):
        return Type.BOOL, [expect(arg, Type.BOOL, beside) for arg in args]
    if name == "if":
        kind, branches = unify(args[1:], "like the other branch")
        return kind, [expect(args[0], Type.BOOL, "after `if`"), *branches]
    if name == "lookup":
        if args[0].type not in (Type.SHIFT, Type.ROLE, Type.WEEKDAY):
            expect(args[0], Type.INT, "as the position")
        kind, entries = unify(args[1:], "like the other entries")
        return kind, [args[0], *entries]
    if name in ("=", "!=", *ORDER):
        kind, args = unify(args, "to compare with")
        ordered = kind in (*NUMBERS, Type.DURATION, Type.WEEKDAY)
        if kind is Type.PEOPLE or (name in ORDER and not ordered):
            raise Mistake(at, f"`{name}` cannot compare {DESCRIPTIONS[kind]}")
        return Type.BOOL, args

    args = [arg if arg.type is Type.DURATION else expect(arg, Type.NUMBER, beside) for arg in args]
    times = [arg.type is Type.DURATION for arg in args]
    if name == "*" and any(times):
        if all(times):
            raise Mistake(at, "two durations cannot be multiplied", "`X div 1h` gives whole hours")
        return Type.DURATION, args
    if name in ("/", "div"):
        if times == [True, False]:
            return Type.DURATION, args
        return (Type.NUMBER if name == "/" else Type.INT), unify(args, beside)[1]
    kind, args = unify(args, beside)
    if kind is Type.BOOL or (kind is Type.NUMBER and name == "round"):
        return Type.INT, args
    return kind, args
