"""Checks selectors and weekends."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from rostergen.lang import capacity
from rostergen.lang.check import literals
from rostergen.lang.check.day_sets import day_range
from rostergen.lang.check.day_sets import days as days
from rostergen.lang.check.scope import Scope
from rostergen.lang.check.time_bounds import narrowed_by_time
from rostergen.lang.expr import (
    REST_DAY,
    Either,
    Not,
    Off,
    On,
    OnLeave,
    Selector,
    Shifts,
    all_of,
    conjuncts,
)
from rostergen.lang.mistakes import Mistake
from rostergen.lang.names import BUILT_IN_SELECTORS, quote
from rostergen.lang.overlap import matches_only_leave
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
        case "as" | "at":
            named = (_posts(node.kind, name, scope) for name in node.parts[1].parts)
            inner = selector(node.parts[0], scope)
            in_roles = partial(_in_roles, frozenset().union(*named), node)
            return _narrowed(inner, in_roles, node.kind, node)
        case "timed":
            by_time = partial(narrowed_by_time, node=node, shifts=scope.shifts)
            return _narrowed(selector(node.parts[0], scope), by_time, node.parts[1].text, node)
        case "either":
            return either([selector(part, scope) for part in node.parts])
        case "both":
            return all_of(*(selector(part, scope) for part in node.parts))
        case "kind_of_leave":
            return _kind_of_leave(node.parts[0], scope)
        case "rest_day":
            return REST_DAY
        case "that_shift":
            if scope.member is None or scope.member[0] != "shift":
                advice = "write `rule NAME for each shift: ...`"
                raise Mistake(node, "`that shift` needs a rule for each shift", advice)
            return Shifts(frozenset([scope.member[1]]))
    if node.text in scope.defined:
        found, size = scope.defined[node.text]
        scope.count_terms(node, size)
        return found
    if node.text == "off":
        return Off()
    if node.text == "any":
        return Either((Shifts(frozenset(range(len(scope.shifts)))), Off()))
    # A spec may have a shift or a group of this name, since the first release allowed that.
    if node.text == "leave" and "leave" not in (*scope.shift_names, *scope.groups):
        return OnLeave()
    return Shifts(shifts(node, scope))


def defined_size(node: Node, scope: Scope) -> int:
    """The words and signs of a selector, with the selectors that it names written out."""
    if not node.parts:
        return scope.defined[node.text][1] if node.text in scope.defined else 1
    size = 1 + sum(defined_size(part, scope) for part in node.parts)
    if size > capacity.NESTING:
        message = f"written out, a named selector can have at most {capacity.NESTING} parts"
        raise Mistake(node, message, "a group, as in `shifts Daytime = Early or Late`, is one part")
    return size


def leave_selector(node: Node, scope: Scope, what: str) -> Selector:
    checked = selector(node, scope)
    if not matches_only_leave(checked, scope):
        advice = "write `leave`, or a kind of it such as `annual leave`"
        raise Mistake(node, f"{what} takes leave, and this can match other days", advice)
    return checked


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
        advice += "; several sets of days stand in brackets, as in `on (Sat or Sun)`"
    elif name.text == "shift" and scope.member:
        advice = "write `that shift`"
    elif name.text.casefold().endswith("leave") and name.text != "leave":
        advice = "leave is `leave`, and a kind of it is written as in `annual leave`"
    elif name.text in scope.defined:
        advice = "a group holds shifts only; write `define` in place of `shifts`"
    elif name.text in scope.roles:
        advice = f"for shifts in that role, write `work as {quote(name.text)}`"
    elif name.text in scope.sites:
        advice = f"for shifts at that site, write `work at {quote(name.text)}`"
    elif name.text in _MEANT_AS_WORK:
        advice = "for a day with any shift, write `work`"
    known = [*names, *scope.groups, *scope.defined, *BUILT_IN_SELECTORS, "leave"]
    raise scope.unknown(name, "shift or group", [k for k in known if k != name.text], advice)


def _posts(word: str, name: Node, scope: Scope) -> frozenset[int]:
    """The posts in the role after `as`, or at the site after `at`."""
    if name.text in (scope.sites if word == "as" else scope.roles):
        kind, other = ("site", "at") if word == "as" else ("role", "as")
        raise Mistake(name, f"`{name.text}` is a {kind}", f"write `{other} {quote(name.text)}`")
    if word == "as":
        return scope.posts.in_role(role(name, scope))
    if name.text not in scope.sites:
        raise scope.unknown(name, "site", scope.sites, f"declare it: `site {quote(name.text)}`")
    return scope.posts.at_site(scope.sites.index(name.text))


def role(name: Node, scope: Scope) -> int:
    if name.text not in scope.roles:
        raise scope.unknown(name, "role", scope.roles, f"declare it: `role {quote(name.text)}`")
    return scope.roles.index(name.text)


def weekend_days(node: Node) -> tuple[int, int]:
    first, length = day_range(node)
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
    without = which.kind == "without"
    chosen = selector(which.parts[0] if without else which, scope)
    return Weekends(Weekend(plain.first, plain.length, chosen), worked=not without)


def names_off(checked: Selector) -> bool:
    if parts := conjuncts(checked):
        return any(map(names_off, parts))
    match checked:
        case On():
            return names_off(checked.inner)
        case Either():
            return any(map(names_off, checked.parts))
    return isinstance(checked, Off | OnLeave)


def _kind_of_leave(name: Node, scope: Scope) -> Selector:
    if name.kind == "NAME" and name.text in (*scope.shift_names, *scope.groups, "work", "off"):
        advice = f'add `then` or `or`; a kind of leave of this name is `"{name.text}" leave`'
        raise Mistake(name, f"`{name.text}` stands where a kind of leave would", advice)
    return OnLeave(name.text)


def either(parts: list[Selector]) -> Selector:
    """Merges plain shifts, so that `Early or Late` and a group of the two are the same."""
    by_roles: dict[frozenset[int] | None, frozenset[int]] = {}
    others: list[Selector] = []
    for part in parts:
        for one in part.parts if isinstance(part, Either) else [part]:
            if isinstance(one, Shifts) and one.times is None:
                by_roles[one.roles] = by_roles.get(one.roles, frozenset()) | one.shifts
            else:
                others.append(one)
    merged = [*(Shifts(members, roles) for roles, members in by_roles.items()), *others]
    return merged[0] if len(merged) == 1 else Either(tuple(merged))


def _narrowed(
    checked: Selector, narrow: Callable[[Shifts], Shifts], word: str, at: Node
) -> Selector:
    """Applies what follows a selector, such as `as Head`, to all the shifts in it."""
    match checked:
        case Shifts():
            return narrow(checked)
        case On():
            return On(_narrowed(checked.inner, narrow, word, at), checked.days)
        case Either():
            return either([_narrowed(part, narrow, word, at) for part in checked.parts])
    raise Mistake(at, f"`{word}` follows shifts, and this can match other days", "name the shifts")


def _in_roles(roles: frozenset[int], at: Node, named: Shifts) -> Shifts:
    if named.roles is None:
        return replace(named, roles=roles)
    if named.roles & roles and at.kind != at.parts[0].kind:
        return replace(named, roles=named.roles & roles)
    message = f"a shift is worked {'in one role' if at.kind == 'as' else 'at one site'}"
    raise Mistake(at, message, f"for either, write `{at.kind} (A or B)`")
