"""Splits a rule's expressions into what the data settle and what needs state."""

from dataclasses import replace

from rostergen.lang.expr import AttributeRef, Const, Edge, Expr, Fact, Op, Stage
from rostergen.lang.lower.flatten import flatten
from rostergen.lang.lower.linear import increment
from rostergen.lang.lower.program import (
    Apply,
    AtEnd,
    Check,
    Known,
    Moment,
    Node,
    Program,
    Step,
    Sum,
    Word,
)
from rostergen.lang.lower.reading import (
    is_handover,
    is_stateless,
    leaves,
    may_divide_by_zero,
)
from rostergen.lang.lower.relative import OPENS_DAY, made_relative
from rostergen.lang.rules import AttributeCheck
from rostergen.lang.spec import Attribute, Spec

_UPDATED = {
    Stage.ON: Moment.SHIFT,
    Stage.OFF: Moment.DAY_OFF,
    Stage.LINE: Moment.ENDING,
    Stage.DAILY: Moment.DAY,
}
_JUDGED = {"shift": Moment.SHIFT, "step": Moment.SHIFT, "day": Moment.DAY, "line": Moment.DAY}


def lower_check(check: AttributeCheck, spec: Spec) -> Program:
    lowering = _Lowering(spec)
    flat = flatten(check, lowering.attributes)
    goal: Check | Sum
    if flat:
        adds = {stage: lowering.step(*pair, stage, "adds") for stage, pair in flat.adds.items()}
        goal = Sum(adds, flat.constant, check.when)
    else:
        moment = _JUDGED.get(check.at, Moment.ENDING)
        goal = Check(
            check.at,
            lowering.node(made_relative(check.value), moment, "value"),
            lowering.node(made_relative(check.when), moment, "when") if check.when else None,
            lowering.node(made_relative(check.factor), moment, "factor") if check.factor else None,
        )
    return Program(lowering.updates(), lowering.handovers, goal)


def _simplified(attribute: Attribute) -> Attribute:
    starts, then = made_relative(attribute.starts), made_relative(attribute.then)
    own = AttributeRef(attribute.stage, attribute.name, attribute.type)
    # A stretch's first shift opens its day, so a count of days is a plain sum.
    if isinstance(starts, Const) and starts.value == 1 and increment(then, own) == OPENS_DAY:
        starts = OPENS_DAY
    return replace(attribute, starts=starts, then=then)


class _Lowering:
    def __init__(self, spec: Spec) -> None:
        self.attributes = {(a.stage, a.name): _simplified(a) for a in spec.attributes}
        self.handovers: dict[Word, Known] = {}
        self._needed: list[Word] = []
        self._labels = 0
        self._built_in = False

    def updates(self) -> dict[Word, Step]:
        updates = {}
        for word in self._needed:  # which grows as the updates are lowered
            attribute = self.attributes[word.stage, word.name]
            self._built_in = attribute.line == 0
            updates[word] = self.step(attribute.starts, attribute.then, word.stage, word.name)
        return updates

    def step(self, starts: Expr, then: Expr, stage: Stage, hint: str) -> Step:
        first = self.node(starts, _UPDATED[stage], hint)
        return Step(first, first if then == starts else self.node(then, _UPDATED[stage], hint))

    def node(self, expr: Expr, moment: Moment, hint: str) -> Node:
        if is_stateless(expr):
            return self._known(expr, moment, hint)
        if is_handover(expr):
            return self._handover(expr)
        if isinstance(expr, AttributeRef):
            word = Word(expr.stage, expr.name)
            if word not in self._needed:
                self._needed.append(word)
            return word
        if isinstance(expr, Edge):
            at_start = Word(expr.stage, "at_start", "at_start")
            return at_start if expr.side == "start" else AtEnd(expr.stage)
        assert isinstance(expr, Op)
        return Apply(expr.name, tuple(self.node(arg, moment, hint) for arg in expr.args))

    def _known(self, expr: Expr, moment: Moment, hint: str) -> Known:
        # Equal expressions are not merged: the C would then depend on which numbers are equal.
        self._labels += 1
        name = f"{expr.of}_{expr.name}" if isinstance(expr, Fact) else hint
        literal = 1 if self._built_in and isinstance(expr, Const) and expr.value == 1 else None
        return Known(f"{name}_{self._labels}", expr, moment, literal)

    def _handover(self, expr: Expr) -> Word:
        for word, known in self.handovers.items():
            if known.expr == expr and leaves(expr) == [expr]:
                return word
        known = self._known(expr, Moment.HANDOVER, "last")
        word = Word(Stage.ON, known.label, "last", may_divide_by_zero(expr))
        self.handovers[word] = known
        return word
