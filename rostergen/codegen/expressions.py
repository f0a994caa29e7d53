"""Lowered expressions as C. Arithmetic is checked wherever 64 bits might not hold the result."""

from typing import NamedTuple

from rostergen.codegen.names import Names
from rostergen.lang.expr import Stage
from rostergen.lang.lower.program import Apply, AtEnd, Known, Moment, Node, Program, Word
from rostergen.lang.lower.reading import may_divide_by_zero

_INFIX = {"=": "==", "and": "&&", "or": "||"} | {x: x for x in ("!=", "<", "<=", ">", ">=")}
_CHECKED = {"+": "judge_add", "-": "judge_subtract", "*": "judge_multiply"}
_INDEX = {Moment.SHIFT: "[slot]", Moment.HANDOVER: "[slot]", Moment.ENDING: "[ends]"}
_PREFIX = {Stage.ON: "on", Stage.OFF: "off", Stage.LINE: "line", Stage.DAILY: "daily"}


class _Code(NamedTuple):
    text: str  # binds at least as tightly as a cast
    bits: int  # enough for its value, with the sign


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
        text, bits = self._code(node)
        text = text[1:-1] if text.startswith("(") else text
        return text if bits <= 32 else f"judge_narrow(judge, {text})"

    def operand(self, node: Node) -> str:
        """The same, in brackets where it needs them."""
        text, bits = self._code(node)
        return text if bits <= 32 else self.whole(node)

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
                return _Code(f"(ends == ENDS_TODAY && state->phase == {phase})", 2)
            case Apply(name, args):
                return _applied(name, [self._code(arg) for arg in args])


def _leaf(text: str, fallible: bool) -> _Code:
    return _Code(f"judge_defined(judge, {text})" if fallible else text, 32)


def _applied(name: str, args: list[_Code]) -> _Code:
    texts = [arg.text for arg in args]
    listed, widest = ", ".join(texts), max(arg.bits for arg in args)
    if name in _INFIX:
        return _Code(f"({f' {_INFIX[name]} '.join(texts)})", 2)
    if name in _CHECKED:
        bits = args[0].bits + args[1].bits if name == "*" else widest + 1
        if bits > 64:
            return _Code(f"{_CHECKED[name]}(judge, {listed})", 64)
        cast = "(int64_t)" if bits > 32 >= args[0].bits else ""
        return _Code(f"({cast}{texts[0]} {name} {texts[1]})", bits)
    match name:
        case "not":
            return _Code(f"(!{listed})", 2)
        case "neg":
            return _applied("-", [_Code("0", 1), args[0]])
        case "abs":
            return _Code(f"judge_abs(judge, {listed})", min(max(widest + 1, 33), 64))
        case "if":
            return _Code("({} ? {} : {})".format(*texts), max(arg.bits for arg in args[1:]))
        case "min" | "max":
            return _Code(f"{'least' if name == 'min' else 'most'}_of({listed})", widest)
        case "div" | "mod":
            return _Code(f"judge_{name}(judge, {listed})", min(max(widest + 1, 33), 64))
    assert name == "lookup"
    entries = f"(const int64_t[]){{{', '.join(texts[1:])}}}"
    return _Code(f"entry_of({texts[0]}, {len(texts) - 1}, {entries})", widest)
