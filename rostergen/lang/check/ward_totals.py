"""Checks the rules that add up over both people and days."""

from dataclasses import replace
from fractions import Fraction
from typing import cast

from rostergen.lang import rules
from rostergen.lang.check import selectors
from rostergen.lang.check.expressions import Expressions
from rostergen.lang.check.limits import ends, limit_between
from rostergen.lang.check.operators import apply
from rostergen.lang.check.options import Options
from rostergen.lang.check.scope import Scope
from rostergen.lang.check.team_rules import check_company, check_key
from rostergen.lang.check.total_rules import check_measure, without_leave
from rostergen.lang.check.typed import Typed, columns_only, constant, expect, same_for_all
from rostergen.lang.check.windows import check_window
from rostergen.lang.expr import Const, Type
from rostergen.lang.mistakes import Mistake
from rostergen.lang.overlap import can_match_off
from rostergen.lang.syntax import Node

_Measure = rules.Count | rules.PaidTime | rules.Weekends
_NO_DISTANCE = rules.Limit(Const(0, Type.INT), Const(0, Type.INT))


def check_ward_total(node: Node, expressions: Expressions) -> tuple[rules.WardTotal, rules.Limit]:
    written = [part for part in node.parts if part.kind == "amount"]
    amounts = tuple(_amount(part, expressions) for part in written)
    for part, amount in zip(written, amounts, strict=True):
        if (amount.rate is None) != (amounts[0].rate is None):
            message = "money cannot be added to a count or a time"
            raise Mistake(part, message, "give every part a rate, as in `count Night * 25`")
        in_time = [isinstance(each.measure, rules.PaidTime) for each in (amount, amounts[0])]
        if amount.rate is None and in_time[0] != in_time[1]:
            message = "a count and a time cannot be added"
            raise Mistake(part, message, "give every part a rate, as in `paid time * staff.wage`")
    body = rules.WardTotal(amounts, _window(node, expressions.scope))
    kind = Type.DURATION if body.in_time else Type.NUMBER
    return body, _limit(node.parts[-1], kind, body.unit, expressions)


def check_balance(node: Node, expressions: Expressions) -> tuple[rules.Balance, rules.Limit]:
    scope = expressions.scope
    measure = _measure(node.parts[0], scope)
    by, within = node.find("shared_by"), node.find("within")
    part = (
        columns_only(expressions.check(by.parts[0]), "a balance")
        if by
        else constant(1, Type.INT, node)
    )
    if part.type is not Type.DURATION:
        expect(part, Type.NUMBER, "to divide by")
    exemption = Options(node, "a balance", "skipping").exemption(scope, only_leave=True)
    if exemption:
        measure = cast(_Measure, without_leave(measure, exemption.days, scope))
    body = rules.Balance(measure, part.expr, skipped=exemption.days if exemption else None)
    in_time = isinstance(measure, rules.PaidTime)
    if within is None:
        if in_time:
            message = "paid time can rarely be shared to the minute"
            raise Mistake(node, message, "say how near is enough, as in `within 4h`")
        return body, _NO_DISTANCE
    kind = Type.DURATION if in_time else Type.NUMBER
    margin = expect(expressions.check(within.parts[0]), kind, "after `within`")
    if isinstance(margin.value, int | Fraction) and margin.value < 0:
        raise Mistake(margin.node, "`within` cannot be negative")
    return replace(body, within=same_for_all(margin, "`within`").expr), _NO_DISTANCE


def check_pairs(node: Node, expressions: Expressions) -> tuple[rules.PairTotal, rules.Limit]:
    by, company = node.find("pair_by"), node.find("pair_with")
    shifts = node.parts[1 if by or company else 0]
    body = rules.PairTotal(
        selectors.shift_selector(shifts, expressions.scope, "what a pair shares"),
        _window(node, expressions.scope),
        check_key(by.parts[0], expressions) if by else None,
        check_company(company.parts[0], expressions) if company else None,
    )
    return body, _limit(node.parts[-1], Type.NUMBER, 1, expressions)


def refuse_cost_table(costs: Node | None) -> None:
    """Past its end a table is level, which the rows of the master cannot say."""
    for part in costs.parts if costs else ():
        if (price := part.parts[0] if part.kind == "sided" else part).kind == "cost_table":
            advice = "write `costs 10 each` or `costs 10 each squared`"
            raise Mistake(price, "a total across people cannot have a table of costs", advice)


def _amount(node: Node, expressions: Expressions) -> rules.Amount:
    measure = _measure(node.parts[0], expressions.scope)
    if len(node.parts) == 1:
        return rules.Amount(measure)
    rate = expect(expressions.check(node.parts[1]), Type.NUMBER, "as a rate")
    return rules.Amount(measure, columns_only(rate, "a rate").expr)


def _measure(node: Node, scope: Scope) -> _Measure:
    measure = check_measure(node, scope)
    if isinstance(measure, rules.Count | rules.PaidTime):
        return measure
    if not isinstance(measure, rules.Weekends):
        raise Mistake(node, "across people, only shifts, days, weekends and paid time add up")
    if not measure.worked or can_match_off(measure.weekend.selector, scope):
        message = "across people, weekends are counted by their shifts"
        raise Mistake(node, message, "write `count weekends worked`, or `with` some shifts")
    return measure


def _window(node: Node, scope: Scope) -> rules.Scope:
    window = node.find("scope")
    return check_window(window, scope, False) if window else rules.Scope()


def _limit(node: Node, kind: Type, unit: int, expressions: Expressions) -> rules.Limit:
    def checked(end: Node) -> Typed:
        amount = expect(expressions.check(end), kind, "as the limit")
        amount = same_for_all(amount, "a limit across people")
        return amount if unit == 1 else apply("*", [amount, constant(unit, Type.INT, end)], end)

    low, high = (checked(end) if end else None for end in ends(node))
    return limit_between(low, high, node)
