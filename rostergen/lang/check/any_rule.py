"""Checks the rules of a spec: what all have in common, and which checker takes each body."""

from dataclasses import replace

from rostergen.lang import capacity
from rostergen.lang.check import families
from rostergen.lang.check.across_rules import check_across_rule, check_takes_for, pricing_across
from rostergen.lang.check.attribute_rules import check_attribute_rule
from rostergen.lang.check.costs import Pricing
from rostergen.lang.check.cycle_rules import check_cycle
from rostergen.lang.check.expressions import Expressions
from rostergen.lang.check.limits import NO_FAULTS
from rostergen.lang.check.line_rules import check_line_rule
from rostergen.lang.check.scope import Scope
from rostergen.lang.check.shifts import refuse_long_shifts
from rostergen.lang.check.typed import columns_only, expect
from rostergen.lang.expr import Expr, Type
from rostergen.lang.mistakes import Mistake
from rostergen.lang.rules import (
    AcrossBody,
    Body,
    CoverTasks,
    CoverWorkload,
    FairShare,
    Limit,
    Rule,
    WithinWorkload,
    misses_by_time,
)
from rostergen.lang.spec import BUILT_IN_RULES
from rostergen.lang.syntax import Node


def check_rules(nodes: list[Node], expressions: Expressions) -> list[Rule]:
    """Those without mistakes, in the order of the spec."""
    scope, found = expressions.scope, {}
    # A limit on groups may stand before its cycle.
    for node in sorted(nodes, key=lambda node: node.find("group_size") is not None):
        scope.count("rules", capacity.RULES, node)
        _declare(node.parts[0], scope)
        with scope.mistakes.collect():
            for_each = node.find("for_each")
            if for_each is None:
                found[node] = [_rule(node.parts[0], node, expressions)]
            else:
                found[node] = _family(node, for_each, expressions)
        scope.member = None
    return [rule for node in nodes for rule in found.get(node, ())]


def _declare(name: Node, scope: Scope) -> None:
    with scope.mistakes.collect():
        if name.text.casefold() in BUILT_IN_RULES:
            raise Mistake(name, f"`{name.text}` is a built-in rule", "choose another name")
        scope.declare("a rule", name, any_case=True)


def _family(node: Node, for_each: Node, expressions: Expressions) -> list[Rule]:
    """One rule for each shift or weekday, with that at the end of its name."""
    scope, name, rules = expressions.scope, node.parts[0], []
    each, members = families.members(for_each, scope)
    scope.count("rules", capacity.RULES, node, len(members) - 1)
    for number, member in members.items():
        scope.member = each, number
        own = replace(name, text=f"{name.text}_{member}")
        _declare(own, scope)
        rules.append(replace(_rule(own, node, expressions), family=name.text))
    scope.rule_families[name.text] = [rule.name for rule in rules]
    if len(rules) > 1 and len({replace(rule, name="") for rule in rules}) == 1:
        message = f"this rule is the same for each {each}"
        raise Mistake(for_each, message, f"write `that {each}` in it, or remove this")
    return rules


def _rule(name: Node, node: Node, expressions: Expressions) -> Rule:
    scope = expressions.scope
    condition, costs = node.find("for"), node.find("costs")
    written = next(part for part in node.parts[1:] if part.kind not in ("for", "for_each"))
    applies = None
    with scope.mistakes.collect():
        applies = _condition(condition, written, expressions) if condition else None

    body: Body
    limit: Limit | FairShare
    if written.kind == "attribute_rule":
        body, limit, under, over = check_attribute_rule(written, costs, expressions)
    else:
        body, limit = _body(name.text, written, costs, expressions)
        if isinstance(body, AcrossBody):
            pricing = pricing_across(body, expressions)
        else:
            pricing = Pricing(expressions, misses_by_time(body), False)
        under, over = pricing.sides(costs, limit)
    return Rule(
        name.text,
        body,
        limit,
        under.cost if under else None,
        over.cost if over else None,
        applies,
        scope.mistakes.line(node),
        node.text,
    )


def _condition(node: Node, body: Node, expressions: Expressions) -> Expr:
    check_takes_for(node, body)
    who = expect(expressions.check(node.parts[0]), Type.BOOL, "after `for`")
    return columns_only(who, "`for`").expr


def _body(
    name: str, node: Node, costs: Node | None, expressions: Expressions
) -> tuple[Body, Limit | FairShare]:
    scope = expressions.scope
    if across := check_across_rule(node, costs, expressions):
        if isinstance(across[0], CoverWorkload | WithinWorkload | CoverTasks):
            refuse_long_shifts(node, scope.shifts)
        return across
    if node.kind == "cycle":
        scope.cycles[name] = None
        scope.cycles[name] = cycle = check_cycle(node, expressions)
        return cycle, NO_FAULTS
    return check_line_rule(node, expressions)
