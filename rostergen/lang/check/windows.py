"""Checks the scope of a rule, such as `per month` or `in any 4 weekends`."""

from rostergen.lang import capacity, rules
from rostergen.lang.check import literals
from rostergen.lang.check.scope import Scope
from rostergen.lang.mistakes import Mistake
from rostergen.lang.syntax import Node

_LAST_IN_EVERY_MONTH = 28


def check_window(node: Node, scope: Scope, weekends: bool = False) -> rules.Scope:
    """`weekends` says whether the window may move by weekends."""
    unit, written, origin = node.find("unit"), node.find("NUMBER"), node.find("origin")
    if unit is None:
        message = "only paid time has windows in hours"
        raise Mistake(node, message, "write whole days, as in `in any 7 days`")
    kind, rolls = unit.text.removesuffix("s") + "s", node.find("rolling") is not None
    length = literals.whole(written, "a length", 1, capacity.LENGTH) if written else 1
    if kind == "years":
        kind, length = "months", 12 * length
    if kind == "weekends" and not (weekends and rolls):
        advice = "write `count weekends worked in any 4 weekends`, or use `calendar weeks`"
        raise Mistake(unit, "only a rolling count of weekends has windows of weekends", advice)
    if kind == "months" or origin:
        scope.need_dates(node)
    by_calendar = node.find("calendar") is not None
    if rolls and origin:
        raise Mistake(origin, "a rolling window has no first day", "write `per`, or remove this")
    if rolls and (kind == "days" or (kind == "weeks" and not by_calendar)):
        return rules.Scope("rolling", length * (7 if kind == "weeks" else 1))
    if (rolls or kind == "months") and length > capacity.WINDOW_STEPS:
        raise Mistake(node, f"such a window can have at most {capacity.WINDOW_STEPS} {kind}")
    date = literals.date(origin.parts[0]) if origin else None
    if origin and date and kind == "months" and date.day > _LAST_IN_EVERY_MONTH:
        raise Mistake(origin, f"not every month has a day {date.day}", "choose one up to the 28th")
    if kind == "months" and not rolls and not origin and 12 % length:
        advice = "say where one starts, as in `from 2027-01-01`"
        raise Mistake(node, f"a year does not divide into blocks of {length} months", advice)
    return rules.Scope(kind, length, rolls, date)
