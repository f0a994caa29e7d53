"""Checks the rules that add something up: totals, fair shares and percentages."""

from dataclasses import replace
from fractions import Fraction

from rostergen.lang import capacity, rules
from rostergen.lang.check import literals, selectors
from rostergen.lang.check.expressions import Expressions
from rostergen.lang.check.limits import Checked, check_limit, ends, limit_between
from rostergen.lang.check.operators import apply
from rostergen.lang.check.options import Options
from rostergen.lang.check.pattern_rules import check_pattern
from rostergen.lang.check.scope import Scope
from rostergen.lang.check.typed import (
    Typed,
    columns_only,
    constant,
    expect,
    never_blank,
    same_for_all,
)
from rostergen.lang.check.windows import check_window
from rostergen.lang.expr import Not, Selector, Shifts, Type, all_of
from rostergen.lang.mistakes import Mistake
from rostergen.lang.overlap import can_match_off
from rostergen.lang.syntax import Node


def check_total(node: Node, expressions: Expressions) -> Checked:
    scope, window, limit = expressions.scope, node.find("scope"), node.find("limit")
    measure = check_measure(node.parts[0], scope)
    if percent := node.find("percent"):
        Options(node, "a percentage")
        _whole_period(window, "a percentage")
        return _proportion(percent, measure, expressions)
    share = node.find("share")
    if share:
        _whole_period(window, "a fair share")
    if window and limit and window.find("DURATION") and isinstance(measure, rules.PaidTime):
        Options(node, "a window in hours")
        return _time_in_window(window, measure, limit, expressions)

    of_weekends = isinstance(measure, rules.Weekends)
    windows = check_window(window, scope, of_weekends) if window else rules.Scope()
    if isinstance(measure, rules.DifferentSites):
        if windows.rolls or share:
            message = "sites are counted afresh in each window, against a plain limit"
            raise Mistake(window or node, message, "write `count different sites per week <= 2`")
        measure = rules.DifferentSites(windows)
    if windows.rolls:
        options = Options(node, "a rolling total", "excusing")
    else:
        options = Options(node, "a total", "skipping", "excusing")
    exemption = options.exemption(scope, only_leave=True)
    skips = exemption is not None and not exemption.excuses
    counted = without_leave(measure, exemption.days, scope) if exemption and skips else measure
    total = rules.Total(counted, windows, exemption)
    kind = Type.DURATION if rules.misses_by_time(total) else Type.NUMBER
    if limit:
        return total, check_limit(limit, kind, expressions)
    assert share is not None
    return total, _share(share, measure, kind, expressions)


def _whole_period(window: Node | None, what: str) -> None:
    if window:
        raise Mistake(window, f"{what} covers the whole period", "remove this")


def check_measure(node: Node, scope: Scope) -> rules.Measure:
    if node.kind == "weekends":
        return selectors.weekends(node, scope)
    if node.kind == "different_sites":
        scope.need_sites(node)
        return rules.DifferentSites(rules.Scope())
    if node.kind == "count_days":
        return rules.Count(selectors.selector(node.parts[0], scope), whole_days=True)
    if node.kind == "count":
        steps = check_pattern(node.parts[0], scope)
        return rules.Occurrences(steps) if len(steps) > 1 else rules.Count(steps[0])
    if scope.shifts and all(shift.paid is None and shift.start is None for shift in scope.shifts):
        advice = "give the shifts their times, or state it as in `shift Early, paid 8h`"
        raise Mistake(node, "no shift has any paid time", advice)
    if not node.parts:
        return rules.PaidTime()
    return rules.PaidTime(selectors.shift_selector(node.parts[0], scope, "`paid time of`"))


def without_leave(measure: rules.Measure, leave: Selector, scope: Scope) -> rules.Measure:
    """The measure, with nothing counted for that leave."""

    def narrowed(selector: Selector) -> Selector:
        return all_of(selector, Not(leave)) if can_match_off(selector, scope) else selector

    match measure:
        case rules.Count(selector):
            return replace(measure, selector=narrowed(selector))
        case rules.Occurrences(steps):
            return rules.Occurrences(tuple(map(narrowed, steps)))
        case rules.PaidTime(selector):
            return measure if selector else replace(measure, skipped=leave)
        case rules.Weekends():
            return measure if measure.worked else replace(measure, skipped=leave)
        case rules.DifferentSites():
            return measure


def _time_in_window(
    window: Node, measure: rules.PaidTime, written: Node, expressions: Expressions
) -> Checked:
    scope, minutes = expressions.scope, literals.duration(window.parts[-1])
    scope.need_clock_times(window, "a window in hours", standby_too=False)
    if not 0 < minutes <= capacity.CLOCK_WINDOW_DAYS * literals.DAY:
        message = f"a window in hours lasts from 1min to {24 * capacity.CLOCK_WINDOW_DAYS}h"
        raise Mistake(window, message, "a longer one is written in days or weeks")
    limit = check_limit(written, Type.DURATION, expressions)
    if limit.low is not None:
        advice = "write `<=`, or a window of days such as `in any 7 days`"
        raise Mistake(written, "a window in hours has a maximum only", advice)
    every = Shifts(frozenset(range(len(scope.shifts))))
    return rules.TimeInWindow(measure.selector or every, minutes), limit


def _proportion(node: Node, part: rules.Measure, expressions: Expressions) -> Checked:
    scope, of = expressions.scope, node.parts[-1]
    whole: rules.Count | rules.PaidTime
    if isinstance(part, rules.PaidTime):
        plain = of.kind == "all_paid"
        whole = rules.PaidTime(None if plain else selectors.shift_selector(of, scope, "paid time"))
    elif not isinstance(part, rules.Count):
        raise Mistake(node, "a percentage is of shifts, days or paid time", "state the number")
    elif of.kind == "all_paid":
        raise Mistake(of, "a count is no share of paid time", "write `of work`")
    else:
        whole = replace(part, selector=selectors.selector(of, scope))

    def hundredths(end: Node) -> Typed:
        percent = columns_only(expect(expressions.check(end), Type.NUMBER, "before `%`"), "a limit")
        if isinstance(percent.value, int | Fraction) and not 0 <= percent.value <= 1000:
            raise Mistake(end, "a percentage is from 0 to 1,000")
        return apply("*", [percent, constant(rules.PER_WHOLE // 100, Type.INT, end)], end)

    written = ends(replace(node, parts=node.parts[:-1]))
    low, high = (hundredths(end) if end else None for end in written)
    return rules.Proportion(part, whole), limit_between(low, high, node)


def _share(
    node: Node, measure: rules.Measure, kind: Type, expressions: Expressions
) -> rules.FairShare:
    of, within = node.find("share_of"), node.find("within")
    by = columns_only(expressions.check(node.parts[1 if of else 0]), "a fair share")
    if by.type is not Type.DURATION:
        expect(by, Type.NUMBER, "to divide by")
    total = slack = None
    if of:
        amount = expect(expressions.check(of.parts[0]), kind, "to divide")
        total = never_blank(same_for_all(amount, "the amount to divide"), "in a fair share").expr
    elif isinstance(measure, rules.Occurrences):
        advice = "state the amount, as in `fair share of 40 by ...`"
        raise Mistake(node, "the demand table asks for no patterns, so none can be divided", advice)
    elif _counts_free_time(measure):
        advice = "state the amount, as in `fair share of 40 by ...`"
        raise Mistake(node, "the demand table asks for no time off, so none can be divided", advice)
    if within:
        margin = expect(expressions.check(within.parts[0]), kind, "after `within`")
        slack = columns_only(margin, "a fair share").expr
        if isinstance(margin.value, int | Fraction) and margin.value < 0:
            raise Mistake(margin.node, "`within` cannot be negative")
    return rules.FairShare(by.expr, slack, total)


def _counts_free_time(measure: rules.Measure) -> bool:
    if isinstance(measure, rules.Weekends):
        return not measure.worked
    return isinstance(measure, rules.Count) and selectors.names_off(measure.selector)
