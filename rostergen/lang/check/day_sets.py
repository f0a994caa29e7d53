"""Checks sets of days."""

import re

from rostergen.lang.check import literals
from rostergen.lang.check.scope import Scope
from rostergen.lang.expr import Days
from rostergen.lang.mistakes import Mistake
from rostergen.lang.names import quote
from rostergen.lang.syntax import Node

_WEEK = frozenset(range(7))
_MOST_PARTS = 200  # of one set, with the sets that it names written out


def days(node: Node, scope: Scope) -> Days:
    found = _days(node, scope)
    if _size(found) > _MOST_PARTS:
        message = f"a set of days can have at most {_MOST_PARTS} dates, `not`s and `and`s"
        raise Mistake(node, message, "list the days in the `days` table")
    return found


def weekdays_from(first: int, length: int) -> Days:
    return Days(frozenset((first + i) % 7 for i in range(length)))


def day_range(node: Node) -> tuple[int, int]:
    """The first weekday and the number of days."""
    first, last = map(literals.weekday, node.parts)
    return first, (last - first) % 7 + 1


def _days(node: Node, scope: Scope) -> Days:
    match node.kind:
        case "either":
            return _union([days(part, scope) for part in node.parts])
        case "both":
            return _others(_union([_others(days(part, scope)) for part in node.parts]))
        case "except":
            return _others(days(node.parts[0], scope))
        case "day_range":
            return weekdays_from(*day_range(node))
        case "dates":
            first, last = literals.date(node.parts[0]), literals.date(node.parts[-1])
            if first > last:
                raise Mistake(node, "this range is empty", "the earlier date comes first")
            scope.need_dates(node)
            return Days(dates=((first, last),))
        case "that_day":
            if scope.member is None or scope.member[0] != "day":
                advice = "write `rule NAME for each day: ...`"
                raise Mistake(node, "`that day` needs a rule for each day", advice)
            return weekdays_from(scope.member[1], 1)
    if node.text in literals.WEEKDAYS:
        return weekdays_from(literals.weekday(node), 1)
    if node.text not in scope.day_sets:
        advice = f"declare it before any set that uses it: `days {quote(node.text)}`"
        if node.text in scope.shift_names:
            advice = "`on` takes days, and this is a shift"
        elif re.fullmatch(r"\d+[-/.]\d+[-/.]\d+", node.text):
            advice = "a date stands without quotes, with the year first: `on 2027-03-14`"
        elif node.text == "leave":
            advice = "`leave` is a selector by itself, as in `count leave` or `off and not leave`"
        known = [*scope.day_sets, *literals.WEEKDAYS]
        raise scope.unknown(node, "weekday or set of days", known, advice)
    return scope.day_sets[node.text]


def _union(parts: list[Days]) -> Days:
    return Days(
        frozenset(day for part in parts for day in part.weekdays),
        frozenset(name for part in parts for name in part.listed),
        tuple(dates for part in parts for dates in part.dates),
        tuple(other for part in parts for other in part.outside),
    )


def _others(found: Days) -> Days:
    if found == Days(found.weekdays):
        return Days(_WEEK - found.weekdays)
    if found == Days(outside=found.outside) and len(found.outside) == 1:
        return found.outside[0]
    return Days(outside=(found,))


def _size(found: Days) -> int:
    return len(found.dates) + sum(1 + _size(other) for other in found.outside)
