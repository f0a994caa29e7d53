"""Checks the rules on the shape of a line: patterns, weekends, and keeping to one shift."""

from dataclasses import replace

from rostergen.lang import capacity, rules
from rostergen.lang.check import literals, selectors
from rostergen.lang.check.expressions import Expressions
from rostergen.lang.check.limits import NO_FAULTS, Checked
from rostergen.lang.check.options import Options
from rostergen.lang.check.scope import Scope
from rostergen.lang.check.windows import check_window
from rostergen.lang.expr import Not, Selector, all_of
from rostergen.lang.mistakes import Mistake
from rostergen.lang.overlap import may_overlap
from rostergen.lang.syntax import Node


def check_pattern_rule(node: Node, expressions: Expressions) -> Checked:
    scope, options = expressions.scope, Options(node, "a pattern", "excusing")
    opening, last = node.parts[0], check_pattern(options.body.parts[-1], scope)
    if node.kind == "never":
        pattern = rules.Pattern(last)
    elif opening.kind == "on_days":
        pattern = rules.Pattern((), last, selectors.days(opening.parts[0], scope))
    else:
        pattern = rules.Pattern(check_pattern(opening.parts[0], scope), last)
        _short_enough(len(pattern.given) + len(last), node)
    if exemption := options.exemption(scope):
        days = exemption.days
        given = (all_of(s, Not(days)) if may_overlap(s, days, scope) else s for s in pattern.given)
        wanted = (selectors.either([step, days]) for step in pattern.wanted)
        pattern = replace(pattern, given=tuple(given), wanted=tuple(wanted))
    return pattern, NO_FAULTS


def check_weekend_rule(node: Node, expressions: Expressions) -> Checked:
    scope, options = expressions.scope, Options(node, "a rule on weekends", "skipping", "excusing")
    body = rules.CompleteWeekends if node.kind == "complete" else rules.IdenticalWeekends
    found = body(selectors.weekend(node, scope), options.exemption(scope, only_leave=True))
    return found, NO_FAULTS


def check_same(node: Node, expressions: Expressions) -> Checked:
    scope, (aspect, *others) = expressions.scope, node.parts
    if aspect.text == "role" and not scope.roles:
        raise Mistake(aspect, "this spec has no roles", "declare them, as in `role Head, Nurse`")
    if aspect.text == "start":
        scope.need_clock_times(aspect, "`same start`")
    chosen: Selector = scope.work
    block: rules.Scope | Selector = rules.Scope()
    for part in others:
        if part.kind == "per_run":
            block = selectors.selector(part.parts[-1], scope)
        elif part.kind != "scope":
            chosen = selectors.shift_selector(part, scope, "`same`")
        elif part.find("rolling"):
            raise Mistake(part, "`same` holds within blocks", "write `per week` or the like")
        else:
            block = check_window(part, scope)
    return rules.Same(aspect.text == "role", chosen, block, aspect.text == "start"), NO_FAULTS


def check_pattern(node: Node, scope: Scope, what: str = "pattern") -> tuple[Selector, ...]:
    days: list[Selector] = []
    for step in node.parts:
        times, repeats = step.find("times"), 1
        if times and len(times.parts) > 1:
            advice = f"`{times.text}` alone also matches inside a longer run"
            advice = advice if what == "pattern" else "`run of` limits a length that may vary"
            raise Mistake(times, f"a {what} has a fixed length", advice)
        if times:
            repeats = literals.whole(times.parts[0], "a length", 1, capacity.LENGTH)
        days += [selectors.selector(step.parts[-1], scope)] * repeats
        _short_enough(len(days), node, what)
    return tuple(days)


def _short_enough(days: int, at: Node, what: str = "pattern") -> None:
    if days > (most := capacity.CYCLE_DAYS if what == "cycle" else capacity.PATTERN_DAYS):
        message = f"a {what} can have at most {most:,} days"
        raise Mistake(at, message, "`run of` takes any length")
