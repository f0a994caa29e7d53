"""Checks selectors, sets of days and weekends."""

from rostergen.lang.check import literals
from rostergen.lang.check.scope import Scope
from rostergen.lang.expr import Days, Either, Not, Off, On, Selector, Shifts
from rostergen.lang.mistakes import Mistake
from rostergen.lang.names import BUILT_IN_SELECTORS, quote
from rostergen.lang.rules import Weekend, Weekends
from rostergen.lang.syntax import Node

_MEANT_AS_WORK = ("on", "days", "shifts")  # as in "4 on, 2 off"


def selector(node: Node, scope: Scope) -> Selector:
    match node.kind:
        case "brackets":
            return selector(node.parts[0], scope)
        case "except":
            return Not(selector(node.parts[0], scope))
        case "on":
            return On(selector(node.parts[0], scope), days(node.parts[1], scope))
        case "as":
            roles = frozenset(role(name, scope) for name in node.parts[1].parts)
            return _in_roles(selector(node.parts[0], scope), roles, node)
        case "either":
            return _either([selector(part, scope) for part in node.parts])
    if node.text == "off":
        return Off()
    if node.text == "any":
        return Either((scope.work, Off()))
    return Shifts(shifts(node, scope))


def shift_selector(node: Node, scope: Scope, what: str) -> Selector:
    """For rules that only ever look at shifts."""
    checked = selector(node, scope)
    if names_off(checked):
        raise Mistake(node, f"{what} is about shifts, not days off", "`work` matches every shift")
    return checked


def shifts(name: Node, scope: Scope) -> frozenset[int]:
    names = scope.shift_names
    if name.text == "work":
        return scope.work.shifts
    if name.text in names:
        return frozenset([names.index(name.text)])
    if name.text in scope.groups:
        return scope.groups[name.text]
    advice = f"declare it, as in `shift {quote(name.text)} 07:00 to 15:00`"
    if name.text in scope.day_sets or name.text in literals.WEEKDAYS:
        advice = f"for shifts on those days, write `work on {quote(name.text)}`"
    elif name.text in scope.roles:
        advice = f"for shifts in that role, write `work as {quote(name.text)}`"
    elif name.text in _MEANT_AS_WORK:
        advice = "for a day with any shift, write `work`"
    raise scope.unknown(
        name, "shift or group", [*names, *scope.groups, *BUILT_IN_SELECTORS], advice
    )


def role(name: Node, scope: Scope) -> int:
    if name.text not in scope.roles:
        raise scope.unknown(name, "role", scope.roles, f"declare it: `role {quote(name.text)}`")
    return scope.roles.index(name.text)


def days(node: Node, scope: Scope) -> Days:
    if node.kind == "either":
        parts = [days(part, scope) for part in node.parts]
        return Days(
            frozenset(day for part in parts for day in part.weekdays),
            frozenset(name for part in parts for name in part.listed),
        )
    if node.kind == "day_range":
        return weekdays_from(*_day_range(node))
    if node.text in literals.WEEKDAYS:
        return weekdays_from(literals.weekday(node), 1)
    if node.text not in scope.day_sets:
        advice = f"declare it before any set that uses it: `days {quote(node.text)}`"
        if node.text in scope.shift_names:
            advice = "`on` takes days, and this is a shift"
        known = [*scope.day_sets, *literals.WEEKDAYS]
        raise scope.unknown(node, "weekday or set of days", known, advice)
    return scope.day_sets[node.text]


def weekdays_from(first: int, length: int) -> Days:
    return Days(frozenset((first + i) % 7 for i in range(length)))


def weekend_days(node: Node) -> tuple[int, int]:
    first, length = _day_range(node)
    if not 2 <= length <= 4:
        raise Mistake(node, f"a weekend has two to four days, and this has {length}")
    return first, length


def weekend(node: Node, scope: Scope) -> Weekend:
    """The weekend of a node that may state its own days."""
    own = node.find("day_range")
    return Weekend(*(weekend_days(own) if own else scope.weekend), scope.work)


def weekends(node: Node, scope: Scope) -> Weekends:
    plain, which = weekend(node, scope), node.parts[-1]
    if which.kind in ("worked", "free"):
        return Weekends(plain, worked=which.kind == "worked")
    return Weekends(Weekend(plain.first, plain.length, selector(which, scope)))


def can_match_off(checked: Selector) -> bool:
    return True in _answers_when_off(checked)


def _answers_when_off(checked: Selector) -> set[bool]:
    match checked:
        case Shifts() | Off():
            return {isinstance(checked, Off)}
        case On():
            return _answers_when_off(checked.inner) | {False}
        case Not():
            return {not answer for answer in _answers_when_off(checked.inner)}
    parts = [_answers_when_off(part) for part in checked.parts]
    return {any(True in part for part in parts), not all(False in part for part in parts)}


def names_off(checked: Selector) -> bool:
    match checked:
        case On():
            return names_off(checked.inner)
        case Either():
            return any(map(names_off, checked.parts))
    return isinstance(checked, Off)


def _day_range(node: Node) -> tuple[int, int]:
    first, last = map(literals.weekday, node.parts)
    return first, (last - first) % 7 + 1


def _either(parts: list[Selector]) -> Selector:
    """Merges plain shifts, so that `Early or Late` and a group of the two are the same."""
    by_roles: dict[frozenset[int] | None, frozenset[int]] = {}
    others: list[Selector] = []
    for part in parts:
        for one in part.parts if isinstance(part, Either) else [part]:
            if isinstance(one, Shifts):
                by_roles[one.roles] = by_roles.get(one.roles, frozenset()) | one.shifts
            else:
                others.append(one)
    merged = [*(Shifts(members, roles) for roles, members in by_roles.items()), *others]
    return merged[0] if len(merged) == 1 else Either(tuple(merged))


def _in_roles(checked: Selector, roles: frozenset[int], at: Node) -> Selector:
    match checked:
        case Shifts(roles=None):
            return Shifts(checked.shifts, roles)
        case Shifts():
            raise Mistake(at, "a shift is worked in one role", "for either, write `as (A or B)`")
        case On():
            return On(_in_roles(checked.inner, roles, at), checked.days)
        case Either():
            return _either([_in_roles(part, roles, at) for part in checked.parts])
    raise Mistake(at, "`as` follows shifts, and this can match other days", "name the shifts")
