"""Checks the rules on runs."""

from rostergen.lang import capacity, rules
from rostergen.lang.check import literals, selectors
from rostergen.lang.check.expressions import Expressions
from rostergen.lang.check.limits import Checked, check_limit
from rostergen.lang.check.options import Options
from rostergen.lang.check.scope import Scope
from rostergen.lang.expr import Type
from rostergen.lang.mistakes import Mistake
from rostergen.lang.syntax import Node


def check_run(node: Node, expressions: Expressions) -> Checked:
    scope, after = expressions.scope, node.find("after")
    if after:
        options = Options(node, "a run that follows `after`", "closed")
    else:
        options = Options(node, "a run", "closed", "open", "skipping", "excusing")
    of, limit = options.body.parts[-2:]
    if after and of.kind == "weekends":
        raise Mistake(of, "only a run of days can follow `after`")
    closed, open_end = options.find("closed"), options.find("open")
    edge = closed.text if closed else None
    if open_end and edge in ("end", "both"):
        raise Mistake(open_end, "the end is already closed", "remove one of them")
    run = rules.Run(
        selectors.weekends(of, scope) if of.kind == "weekends" else selectors.selector(of, scope),
        check_series(after, scope) if after else None,
        closed_start=edge in ("start", "both"),
        closed_end=edge in ("end", "both"),
        open_end=open_end is not None,
        exemption=options.exemption(scope, only_leave=of.kind == "weekends"),
    )
    return run, check_limit(limit, Type.NUMBER, expressions)


def check_series(after: Node, scope: Scope) -> rules.Series:
    step, *more = after.parts[0].parts
    if more:
        advice = "after a pattern, write `always` and the days that must follow"
        raise Mistake(after.parts[0], "a run or a rest follows one series, not a pattern", advice)
    chosen, times = selectors.selector(step.parts[-1], scope), step.find("times")
    if times is None:
        return rules.Series(chosen)
    least = literals.whole(times.parts[0], "a length", 1, capacity.LENGTH)
    if times.find("or_more"):
        return rules.Series(chosen, least)
    most = literals.whole(times.parts[-1], "the upper end", least, capacity.LENGTH)
    return rules.Series(chosen, least, most)
