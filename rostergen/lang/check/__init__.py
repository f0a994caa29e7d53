"""The checker: resolves names, checks types, and refuses what has no meaning."""

from pathlib import PurePath

from rostergen.lang import capacity
from rostergen.lang.check.attribute_rules import check_attribute_rule
from rostergen.lang.check.attributes import check_attributes, used
from rostergen.lang.check.costs import Pricing
from rostergen.lang.check.declarations import check_declarations
from rostergen.lang.check.expressions import Expressions
from rostergen.lang.check.line_rules import check_line_rule, in_time
from rostergen.lang.check.scope import Scope
from rostergen.lang.check.team_rules import check_team_rule
from rostergen.lang.check.typed import columns_only, expect
from rostergen.lang.expr import Type
from rostergen.lang.mistakes import Mistake, Mistakes
from rostergen.lang.rules import AttributeCheck, Body, FairShare, Limit, Rule
from rostergen.lang.spec import BUILT_IN_RULES, Spec
from rostergen.lang.syntax import Node


def check(statements: list[Node], unread: set[str], mistakes: Mistakes) -> Spec:
    """Raises InputError if there are any mistakes, those of the parser included."""
    scope = Scope(mistakes, unread)
    check_declarations(statements, scope)
    if not scope.shifts and not mistakes:
        advice = "declare one, as in `shift Early 07:00 to 15:00`"
        mistakes.add(Mistake(Node("", 0, 0), "this spec has no shifts", advice))

    expressions = Expressions(scope)
    attributes = check_attributes([s for s in statements if s.kind == "block"], expressions)
    rules = []
    for node in (statement for statement in statements if statement.kind == "rule"):
        scope.count("rules", capacity.RULES, node)
        with mistakes.collect():
            rules.append(_rule(node, expressions))
    mistakes.raise_any()

    checks = [rule.body for rule in rules if isinstance(rule.body, AttributeCheck)]
    read = [expr for body in checks for expr in (body.value, body.when, body.factor) if expr]
    return Spec(
        name=scope.problem or PurePath(mistakes.path).stem.strip("<>") or "spec",
        path=mistakes.path,
        shifts=tuple(scope.shifts),
        groups=tuple(scope.groups.items()),
        roles=tuple(scope.roles),
        day_sets=tuple(scope.day_sets.items()),
        staff_columns=tuple(scope.columns["staff"].values()),
        period_columns=tuple(scope.columns["period"].values()),
        attributes=used(attributes, read),
        rules=tuple(rules),
        timezone=scope.timezone,
        shifts_a_day=scope.shifts_a_day,
        week_starts=scope.week_starts,
    )


def _rule(node: Node, expressions: Expressions) -> Rule:
    scope = expressions.scope
    name, condition, costs = node.parts[0], node.find("for"), node.find("costs")
    with scope.mistakes.collect():
        if name.text.casefold() in BUILT_IN_RULES:
            raise Mistake(name, f"`{name.text}` is a built-in rule", "choose another name")
        scope.declare("a rule", name, any_case=True)

    applies = None
    with scope.mistakes.collect():
        if condition:
            who = expect(expressions.check(condition.parts[0]), Type.BOOL, "after `for`")
            applies = columns_only(who, "`for`").expr

    written = node.parts[2 if condition else 1]
    body: Body
    limit: Limit | FairShare
    if written.kind == "attribute_rule":
        body, limit, under, over = check_attribute_rule(written, costs, expressions)
    else:
        is_team = written.kind == "team"
        body, limit = (check_team_rule if is_team else check_line_rule)(written, expressions)
        under, over = Pricing(expressions, in_time(body), is_team).sides(costs, limit)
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
