"""Checks the blocks of attributes, and infers the type of each one that has a state."""

from collections.abc import Iterable, Iterator
from contextlib import suppress

from rostergen.lang import capacity
from rostergen.lang.check import built_in
from rostergen.lang.check.expressions import BLOCKS, Context, Expressions
from rostergen.lang.check.operators import apply, never_blank_condition
from rostergen.lang.check.typed import Typed, expect, storable, unify
from rostergen.lang.expr import AttributeRef, Expr, Op, Stage, Type
from rostergen.lang.mistakes import AlreadyReported, Mistake, listing
from rostergen.lang.spec import Attribute
from rostergen.lang.syntax import Node

_STRETCHES = ("onstretch", "offstretch", "onstretch.edge", "offstretch.edge")

# What each block reads of its component.
_COMPONENT = {
    "shift": ("shift",),
    "onstretch": ("shift",),
    "offstretch": ("day",),
    "workstretch": _STRETCHES,
    "line": ("workstretch", *_STRETCHES),
    "daily": ("day",),
}


def check_attributes(blocks: list[Node], expressions: Expressions) -> list[Attribute]:
    mistakes = expressions.scope.mistakes
    attributes = built_in.stretch_attributes(expressions.scope.shifts_a_day)
    for attribute in attributes:
        expressions.retype(attribute.stage.value, attribute.name, attribute.type)

    definitions = _declare(blocks, expressions)
    # A block reads only those before it, so their types are settled by the time that it does.
    for block in BLOCKS:
        _infer_types(block, [n for n in definitions[block] if n.kind != "formula"], expressions)
        for node in sorted(definitions[block], key=lambda node: node.kind != "formula"):
            sound = False
            with mistakes.collect():
                if node.kind == "formula":
                    _formula(block, node, expressions)
                else:
                    attributes.append(_attribute(block, node, expressions))
                sound = True
            if not sound:
                expressions.broken.add((block, node.text))
    return attributes


def used(attributes: list[Attribute], roots: Iterable[Expr]) -> tuple[Attribute, ...]:
    """The attributes that the expressions read, directly or through others."""
    by_name = {(attribute.stage, attribute.name): attribute for attribute in attributes}
    reached = set()
    waiting = list(roots)
    while waiting:
        for ref in _refs(waiting.pop()):
            key = (ref.stage, ref.name)
            if key not in reached:
                reached.add(key)
                waiting += [by_name[key].starts, by_name[key].then]
    kept = [attribute for key, attribute in by_name.items() if key in reached]
    return tuple(sorted(kept, key=lambda attribute: list(Stage).index(attribute.stage)))


def _refs(expr: Expr) -> Iterator[AttributeRef]:
    waiting = [expr]
    while waiting:
        match waiting.pop():
            case AttributeRef() as ref:
                yield ref
            case Op(args=args):
                waiting += args


def _declare(blocks: list[Node], expressions: Expressions) -> dict[str, list[Node]]:
    scope = expressions.scope
    definitions: dict[str, list[Node]] = {block: [] for block in BLOCKS}
    for entity, *nodes in (block.parts for block in blocks):
        block = entity.text
        for node in nodes:
            with scope.mistakes.collect():
                name = node.parts[0]
                if name.text in built_in.names(block):
                    advice = "read it as it is, or choose another name"
                    raise Mistake(name, f"`{block}.{name.text}` is built in", advice)
                scope.declare(f"an attribute of `{block}`", name)
                scope.count("attributes", capacity.ATTRIBUTES, name)
                if node.kind == "formula":
                    expressions.formulas[block][name.text] = node.parts[1]
                elif block in ("shift", "workstretch"):
                    scope.unread.add(name.text)
                    advice = f"write a formula, or move it to `{_ACCUMULATES_IN[block]}`"
                    raise Mistake(node, f"a `{block}` has no components to run through", advice)
                else:
                    expressions.retype(block, name.text, None)
                definitions[block].append(node)
    return definitions


_ACCUMULATES_IN = {"shift": "onstretch", "workstretch": "line"}


def _infer_types(block: str, nodes: list[Node], expressions: Expressions) -> None:
    """`starts 0` can open a count or a duration, and a condition becomes a count when added to.

    Mistakes wait for the last pass, when the types no longer change.
    """
    states = expressions.states[block]
    for node in nodes:
        with suppress(Mistake, AlreadyReported):
            starts = _step(node.parts[1], block, expressions)
            expressions.retype(block, node.text, None if starts.zero else starts.type)
    unsettled, changed = nodes, True
    while changed:
        waiting, unsettled, changed = unsettled, [], False
        for node in (node for node in waiting if states[node.text] in (None, Type.BOOL)):
            with suppress(Mistake, AlreadyReported):
                starts, then = _steps(block, node, expressions)
                kind = None if starts.zero and then.zero else unify([starts, then], "")[0]
                if kind not in (None, states[node.text]):
                    expressions.retype(block, node.text, kind)
                    changed = True
                unsettled.append(node)
    for node in nodes:
        expressions.retype(block, node.text, states[node.text] or Type.INT)


def _step(node: Node, block: str, expressions: Expressions, like: Type | None = None) -> Typed:
    return storable(never_blank_condition(expressions.check(node, Context(block), like)))


def _steps(block: str, node: Node, expressions: Expressions) -> tuple[Typed, Typed]:
    starts = _step(node.parts[1], block, expressions)
    if node.kind == "update":
        return starts, _step(node.parts[2], block, expressions, starts.type)
    before = expressions.field(block, node.parts[0], node.parts[0], Context(block))
    return starts, apply("+", [before, starts], node.parts[1])


def _attribute(block: str, node: Node, expressions: Expressions) -> Attribute:
    starts, then = _steps(block, node, expressions)
    _may_read(starts, block, _COMPONENT[block])
    _may_read(then, block, (*_COMPONENT[block], block, *(["last"] if block == "onstretch" else [])))
    kind = expressions.states[block][node.text] or Type.INT
    starts, then = (
        expressions.scope.spend(expect(step, kind, purpose))
        for step, purpose in ((starts, "like its later values"), (then, "like its first value"))
    )
    line = expressions.scope.mistakes.line(node)
    return Attribute(Stage(block), node.text, kind, starts.expr, then.expr, line)


def _formula(block: str, node: Node, expressions: Expressions) -> None:
    name = node.parts[0]
    expressions.field(block, name, name, Context(block))
    # Read afresh, so that a mistake points inside the formula and not at its name.
    typed = expressions.check(node.parts[1], Context(block))
    own = (block, f"{block}.edge", *(["last"] if block == "onstretch" else []))
    _may_read(typed, block, (*_COMPONENT[block], *own))


def _may_read(typed: Typed, block: str, allowed: tuple[str, ...]) -> None:
    for entity, at in typed.entities.items():
        if entity in allowed:
            continue
        if entity == block or (entity, block) == ("last", "onstretch"):
            what = "there is no shift" if entity == "last" else "attributes have no value"
            advice = "read it after `then`, as in `starts 0, then ...`"
            raise Mistake(at, f"{what} before the first component", advice)
        if entity == f"{block}.edge":
            message = "the edges of a stretch are known only once it is complete"
            raise Mistake(at, message, "read this in a rule, a formula or the `line` block")
        readable = listing([f"`{name}`" for name in _COMPONENT[block] if "." not in name], "and")
        message = f"an attribute of `{block}` cannot read `{entity.partition('.')[0]}`"
        raise Mistake(at, message, f"it can read {readable}, and columns")
