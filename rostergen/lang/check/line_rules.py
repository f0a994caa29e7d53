"""Checks the bodies of the rules within one line: totals, runs, rest and patterns."""

from fractions import Fraction

from rostergen.lang import capacity, rules
from rostergen.lang.check import literals, selectors
from rostergen.lang.check.expressions import Expressions
from rostergen.lang.check.limits import NO_FAULTS, check_limit
from rostergen.lang.check.scope import Scope
from rostergen.lang.check.typed import columns_only, expect, never_blank, same_for_all
from rostergen.lang.expr import Selector, Type
from rostergen.lang.mistakes import Mistake
from rostergen.lang.syntax import Node

Measure = rules.Count | rules.PaidTime | rules.Weekends


def check_line_rule(
    node: Node, expressions: Expressions
) -> tuple[rules.Body, rules.Limit | rules.FairShare]:
    scope = expressions.scope
    match node.kind:
        case "total":
            return _total(node, expressions)
        case "run":
            return _run(node, expressions)
        case "rest" | "longest_rest":
            return _rest(node, expressions)
        case "complete":
            return rules.CompleteWeekends(selectors.weekend(node, scope)), NO_FAULTS
        case "identical":
            return rules.IdenticalWeekends(selectors.weekend(node, scope)), NO_FAULTS
    return _pattern_rule(node, scope), NO_FAULTS


def in_time(body: rules.Body) -> bool:
    if isinstance(body, rules.Total):
        return isinstance(body.measure, rules.PaidTime)
    return isinstance(body, rules.Rest | rules.LongestRest)


def _total(
    node: Node, expressions: Expressions
) -> tuple[rules.Total, rules.Limit | rules.FairShare]:
    measure, window = _measure(node.parts[0], expressions.scope), node.find("scope")
    total = rules.Total(measure, _window(window) if window else rules.Scope())
    kind = Type.DURATION if in_time(total) else Type.NUMBER
    limit = node.parts[-1]
    if limit.kind == "limit":
        return total, check_limit(limit, kind, expressions)
    if window:
        raise Mistake(window, "a fair share covers the whole period", "remove this")
    return total, _share(limit, measure, kind, expressions)


def _measure(node: Node, scope: Scope) -> Measure:
    if node.kind == "weekends":
        return selectors.weekends(node, scope)
    if node.kind != "paid_time":
        return rules.Count(selectors.selector(node.parts[0], scope), node.kind == "count_days")
    if scope.shifts and all(shift.paid is None and shift.start is None for shift in scope.shifts):
        advice = "give the shifts their times, or state it as in `shift Early, paid 8h`"
        raise Mistake(node, "no shift has any paid time", advice)
    if not node.parts:
        return rules.PaidTime()
    return rules.PaidTime(selectors.shift_selector(node.parts[0], scope, "`paid time of`"))


def _window(node: Node) -> rules.Scope:
    written = node.find("NUMBER")
    length = literals.whole(written, "a length", 1, capacity.LENGTH) if written else 1
    in_weeks = node.parts[-1].text.startswith("week")
    if node.find("rolling"):
        return rules.Scope("rolling", length * (7 if in_weeks else 1))
    return rules.Scope("weeks" if in_weeks else "days", length)


def _share(node: Node, measure: Measure, kind: Type, expressions: Expressions) -> rules.FairShare:
    of, within = node.find("share_of"), node.find("within")
    by = columns_only(expressions.check(node.parts[1 if of else 0]), "a fair share")
    if by.type is not Type.DURATION:
        expect(by, Type.NUMBER, "to divide by")
    total = slack = None
    if of:
        amount = expect(expressions.check(of.parts[0]), kind, "to divide")
        total = never_blank(same_for_all(amount, "the amount to divide"), "in a fair share").expr
    elif _counts_free_time(measure):
        advice = "state the amount, as in `fair share of 40 by ...`"
        raise Mistake(node, "the demand table asks for no time off, so none can be divided", advice)
    if within:
        margin = expect(expressions.check(within.parts[0]), kind, "after `within`")
        slack = columns_only(margin, "a fair share").expr
        if isinstance(margin.value, int | Fraction) and margin.value < 0:
            raise Mistake(margin.node, "`within` cannot be negative")
    return rules.FairShare(by.expr, slack, total)


def _counts_free_time(measure: Measure) -> bool:
    if isinstance(measure, rules.Weekends):
        return not measure.worked
    return isinstance(measure, rules.Count) and selectors.names_off(measure.selector)


def _run(node: Node, expressions: Expressions) -> tuple[rules.Run, rules.Limit]:
    scope = expressions.scope
    after, closed = node.find("after"), node.find("closed")
    of, limit = node.parts[1:3] if after else node.parts[:2]
    if after and of.kind == "weekends":
        raise Mistake(of, "only a run of days can follow `after`")
    edge = closed.text if closed else None
    run = rules.Run(
        selectors.weekends(of, scope) if of.kind == "weekends" else selectors.selector(of, scope),
        _series(after, scope) if after else None,
        closed_start=edge in ("start", "both"),
        closed_end=edge in ("end", "both"),
    )
    return run, check_limit(limit, Type.NUMBER, expressions)


def _rest(node: Node, expressions: Expressions) -> tuple[rules.Body, rules.Limit]:
    scope = expressions.scope
    scope.need_clock_times(node, "a rule about rest")
    limit = check_limit(node.parts[-1], Type.DURATION, expressions)
    if limit.high is not None:
        advice = "write `>=`; `run of off <= 3` limits the days off"
        raise Mistake(node.parts[-1], "rest has a minimum only", advice)
    if node.kind == "longest_rest":
        return rules.LongestRest(), limit
    if before := node.find("before"):
        return rules.Rest(before=selectors.shift_selector(before.parts[0], scope, "rest")), limit
    after = node.find("after")
    series = _series(after, scope) if after else None
    if after and series and selectors.can_match_off(series.selector):
        message = "rest starts at the end of a shift, and this can match a day off"
        raise Mistake(after.parts[0], message, "name the shifts")
    return rules.Rest(after=series), limit


def _series(after: Node, scope: Scope) -> rules.Series:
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


def _pattern_rule(node: Node, scope: Scope) -> rules.Pattern:
    last = check_pattern(node.parts[-1], scope)
    if node.kind == "never":
        return rules.Pattern(last)
    opening = node.parts[0]
    if opening.kind == "on_days":
        return rules.Pattern((), last, selectors.days(opening.parts[0], scope))
    given = check_pattern(opening.parts[0], scope)
    _short_enough(len(given) + len(last), node)
    return rules.Pattern(given, last)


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
    if days > capacity.PATTERN_DAYS:
        message = f"a {what} can have at most {capacity.PATTERN_DAYS} days"
        raise Mistake(at, message, "`run of` takes any length")
