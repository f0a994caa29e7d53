"""Checks `repeat`, and the limits on its groups."""

from rostergen.lang import capacity
from rostergen.lang.check import literals
from rostergen.lang.check.expressions import Expressions
from rostergen.lang.check.limits import check_limit, ends
from rostergen.lang.check.options import Options
from rostergen.lang.check.pattern_rules import check_pattern
from rostergen.lang.check.scope import Scope
from rostergen.lang.check.typed import columns_only, expect, same_for_all
from rostergen.lang.cycles import days_to_tell
from rostergen.lang.expr import Expr, Type
from rostergen.lang.mistakes import AlreadyReported, Mistake
from rostergen.lang.rules import Cycle, GroupSize, Limit, exempt_days
from rostergen.lang.syntax import Node


def check_cycle(node: Node, expressions: Expressions) -> Cycle:
    expressions.scope.count("cycles", capacity.CYCLES, node)
    shared = Options(node, "a cycle", "excusing")
    pattern, *options = shared.body.parts
    steps = check_pattern(pattern, expressions.scope, "cycle")
    for option in options:
        if option is not node.find(option.kind):
            raise Mistake(option, "the cycle already has one of these", "remove one of them")
    group, origin = node.find("in_group"), node.find("origin")
    exemption = shared.exemption(expressions.scope)
    return Cycle(
        steps,
        _group(group.parts[0], len(steps), expressions) if group else None,
        literals.date(origin.parts[0]) if origin else None,
        exempt_days(exemption),
    )


def check_group_size(node: Node, expressions: Expressions) -> tuple[GroupSize, Limit]:
    """Runs after every `repeat` has been checked."""
    name, limit = node.parts[-2:]
    cycle, written = _named(name, expressions.scope), node.find("NUMBER")
    group = literals.whole(written, "a group", 1, len(cycle.steps)) if written else None
    for end in filter(None, ends(limit)):
        same_for_all(expressions.check(end), "a limit on a group")
    return GroupSize(name.text, group), check_limit(limit, Type.NUMBER, expressions)


def _named(name: Node, scope: Scope) -> Cycle:
    if name.text not in scope.cycles:
        advice = "name a rule such as `rule cycle: repeat 6 work then 3 off`"
        raise scope.unknown(name, "`repeat` rule", scope.cycles, advice)
    cycle = scope.cycles[name.text]
    if cycle is None:
        raise AlreadyReported
    if name.text not in scope.counted_cycles and days_to_tell(cycle.steps, scope) is None:
        raise Mistake(
            name,
            f"one line can fit two groups of `{name.text}`, so they cannot be counted",
            "write a cycle that repeats within itself only once, and narrow its selectors",
        )
    scope.counted_cycles.add(name.text)
    return cycle


def _group(node: Node, groups: int, expressions: Expressions) -> Expr:
    group = columns_only(expect(expressions.check(node), Type.INT, "as the group"), "a group")
    if group.value is not None and group.value not in range(1, groups + 1):
        raise Mistake(node, f"this cycle has the groups 1 to {groups}")
    return group.expr
