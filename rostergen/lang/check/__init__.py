"""The checker: resolves names, checks types, and refuses what has no meaning."""

from dataclasses import replace
from pathlib import PurePath

from rostergen.lang.check.any_rule import check_rules
from rostergen.lang.check.attributes import check_attributes, used
from rostergen.lang.check.declarations import check_declarations
from rostergen.lang.check.expressions import Expressions
from rostergen.lang.check.flexible_shifts import check_order_of_days
from rostergen.lang.check.priorities import check_priorities
from rostergen.lang.check.scope import Scope
from rostergen.lang.mistakes import Mistake, Mistakes
from rostergen.lang.rules import AttributeCheck
from rostergen.lang.spec import ColumnDecl, Spec
from rostergen.lang.syntax import Node


def check(statements: list[Node], unread: set[str], mistakes: Mistakes) -> Spec:
    """Raises InputError if there are any mistakes, those of the parser included."""
    scope = Scope(mistakes, unread)
    check_declarations(statements, scope)
    if not scope.shifts and not mistakes:
        advice = "declare one, as in `shift Early 07:00 to 15:00`"
        mistakes.add(Mistake(Node("", 0, 0), "this spec has no shifts", advice))
    with mistakes.collect():
        check_order_of_days(statements, scope.shifts)

    expressions = Expressions(scope)
    attributes = check_attributes([s for s in statements if s.kind == "block"], expressions)
    rules = check_rules([s for s in statements if s.kind == "rule"], expressions)
    priorities = check_priorities(statements, scope)
    mistakes.raise_any()

    checks = [rule.body for rule in rules if isinstance(rule.body, AttributeCheck)]
    read = [expr for body in checks for expr in (body.value, body.when, body.factor) if expr]
    return Spec(
        name=scope.problem or PurePath(mistakes.path).stem.strip("<>") or "spec",
        path=mistakes.path,
        shifts=tuple(scope.shifts),
        groups=tuple(scope.groups.items()),
        roles=scope.posts.names,
        posts=scope.posts,
        day_sets=tuple(scope.day_sets.items()),
        staff_columns=_staff_columns(scope),
        period_columns=tuple(scope.columns["period"].values()),
        attributes=used(attributes, read),
        rules=tuple(rules),
        timezone=scope.timezone,
        shifts_a_day=scope.shifts_a_day,
        week_starts=scope.week_starts,
        families=tuple(scope.families.values()),
        dated_line=scope.dated_line,
        priorities=priorities,
        activities=tuple(scope.activities),
    )


def _staff_columns(scope: Scope) -> tuple[ColumnDecl, ...]:
    members = {name for family in scope.families.values() for _, name in family.members}
    return tuple(
        replace(column, default=None) if name in members else column
        for name, column in scope.columns["staff"].items()
    )
