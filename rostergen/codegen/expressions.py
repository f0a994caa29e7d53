"""Lowered expressions as C. Arithmetic is checked wherever 64 bits might not hold the result."""

from typing import NamedTuple

from rostergen.codegen.names import Names
from rostergen.lang.expr import Stage
from rostergen.lang.lower.program import Apply, AtEnd, Known, Moment, Node, Program, Word
from rostergen.lang.lower.reading import may_divide_by_zero

_COMPARISONS = {"=": "=="} | {x: x for x in ("!=", "<", "<=", ">", ">=")}
_CHECKED = {"+": "judge_add", "-": "judge_subtract", "*": "judge_multiply"}
_INDEX = {Moment.SHIFT: "[slot]", Moment.HANDOVER: "[slot]", Moment.ENDING: "[ends]"}
_PREFIX = {Stage.ON: "on", Stage.OFF: "off", Stage.LINE: "line", Stage.DAILY: "daily"}


# How tightly C binds.
_CHOICE, _OR, _AND, _COMPARISON, _SUM, _PRODUCT, _UNARY, _ATOM = range(8)


class _Code(NamedTuple):
    text: str
    bits: int  # enough for its value, with the sign
    binding: int = _ATOM

    def at(self, binding: int) -> str:
        """In brackets, unless it binds at least as tightly."""
        return self.text if self.binding >= binding else f"({self.text})"


class Expressions:
    """Names a program's words and facts, and writes its expressions with those names."""

    def __init__(self, program: Program) -> None:
        words, facts = Names(), Names()
        self.word = {w: words.new(_PREFIX[w.stage], w.name) for w in program.words()}
        self.fact = {known.label: facts.new("the", known.label) for known in program.knowns()}

    def read(self, known: Known) -> str:
        return f"today->{self.fact[known.label]}{_INDEX.get(known.moment, '')}"

    def whole(self, node: Node) -> str:
        """As a 32-bit value."""
        return self._narrowed(node).text

    def operand(self, node: Node) -> str:
        """The same, fit to follow `&&` or to be a branch of `?:`."""
        return self._narrowed(node).at(_AND)

    def _narrowed(self, node: Node) -> _Code:
        code = self._code(node)
        return code if code.bits <= 32 else _Code(f"judge_narrow(judge, {code.text})", 32)

    def _code(self, node: Node) -> _Code:
        match node:
            case Known(literal=int(value)):
                return _Code(str(value), 32)
            case Known():
                return _leaf(self.read(node), may_divide_by_zero(node.expr))
            case Word():
                return _leaf(f"state->{self.word[node]}", node.fallible)
            case AtEnd(stage):
                phase = "ON_STRETCH" if stage is Stage.ON else "OFF_STRETCH"
                return _Code(f"ends == ENDS_TODAY && state->phase == {phase}", 2, _AND)
            case Apply(name, args):
                return _applied(name, [self._code(arg) for arg in args])


def _leaf(text: str, fallible: bool) -> _Code:
    return _Code(f"judge_defined(judge, {text})" if fallible else text, 32)


def _applied(name: str, args: list[_Code]) -> _Code:
    texts = [arg.text for arg in args]
    listed, widest = ", ".join(texts), max(arg.bits for arg in args)
    if name in _COMPARISONS:
        # Compilers warn of `!a == b`, so a negation gets brackets that it does not need.
        sides = [arg.at(_ATOM if arg.binding == _UNARY else _SUM) for arg in args]
        return _Code(f" {_COMPARISONS[name]} ".join(sides), 2, _COMPARISON)
    if name in _CHECKED:
        bits = args[0].bits + args[1].bits if name == "*" else widest + 1
        if bits > 64:
            return _Code(f"{_CHECKED[name]}(judge, {listed})", 64)
        binding = _PRODUCT if name == "*" else _SUM
        widen = bits > 32 >= args[0].bits
        left = f"(int64_t){args[0].at(_UNARY)}" if widen else args[0].at(binding)
        return _Code(f"{left} {name} {args[1].at(binding + 1)}", bits, binding)
    match name:
        case "and":
            return _Code(" && ".join(arg.at(_AND) for arg in args), 2, _AND)
        case "or":
            parts = [arg.at(_OR if arg.binding == _OR else _COMPARISON) for arg in args]
            return _Code(" || ".join(parts), 2, _OR)
        case "not":
            return _Code(f"!{args[0].at(_UNARY)}", 2, _UNARY)
        case "neg":
            return _applied("-", [_Code("0", 1), args[0]])
        case "abs":
            return _Code(f"judge_abs(judge, {listed})", min(max(widest + 1, 33), 64))
        case "if":
            text = "{} ? {} : {}".format(*(arg.at(_OR) for arg in args))
            return _Code(text, max(arg.bits for arg in args[1:]), _CHOICE)
        case "min" | "max":
            return _Code(f"{'least' if name == 'min' else 'most'}_of({listed})", widest)
        case "div" | "mod":
            return _Code(f"judge_{name}(judge, {listed})", min(max(widest + 1, 33), 64))
    assert name == "lookup"
    entries = f"(const int64_t[]){{{', '.join(texts[1:])}}}"
    return _Code(f"entry_of({texts[0]}, {len(texts) - 1}, {entries})", widest)
