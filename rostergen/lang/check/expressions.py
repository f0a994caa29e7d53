"""Resolves the names in an expression, writes out its formulas and gives it a type."""

import functools
from dataclasses import dataclass, replace

from rostergen.lang import capacity
from rostergen.lang.check import built_in, literals, selectors
from rostergen.lang.check.families import member_column
from rostergen.lang.check.operators import apply
from rostergen.lang.check.scope import Scope
from rostergen.lang.check.typed import TABLES, Typed, constant
from rostergen.lang.expected import too_deep
from rostergen.lang.expr import AttributeRef, Column, Edge, Fact, HasSkill, Matches, Stage, Type
from rostergen.lang.mistakes import AlreadyReported, Mistake, suggest
from rostergen.lang.names import BUILT_IN_SELECTORS, quote
from rostergen.lang.syntax import Node

BLOCKS = ("shift", "onstretch", "offstretch", "workstretch", "line", "daily")
_OWNERS = (*TABLES, *BLOCKS, "last", "day")
_STRETCHES = ("onstretch", "offstretch")

# The least and the most arguments.
FUNCTIONS = {
    "min": (2, None),
    "max": (2, None),
    "abs": (1, 1),
    "round": (1, 1),
    "lookup": (2, None),
}


@dataclass(frozen=True)
class Context:
    block: str | None = None  # whose attributes a bare name reads
    shift: str = "shift"  # what `shift` stands for: in a formula read as `last.NAME`, "last"
    depth: int = 0
    inside: tuple[tuple[str, str], ...] = ()  # the formulas that are being written out


class Expressions:
    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self.formulas: dict[str, dict[str, Node]] = {block: {} for block in BLOCKS}
        # None is the type of an attribute that is only known to start at 0.
        self.states: dict[str, dict[str, Type | None]] = {block: {} for block in BLOCKS}
        self.broken: set[tuple[str, str]] = set()
        self._written_out: dict[tuple[str, str], Typed] = {}

    def retype(self, block: str, name: str, kind: Type | None) -> None:
        self.states[block][name] = kind
        self._written_out.clear()

    def check(self, node: Node, context: Context | None = None, like: Type | None = None) -> Typed:
        """`like` is the type of what it is compared with, which settles an ambiguous name."""
        context = context or Context()
        if context.depth > capacity.NESTING:
            raise too_deep(node)
        self.scope.count_terms(node)
        context = replace(context, depth=context.depth + 1)
        match node.kind:
            case "NUMBER":
                value = literals.number(node)
                return constant(value, Type.NUMBER if "." in node.text else Type.INT, node)
            case "DURATION":
                return constant(literals.duration(node), Type.DURATION, node)
            case "truth":
                return constant(node.text == "true", Type.BOOL, node)
            case "NAME" | "STRING":
                return self._name(node, context, like)
            case "field":
                return self.field(node.parts[0].text, node.parts[1], node, context)
            case "brackets":
                return replace(self.check(node.parts[0], context, like), node=node)
            case "binary":
                left, sign, right = node.parts
                return apply(sign.text, self.pair(left, right, context), node)
            case "between":
                return self.between(node, context)
            case "is":
                return self._matches(node, context)
            case "has":
                return self._has(node)
            case "call":
                return self._call(node, context)
        return apply(node.kind, [self.check(part, context) for part in node.parts], node)

    def pair(self, left: Node, right: Node, context: Context | None = None) -> list[Typed]:
        if left.kind in ("NAME", "STRING") and right.kind not in ("NAME", "STRING"):
            second = self.check(right, context)
            return [self.check(left, context, second.type), second]
        first = self.check(left, context)
        return [first, self.check(right, context, first.type)]

    def between(self, node: Node, context: Context) -> Typed:
        value = self.check(node.parts[0], context)
        low, high = (self.check(part, context, value.type) for part in node.parts[1:])
        sides = [apply(">=", [value, low], node), apply("<=", [value, high], node)]
        if apply(">", [low, high], node).value is True:
            raise Mistake(node, "this range is empty", "the lower end comes first")
        return apply("and", sides, node)

    def field(self, owner: str, name: Node, at: Node, context: Context) -> Typed:
        if owner in TABLES:
            return self._column(owner, name, at)
        if owner not in _OWNERS:
            raise Mistake(at, f"`{owner}` has no attributes", suggest(owner, _OWNERS, "these do:"))
        if owner == "shift":
            owner = context.shift
        block = "shift" if owner == "last" else owner
        if (block, name.text) in self.broken:
            raise AlreadyReported
        if name.text not in self._fields(block):
            advice = suggest(name.text, self._fields(block), "it has")
            advice = advice or f"define it: `{block} {{ {quote(name.text)}: ... }}`"
            raise self.scope.unknown(name, f"attribute of `{owner}`", [], advice)
        if name.text in self.formulas.get(block, ()):
            return self._formula(owner, block, name.text, at, context)
        if name.text in built_in.NEED_CLOCK_TIMES and name.text in built_in.names(block):
            self.scope.need_clock_times(at, f"`{owner}.{name.text}`")
        if owner in built_in.FACTS:
            return Typed(Fact(owner, name.text, built_in.FACTS[owner][name.text]), at, {owner: at})
        if owner == "workstretch":
            both = [self.field(stretch, name, at, context) for stretch in _STRETCHES]
            return replace(apply("+", both, at), reads={owner: at})
        if owner in _STRETCHES and name.text in built_in.EDGES:
            return Typed(Edge(Stage(owner), built_in.EDGES[name.text]), at, {f"{owner}.edge": at})
        kind = self.states[owner][name.text]
        ref = AttributeRef(Stage(owner), name.text, kind or Type.INT)
        return Typed(ref, at, {owner: at}, zero=kind is None)

    def _fields(self, block: str) -> list[str]:
        return [*built_in.names(block), *self.states.get(block, ()), *self.formulas.get(block, ())]

    def _formula(self, owner: str, block: str, name: str, at: Node, context: Context) -> Typed:
        if (block, name) in context.inside:
            circle = context.inside[context.inside.index((block, name)) :]
            path = " -> ".join(f"`{step}`" for _, step in (*circle, (block, name)))
            self.broken.update(circle)
            advice = "an attribute that builds on its own value needs `starts` and `then`"
            raise Mistake(at, f"this formula depends on itself: {path}", advice)
        if (owner, name) not in self._written_out:
            shift = "last" if owner == "last" else "shift"
            inner = Context(block, shift, context.depth, (*context.inside, (block, name)))
            self._written_out[owner, name] = self.check(self.formulas[block][name], inner)
        typed = self._written_out[owner, name]
        # From outside its block, even a constant formula says what a rule is judged on.
        reads = dict.fromkeys([*typed.reads, *([owner] if context.block != block else [])], at)
        return replace(typed, node=at, reads=reads)

    def _column(self, table: str, name: Node, at: Node) -> Typed:
        fixed, declared = built_in.COLUMNS[table], self.scope.columns[table]
        if table == "staff" and (member := member_column(name, self.scope)):
            name = replace(name, text=member)
        if name.text in fixed:
            kind, optional = fixed[name.text], False
        elif name.text in declared:
            column = declared[name.text]
            kind, optional = column.type, not column.required and column.default is None
        else:
            advice = f"declare it, as in `{table} {quote(name.text)}: int`"
            raise self.scope.unknown(name, f"{table} column", [*declared, *fixed], advice)
        blank = at if optional else None
        return Typed(
            Column(table, name.text, kind), at, {table: at}, blank, kind is not Type.NUMBER
        )

    def _name(self, node: Node, context: Context, like: Type | None) -> Typed:
        name, scope = node.text, self.scope
        constants = {
            Type.SHIFT: {name: i for i, name in enumerate(scope.shift_names)},
            Type.ROLE: {name: i for i, name in enumerate(scope.roles)},
            Type.WEEKDAY: literals.WEEKDAYS,
        }
        own = self._fields(context.block) if context.block else []
        if node.kind == "STRING" and like is Type.TEXT:
            return constant(name, Type.TEXT, node)
        if like in constants and name in constants[like]:
            return constant(constants[like][name], like, node)
        if context.block and name in own:
            return self.field(context.block, node, node, context)
        if node.kind == "STRING" and like not in constants:
            return constant(name, Type.TEXT, node)
        for kind, values in constants.items():
            if name in values and like is not Type.TEXT:
                return constant(values[name], kind, node)
        if advice := self._misplaced(name, like):
            raise Mistake(node, f"`{name}` is not a value by itself", advice)
        known = [*own, *(name for values in constants.values() for name in values), "true", "false"]
        advice = "columns are read as `staff.NAME`, and attributes as `onstretch.NAME` or the like"
        raise scope.unknown(node, "value", known, advice)

    def _misplaced(self, name: str, like: Type | None) -> str | None:
        """How to use a name that means something else."""
        written = quote(name)
        if like is Type.TEXT:
            return f'text stands in double quotes: `"{name}"`'
        for table in TABLES:
            if name in self.scope.columns[table] or name in built_in.COLUMNS[table]:
                return f"write `{table}.{written}`"
        if name in (*self.scope.groups, *self.scope.defined, *BUILT_IN_SELECTORS):
            return f"write `shift is {written}`, with brackets for several: `shift is (A or B)`"
        if name in self.scope.day_sets:
            return f"write `day is any on {written}` or `shift is work on {written}`"
        if name in ("people", "returning"):
            return "people are counted in rules that start with `on each shift` or `on each day`"
        return next((f"write `{b}.{written}`" for b in BLOCKS if name in self._fields(b)), None)

    def _matches(self, node: Node, context: Context) -> Typed:
        subject, which = node.parts
        if subject.text not in built_in.FACTS:
            raise Mistake(subject, "only `shift`, `last` and `day` can stand before `is`")
        owner = context.shift if subject.text == "shift" else subject.text
        if owner == "day":
            checked = selectors.selector(which, self.scope)
        else:
            checked = selectors.shift_selector(which, self.scope, f"`{subject.text} is`")
        return Typed(Matches(owner, checked), node, {owner: subject}, terms=1 + _size(which))

    def _has(self, node: Node) -> Typed:
        subject, skill, *level = node.parts
        if subject.text != "staff":
            raise Mistake(subject, "only `staff` can stand before `has`")
        least = literals.whole(level[0], "a level", 1, capacity.LENGTH) if level else 1
        return Typed(HasSkill(skill.text, least), node, {"staff": node})

    def _call(self, node: Node, context: Context) -> Typed:
        function, *parts = node.parts
        name = function.text
        if name not in FUNCTIONS:
            advice = self._misplaced(name, None) or suggest(name, FUNCTIONS, "the functions are")
            raise Mistake(function, f"there is no function called `{name}`", advice)
        least, most = FUNCTIONS[name]
        if not least <= len(parts) <= (most or len(parts)):
            wanted = "one value" if most else "two or more values"
            raise Mistake(node, f"`{name}` takes {wanted}, and this has {len(parts)}")
        args = [self.check(part, context) for part in parts]
        if name in ("min", "max"):
            return functools.reduce(lambda a, b: apply(name, [a, b], node), args)
        return apply(name, args, node)


def _size(node: Node) -> int:
    return sum(1 + _size(part) for part in node.parts)
