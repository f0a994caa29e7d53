"""Checks the statements that declare a ward's shifts, days and columns."""

import zoneinfo
from dataclasses import replace

from rostergen.lang import capacity
from rostergen.lang.check import built_in, families, literals, selectors
from rostergen.lang.check.activities import declare_activities
from rostergen.lang.check.day_sets import weekdays_from
from rostergen.lang.check.expressions import Expressions
from rostergen.lang.check.scope import Scope
from rostergen.lang.check.shifts import check_shift
from rostergen.lang.check.typed import expect
from rostergen.lang.expr import Days, Type, Value
from rostergen.lang.mistakes import Mistake, suggest
from rostergen.lang.names import BUILT_IN_SELECTORS
from rostergen.lang.spec import ColumnDecl, ColumnFamily
from rostergen.lang.syntax import Node

_SETTINGS = ("problem", "timezone", "weekend", "week_starts", "allow")
COLUMN_TYPES = {
    kind.value: kind
    for kind in (Type.INT, Type.NUMBER, Type.DURATION, Type.BOOL, Type.TEXT, Type.PEOPLE)
}

# Headings that the tables already give a meaning to.
_TAKEN_HEADINGS = {
    "staff": ("employee", "skills", "from"),
    "limits": ("shift", "day", "employee", "contract"),
    "period": ("start", "end", "first_weekday", "history_days", "date_order", "encoding"),
}


def check_declarations(statements: list[Node], scope: Scope) -> None:
    """Kinds are taken in turn, so that statements may stand in any order."""
    for kind in _SETTINGS:
        nodes = [node for node in statements if node.kind == kind]
        for node in nodes:
            with scope.mistakes.collect():
                if node is not nodes[0]:
                    line = scope.mistakes.line(nodes[0])
                    raise Mistake(node, f"this is already set on line {line}", "remove one of them")
                _setting(kind, node.parts[0], scope)

    first, length = scope.weekend
    scope.day_sets["weekend"] = weekdays_from(first, length)
    scope.day_sets["weekday"] = weekdays_from(first + length, 7 - length)

    for kind, declare in _DECLARATIONS.items():
        for node in (node for node in statements if node.kind == kind):
            sound = False
            with scope.mistakes.collect():
                declare(node, scope)
                sound = True
            if not sound:
                names = node.find("names") or node
                scope.unread.update(part.text for part in names.parts)


def _setting(kind: str, value: Node, scope: Scope) -> None:
    match kind:
        case "problem":
            scope.problem = scope.declare("a problem", value)
        case "timezone":
            scope.timezone = _timezone(value)
        case "weekend":
            scope.weekend = selectors.weekend_days(value)
        case "week_starts":
            scope.week_starts = literals.weekday(value)
        case "allow":
            scope.shifts_a_day = literals.whole(value, "shifts a day", 1, capacity.SHIFTS_A_DAY)


def _timezone(name: Node) -> str:
    try:
        zoneinfo.ZoneInfo(name.text)
    except (LookupError, ValueError, OSError, ImportError, TypeError):
        advice = suggest(name.text[: capacity.NAME_LENGTH], sorted(zoneinfo.available_timezones()))
        example = 'zones are named after a city, as in "Europe/Copenhagen"'
        raise Mistake(name, "there is no such time zone", advice or example) from None
    return name.text


def _shift_name(name: Node, scope: Scope) -> str:
    if name.text in BUILT_IN_SELECTORS:
        raise Mistake(name, f"`{name.text}` is a built-in selector", "choose another name")
    return scope.declare("a shift or group", name)


def _shift(node: Node, scope: Scope) -> None:
    scope.count("shifts", capacity.SHIFTS, node)
    shift = check_shift(_shift_name(node.parts[0], scope), node)
    if shift.standby and not any(other.standby for other in scope.shifts):
        scope.shifts_a_day += 1  # standby comes on top of the day's work
    scope.shifts.append(shift)


def _group(node: Node, scope: Scope) -> None:
    name, *members = node.parts
    scope.count("groups and sets of days", capacity.COLUMNS, name)
    for member in members:
        if member.text in ("off", "any"):
            raise Mistake(member, "a group holds shifts only", "`work` stands for all of them")
    shifts = frozenset(i for member in members for i in selectors.shifts(member, scope))
    scope.groups[_shift_name(name, scope)] = shifts


def _roles(node: Node, scope: Scope) -> None:
    for name in node.parts:
        scope.count("roles", capacity.ROLES, name)
        scope.roles.append(scope.declare("a role", name, any_case=True))


def _sites(node: Node, scope: Scope) -> None:
    for name in node.parts:
        scope.count("sites", capacity.SITES, name)
        scope.count("roles times sites", capacity.ROLES, name, len(scope.roles))
        if name.text.casefold() in (role.casefold() for role in scope.roles):
            raise Mistake(name, f"`{name.text}` is a role", "give one of them another name")
        scope.sites.append(scope.declare("a site", name, any_case=True))


def _day_set(node: Node, scope: Scope) -> None:
    name, *members = node.parts
    scope.count("groups and sets of days", capacity.COLUMNS, name)
    if name.text.casefold() in ("weekend", "weekday") or name.text.title() in literals.WEEKDAYS:
        advice = "choose another name; `weekend Fri to Sun` moves the weekend"
        raise Mistake(name, f"`{name.text}` is a built-in set of days", advice)
    days = selectors.days(members[0], scope) if members else Days(listed=frozenset([name.text]))
    scope.day_sets[scope.declare("a set of days", name, any_case=True)] = days


def _define(node: Node, scope: Scope) -> None:
    name, written = node.parts
    scope.count("groups and sets of days", capacity.COLUMNS, name)
    if name.text == "leave":
        raise Mistake(name, "`leave` is a built-in selector", "choose another name")
    found = selectors.selector(written, scope), selectors.defined_size(written, scope)
    scope.defined[_shift_name(name, scope)] = found


def _columns(node: Node, scope: Scope) -> None:
    table, names, written_type, *default = (
        part for part in node.parts if part.kind not in ("optional", "for_each")
    )
    optional, for_each = node.find("optional"), node.find("for_each")
    if written_type.text not in COLUMN_TYPES:
        advice = suggest(written_type.text, COLUMN_TYPES, "the types are")
        raise Mistake(written_type, f"there is no type called `{written_type.text}`", advice)
    if optional and default:
        raise Mistake(optional, "a column with a default is never blank", "remove `optional`")
    kind, required = COLUMN_TYPES[written_type.text], not optional and not default
    value = _default(default[0], kind, scope) if default else None
    for name in names.parts:
        column = ColumnDecl(name.text, kind, value, required, scope.mistakes.line(node))
        if for_each is None:
            _column(table.text, name, column, scope)
        elif table.text != "staff":
            raise Mistake(for_each, "only a staff column can have a value for each shift or day")
        elif required:
            advice = "write `optional` before the type, or `= 0` after it"
            raise Mistake(written_type, "the `limits` table need not give every value", advice)
        else:
            _family(name, column, for_each, scope)


def _column(table: str, name: Node, column: ColumnDecl, scope: Scope) -> None:
    scope.count("columns", capacity.COLUMNS, name)
    if name.text.casefold() in (*built_in.COLUMNS[table], *_TAKEN_HEADINGS[table]):
        message = f"the {table} table has a built-in column called `{name.text}`"
        raise Mistake(name, message, "remove this line, or choose another name")
    scope.columns[table][scope.declare(f"a {table} column", name, any_case=True)] = column


def _family(name: Node, column: ColumnDecl, for_each: Node, scope: Scope) -> None:
    if name.text.casefold() in _TAKEN_HEADINGS["limits"]:
        message = f"the limits table has a built-in column called `{name.text}`"
        raise Mistake(name, message, "choose another name")
    each, members = families.members(for_each, scope)
    scope.declare(f"a column for each {each}", name, any_case=True)
    columns = tuple((number, f"{name.text}_{member}") for number, member in members.items())
    for _, own in columns:
        _column("staff", replace(name, text=own), replace(column, name=own), scope)
    scope.families[name.text, each] = ColumnFamily(column, each, columns)


def _default(node: Node, kind: Type, scope: Scope) -> Value:
    if kind is Type.PEOPLE:
        raise Mistake(node, "a list of people has no default", "write `optional people`")
    typed = expect(Expressions(scope).check(node, like=kind), kind, "as the default")
    if typed.reads:
        raise Mistake(node, "a default must be a constant")
    if kind is Type.DURATION and not typed.whole:
        raise Mistake(node, "this is not a whole number of minutes", "put it in `round(...)`")
    return typed.value


_DECLARATIONS = {
    "shift": _shift,
    "activities": declare_activities,
    "group": _group,
    "roles": _roles,
    "sites": _sites,
    "day_set": _day_set,
    "define": _define,
    "column": _columns,
}
