"""Checks the rules of a spec: what all have in common, and which checker takes each body."""

from rostergen.lang import capacity
from rostergen.lang.check.across_rules import check_across_rule, check_takes_for, pricing_across
from rostergen.lang.check.attribute_rules import check_attribute_rule
from rostergen.lang.check.costs import Pricing
from rostergen.lang.check.cycle_rules import check_cycle
from rostergen.lang.check.expressions import Expressions
from rostergen.lang.check.limits import NO_FAULTS
from rostergen.lang.check.line_rules import check_line_rule, in_time
from rostergen.lang.check.typed import columns_only, expect
from rostergen.lang.expr import Expr, Type
from rostergen.lang.mistakes import Mistake
from rostergen.lang.rules import AcrossBody, Body, FairShare, Limit, OnlyIfNeeded, Rule
from rostergen.lang.spec import BUILT_IN_RULES
from rostergen.lang.syntax import Node


def check_rules(nodes: list[Node], expressions: Expressions) -> list[Rule]:
    """Those without mistakes, in the order of the spec."""
    scope, found = expressions.scope, {}
    # A limit on groups may stand before its cycle.
    for node in sorted(nodes, key=lambda node: node.find("group_size") is not None):
        scope.count("rules", capacity.RULES, node)
        with scope.mistakes.collect():
            found[node] = _rule(node, expressions)
    return [found[node] for node in nodes if node in found]


def _rule(node: Node, expressions: Expressions) -> Rule:
    scope = expressions.scope
    name, condition, costs = node.parts[0], node.find("for"), node.find("costs")
    written = node.parts[2 if condition else 1]
    with scope.mistakes.collect():
        if name.text.casefold() in BUILT_IN_RULES:
            raise Mistake(name, f"`{name.text}` is a built-in rule", "choose another name")
        scope.declare("a rule", name, any_case=True)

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
            pricing = Pricing(expressions, in_time(body), False)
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
        return across
    match node.kind:
        case "cycle":
            scope.cycles[name] = None
            scope.cycles[name] = cycle = check_cycle(node, expressions)
            return cycle, NO_FAULTS
        case "only_if_needed":
            return OnlyIfNeeded(), NO_FAULTS
    return check_line_rule(node, expressions)
