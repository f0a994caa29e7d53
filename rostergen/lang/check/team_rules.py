"""Checks the bodies of the rules across people."""

from dataclasses import dataclass, replace

from rostergen.lang.check import literals, selectors
from rostergen.lang.check.expressions import Expressions
from rostergen.lang.check.limits import NO_FAULTS, ends, limit_between
from rostergen.lang.check.literals import in_range
from rostergen.lang.check.operators import apply
from rostergen.lang.check.scope import Scope
from rostergen.lang.check.typed import Typed, columns_only, constant, expect, same_for_all
from rostergen.lang.expr import Const, Days, Expr, Selector, Type
from rostergen.lang.mistakes import Mistake
from rostergen.lang.overlap import shifts_matched
from rostergen.lang.rules import Apart, HeadCount, Heads, Limit, OnlyWith, Team, Together
from rostergen.lang.syntax import Node

_COUNTS = ("people", "returning")


def check_team_rule(node: Node, expressions: Expressions) -> tuple[Team, Limit]:
    on_duty, days = _on_duty(node.find("on_duty"), expressions.scope)
    written, limit = node.parts[-1], NO_FAULTS
    test: HeadCount | Together | Apart | OnlyWith
    if written.kind == "head_count":
        test, limit = _head_count(written, expressions)
    elif written.kind == "only_with":
        test = OnlyWith(check_company(written.parts[0], expressions))
    else:
        by = check_key(written.parts[0], expressions)
        test = Together(by) if written.kind == "together" else Apart(by)
    hours = _hours(node, on_duty, expressions.scope) if node.find("any_time") else None
    if each_site := node.find("each_site"):
        expressions.scope.need_sites(each_site)
    team = Team(node.parts[0].text == "shift", on_duty, days, test, hours, bool(each_site))
    if hours and team.counts_returning:
        advice = "use `on each shift` or `on each day`"
        raise Mistake(written, "`returning` compares days, so it cannot go by the clock", advice)
    return team, limit


def _hours(node: Node, on_duty: Selector, scope: Scope) -> tuple[int, int]:
    kinds = {scope.shifts[shift].standby for shift in shifts_matched(on_duty, scope)}
    if len(kinds) > 1:
        message = "standby can overlap work, so one person could be on duty twice"
        raise Mistake(node.parts[1], message, "write one rule for standby and one for work")
    scope.need_clock_times(node.parts[0], "`at any time`", standby_too=True in kinds)
    if not (between := node.find("between")):
        return 0, literals.DAY
    start = literals.clock(between.parts[0], literals.DAY - 1)
    end = literals.clock(between.parts[1], literals.DAY)
    return start, end + literals.DAY * (end <= start)


def _on_duty(node: Node | None, scope: Scope) -> tuple[Selector, Days | None]:
    if node is None:
        return scope.work, None
    written = node.parts[0]
    if written.kind == "on_days":
        return scope.work, selectors.days(written.parts[0], scope)
    written, days = _without_days(written)
    chosen = selectors.shift_selector(written, scope, "a rule across people")
    return chosen, selectors.days(days, scope) if days else None


def _without_days(node: Node) -> tuple[Node, Node | None]:
    """A closing `on DAYS` belongs to the rule, though the parser binds it to the last shift."""
    if node.kind == "on":
        return node.parts[0], node.parts[1]
    if node.kind not in ("either", "both", "except"):
        return node, None
    last, days = _without_days(node.parts[-1])
    if days and any(_without_days(part)[1] for part in node.parts[:-1]):
        message = "a closing `on` gives the days of the whole rule, which is unclear after another"
        raise Mistake(node, message, "put the shifts in brackets, or write one rule for each")
    return replace(node, parts=(*node.parts[:-1], last)), days


def check_key(node: Node, expressions: Expressions) -> Expr:
    by = columns_only(expressions.check(node), "a rule across people")
    if "staff" not in by.reads or by.type is Type.PEOPLE:
        advice = "use a column in which they share one value, such as `staff team: optional text`"
        raise Mistake(node, "this does not sort people into groups", advice)
    return by.expr


def check_company(node: Node, expressions: Expressions) -> Expr:
    if _is_count(node) and node.text == "people":
        return _who(node, expressions)
    who = columns_only(expressions.check(node), "a rule across people")
    if who.type is not Type.PEOPLE:
        advice = "write `people(CONDITION)`, or name a column of type `people`"
        raise Mistake(node, "expected people after `with`", advice)
    return who.expr


def _who(node: Node, expressions: Expressions) -> Expr:
    if node.kind == "NAME":
        return Const(True, Type.BOOL)
    if len(node.parts) > 2:
        raise Mistake(node, f"`{node.text}` takes one condition", "join them with `and` or `or`")
    who = expect(expressions.check(node.parts[1]), Type.BOOL, "to choose people by")
    return columns_only(who, "a rule across people").expr


@dataclass(frozen=True)
class _Sum:
    heads: tuple[Heads, ...]
    rest: Typed

    def times(self, factor: int, at: Node) -> "_Sum":
        heads = (
            replace(h, coefficient=int(in_range(h.coefficient * factor, at))) for h in self.heads
        )
        return _Sum(tuple(heads), apply("*", [constant(factor, Type.INT, at), self.rest], at))


def _head_count(node: Node, expressions: Expressions) -> tuple[HeadCount, Limit]:
    """Moves the people to the left of the limit, and everything else to the right."""
    left = _sum(node.parts[0], expressions)
    low, high = (_sum(end, expressions) if end else None for end in ends(node.parts[1]))
    if low and high and low.heads != high.heads:
        raise Mistake(node.parts[1], "a range cannot count people", "write one rule for each end")
    right = low or high
    assert right is not None
    merged: dict[tuple[Expr, bool], int] = {}
    for heads in (*left.heads, *right.times(-1, node).heads):
        key = (heads.who, heads.returning)
        merged[key] = merged.get(key, 0) + heads.coefficient
    terms = tuple(Heads(who, times, back) for (who, back), times in merged.items() if times)
    if not terms:
        raise Mistake(node, "this counts nobody", "write a limit such as `people(CONDITION) <= 2`")

    def bound(end: _Sum) -> Typed:
        return end.rest if left.rest.value == 0 else apply("-", [end.rest, left.rest], node)

    least, most = (bound(end) if end else None for end in (low, high))
    return HeadCount(terms), limit_between(least, most, node.parts[1])


def _sum(node: Node, expressions: Expressions) -> _Sum:
    if _is_count(node):
        heads = Heads(_who(node, expressions), returning=node.text == "returning")
        return _Sum((heads,), constant(0, Type.INT, node))
    if not _has_count(node):
        amount = expect(expressions.check(node), Type.NUMBER, "to compare people with")
        return _Sum((), same_for_all(amount, "a limit across people"))
    if node.kind in ("brackets", "neg"):
        inner = _sum(node.parts[0], expressions)
        return inner.times(-1, node) if node.kind == "neg" else inner
    if node.kind == "binary" and node.parts[1].text in ("+", "-", "*"):
        sign = node.parts[1].text
        a, b = _sum(node.parts[0], expressions), _sum(node.parts[2], expressions)
        if sign != "*":
            b = b.times(-1, node) if sign == "-" else b
            return _Sum(a.heads + b.heads, apply("+", [a.rest, b.rest], node))
        a, b = (b, a) if a.heads else (a, b)
        if not a.heads and isinstance(a.rest.value, int):
            return b.times(a.rest.value, node)
    raise Mistake(
        node,
        "people can only be added, subtracted and multiplied by a whole constant",
        "for a half, write `2 * people(CONDITION) <= people`",
    )


def _is_count(node: Node) -> bool:
    return node.kind in ("NAME", "call") and node.text in _COUNTS


def _has_count(node: Node) -> bool:
    return node.kind != "field" and (_is_count(node) or any(map(_has_count, node.parts)))
