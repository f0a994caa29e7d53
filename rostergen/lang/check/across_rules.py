"""Hands each rule across people, or on cover, to its checker."""

from collections.abc import Callable

from rostergen.lang.check.costs import Pricing
from rostergen.lang.check.cover_rules import check_tasks, check_workload
from rostergen.lang.check.cycle_rules import check_group_size
from rostergen.lang.check.expressions import Expressions
from rostergen.lang.check.limits import NO_FAULTS
from rostergen.lang.check.team_rules import check_team_rule
from rostergen.lang.check.ward_totals import (
    check_balance,
    check_pairs,
    check_ward_total,
    refuse_cost_table,
)
from rostergen.lang.mistakes import Mistake
from rostergen.lang.rules import AcrossBody, Limit, across_by_time
from rostergen.lang.syntax import Node

# The bodies that take no `for`, and what serves in its place.
_FOR_EVERYONE = {
    "workload": "a `skill` in the workload table says who can cover it",
    "within_workload": "a `skill` in the workload table says who is counted",
    "tasks": "`skill` and `employees` in the tasks table say who can do each",
    "group_size": "a group holds those to whom the cycle applies, so put `for` on that rule",
}

_TOTALS: dict[str, Callable[[Node, Expressions], tuple[AcrossBody, Limit]]] = {
    "ward_total": check_ward_total,
    "balance": check_balance,
    "pairs": check_pairs,
}


def check_across_rule(
    node: Node, costs: Node | None, expressions: Expressions
) -> tuple[AcrossBody, Limit] | None:
    """Returns None if the body is that of a rule on one line."""
    match node.kind:
        case "team":
            return check_team_rule(node, expressions)
        case "workload" | "within_workload":
            return check_workload(node, costs, expressions), NO_FAULTS
        case "ward_total" | "balance" | "pairs":
            refuse_cost_table(costs)
            return _TOTALS[node.kind](node, expressions)
        case "tasks":
            return check_tasks(node, costs, expressions.scope), NO_FAULTS
        case "group_size":
            return check_group_size(node, expressions)
    return None


def check_takes_for(condition: Node, body: Node) -> None:
    if body.kind in _FOR_EVERYONE:
        message = "this rule is about everyone, so it takes no `for`"
        raise Mistake(condition, message, _FOR_EVERYONE[body.kind])


def pricing_across(body: AcrossBody, expressions: Expressions) -> Pricing:
    return Pricing(expressions, across_by_time(body), True)
