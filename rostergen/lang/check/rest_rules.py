"""Checks the rules on rest, on repaying it, and on keeping leave clear."""

from rostergen.lang import capacity, rules
from rostergen.lang.check import literals, selectors
from rostergen.lang.check.expressions import Expressions
from rostergen.lang.check.limits import NO_FAULTS, Checked, check_limit
from rostergen.lang.check.options import Options
from rostergen.lang.check.run_rules import check_series
from rostergen.lang.check.scope import Scope
from rostergen.lang.check.windows import check_window
from rostergen.lang.expr import Selector, Type
from rostergen.lang.mistakes import Mistake
from rostergen.lang.overlap import can_match_off, shifts_matched
from rostergen.lang.syntax import Node


def check_rest(node: Node, expressions: Expressions) -> Checked:
    scope, limit = expressions.scope, _least_rest(node, expressions)
    if before := node.find("before"):
        return rules.Rest(before=_work(before.parts[0], scope)), limit
    if each := node.find("after_each"):
        return rules.Rest(after_each=_work(each.parts[0], scope)), limit
    if (after := node.find("after")) is None:
        return rules.Rest(daily=node.find("daily") is not None), limit
    series = check_series(after, scope)
    if can_match_off(series.selector, scope):
        message = "rest starts at the end of a shift, and this can match a day off"
        raise Mistake(after.parts[0], message, "name the shifts")
    _refuse_standby(series.selector, after.parts[0], scope)
    return rules.Rest(after=series), limit


def check_longest_rest(node: Node, expressions: Expressions) -> Checked:
    limit, window = _least_rest(node, expressions), check_window(node.parts[0], expressions.scope)
    if window.kind == "rolling" and window.length > capacity.REST_WINDOW_DAYS:
        message = f"this window can have at most {capacity.REST_WINDOW_DAYS} days"
        raise Mistake(node.parts[0], message)
    return rules.LongestRest(window), limit


def check_repay(node: Node, expressions: Expressions) -> Checked:
    scope, options = expressions.scope, Options(node, "`repay`", "closed")
    *events, deadline = options.body.parts
    debt, repayment = (_event(event.parts[0], scope) for event in events)
    if isinstance(debt, int) and isinstance(repayment, int) and repayment < debt:
        raise Mistake(events[1], "a rest that is itself too short cannot repay another")
    closed = options.find("closed")
    if closed and closed.text != "end":
        raise Mistake(closed, "only the end of the period can be closed here")
    number, unit = deadline.parts
    each = {"day": 1, "week": 7}.get(unit.text.removesuffix("s"))
    if each is None:
        raise Mistake(unit, "the time to repay is in days or weeks")
    days = each * literals.whole(number, "the time to repay", 1, capacity.REST_WINDOW_DAYS // each)
    return rules.Repay(debt, repayment, days, closed is not None), NO_FAULTS


def check_during(node: Node, expressions: Expressions) -> Checked:
    scope, (pattern, leave) = expressions.scope, node.parts
    step, *more = pattern.parts
    if more or step.find("times"):
        raise Mistake(pattern, "`during` follows shifts, not a pattern", "write `work`")
    scope.need_clock_times(node, "`during`", standby_too=False)
    shifts = selectors.shift_selector(step.parts[0], scope, "`during`")
    return rules.During(shifts, selectors.leave_selector(leave, scope, "`during`")), NO_FAULTS


def _least_rest(node: Node, expressions: Expressions) -> rules.Limit:
    expressions.scope.need_clock_times(node, "a rule about rest", standby_too=False)
    limit = check_limit(node.parts[-1], Type.DURATION, expressions)
    if limit.high is not None:
        advice = "write `>=`; `run of off <= 3` limits the days off"
        raise Mistake(node.parts[-1], "rest has a minimum only", advice)
    return limit


def _work(node: Node, scope: Scope) -> Selector:
    checked = selectors.shift_selector(node, scope, "rest")
    _refuse_standby(checked, node, scope)
    return checked


def _refuse_standby(checked: Selector, at: Node, scope: Scope) -> None:
    matched = [scope.shifts[shift] for shift in shifts_matched(checked, scope)]
    if matched and all(shift.standby for shift in matched):
        advice = "write a pattern, as in `after OnCall, always off`"
        raise Mistake(
            at, "standby does not interrupt rest, so no rest starts or ends there", advice
        )


def _event(node: Node, scope: Scope) -> Selector | int:
    if node.kind != "DURATION":
        return selectors.selector(node, scope)
    scope.need_clock_times(node, "a rule about rest", standby_too=False)
    minutes = literals.duration(node)
    if not 0 < minutes <= capacity.CLOCK_WINDOW_DAYS * literals.DAY:
        raise Mistake(node, f"this rest can be from 1min to {24 * capacity.CLOCK_WINDOW_DAYS}h")
    return minutes
