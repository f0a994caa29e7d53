"""Checks `for each shift` and `for each day`, on a rule or on a staff column."""

from rostergen.lang.check import literals, selectors
from rostergen.lang.check.scope import Scope
from rostergen.lang.expr import Days, Shifts
from rostergen.lang.mistakes import Mistake
from rostergen.lang.syntax import Node


def members(node: Node, scope: Scope) -> tuple[str, dict[int, str]]:
    """Returns "shift" or "day", and the name of each shift or weekday by its number."""
    which = node.parts[0]
    if which.kind == "each_shift":
        names = scope.shift_names
        if not which.parts:
            return "shift", dict(enumerate(names))
        chosen = selectors.selector(which.parts[0], scope)
        if not isinstance(chosen, Shifts) or chosen.roles or chosen.times:
            advice = "name shifts or groups, as in `for each shift in Early or Late`"
            raise Mistake(which.parts[0], "this is not a plain list of shifts", advice)
        return "shift", {shift: names[shift] for shift in sorted(chosen.shifts)}
    names = list(literals.WEEKDAYS)[:7]
    if not which.parts:
        return "day", dict(enumerate(names))
    days = selectors.days(which.parts[0], scope)
    if days != Days(days.weekdays) or not days.weekdays:
        advice = "name days of the week, as in `for each day in Mon to Fri`"
        raise Mistake(which.parts[0], "this is not a plain list of weekdays", advice)
    return "day", {day: names[day] for day in sorted(days.weekdays)}


def member_column(name: Node, scope: Scope) -> str | None:
    """The column that `staff.NAME` reads in the rule being checked, if NAME is a family's."""
    each, which = scope.member or ("", 0)
    if family := scope.families.get((name.text, each)):
        if column := dict(family.members).get(which):
            return column
        message = f"`{name.text}` is declared for fewer {each}s than this rule is for"
        raise Mistake(name, message, "give both the same `in`")
    for each in ("shift", "day") if name.text not in scope.columns["staff"] else ():
        if family := scope.families.get((name.text, each)):
            advice = f"write `rule NAME for each {each}`, or read `staff.{family.members[0][1]}`"
            raise Mistake(name, f"`{name.text}` has a value for each {each}", advice)
    return None
