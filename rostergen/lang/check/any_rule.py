"""Checks the rules of a spec: what all have in common, and which checker takes each body."""

from rostergen.lang import capacity
from rostergen.lang.check.attribute_rules import check_attribute_rule
from rostergen.lang.check.costs import Pricing
from rostergen.lang.check.cover_rules import check_tasks, check_workload
from rostergen.lang.check.cycle_rules import check_cycle, check_group_size
from rostergen.lang.check.expressions import Expressions
from rostergen.lang.check.limits import NO_FAULTS
from rostergen.lang.check.line_rules import check_line_rule, in_time
from rostergen.lang.check.team_rules import check_team_rule
from rostergen.lang.check.typed import columns_only, expect
from rostergen.lang.expr import Expr, Type
from rostergen.lang.mistakes import Mistake
from rostergen.lang.rules import ACROSS_PEOPLE, Body, FairShare, Limit, OnlyIfNeeded, Rule
from rostergen.lang.spec import BUILT_IN_RULES
from rostergen.lang.syntax import Node

# The bodies that take no `for`, and what serves in its place.
_FOR_EVERYONE = {
    "workload": "a `skill` in the workload table says who can cover it",
    "tasks": "`skill` and `employees` in the tasks table say who can do each",
    "group_size": "a group holds those to whom the cycle applies, so put `for` on that rule",
}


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
        pricing = Pricing(expressions, in_time(body), isinstance(body, ACROSS_PEOPLE))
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
    if body.kind in _FOR_EVERYONE:
        raise Mistake(
            node, "this rule is about everyone, so it takes no `for`", _FOR_EVERYONE[body.kind]
        )
    who = expect(expressions.check(node.parts[0]), Type.BOOL, "after `for`")
    return columns_only(who, "`for`").expr


def _body(
    name: str, node: Node, costs: Node | None, expressions: Expressions
) -> tuple[Body, Limit | FairShare]:
    scope = expressions.scope
    match node.kind:
        case "team":
            return check_team_rule(node, expressions)
        case "workload":
            return check_workload(node, costs, expressions), NO_FAULTS
        case "tasks":
            return check_tasks(node, costs, scope), NO_FAULTS
        case "cycle":
            scope.cycles[name] = None
            scope.cycles[name] = cycle = check_cycle(node, expressions)
            return cycle, NO_FAULTS
        case "group_size":
            return check_group_size(node, expressions)
        case "only_if_needed":
            return OnlyIfNeeded(), NO_FAULTS
    return check_line_rule(node, expressions)
