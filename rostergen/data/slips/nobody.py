"""Skills and contracts that nobody has, and rules that apply to nobody."""

from collections.abc import Iterator

from rostergen.data.faults import quote
from rostergen.data.names import suggestion
from rostergen.data.notices import Notice, Place
from rostergen.data.opening import OpenTables
from rostergen.data.table import Row
from rostergen.data.terms import Rulebook, override_for
from rostergen.data.terms.columns import column_value
from rostergen.data.ward import Person, Ward
from rostergen.lang.expr import Column, Const, HasSkill, Op, Type
from rostergen.lang.rules import Limit, Rule
from rostergen.lang.walking import found_in


def for_nobody(book: Rulebook, opened: OpenTables) -> Iterator[Notice]:
    ward = book.ward
    levels: dict[str, int] = {}
    for person in ward.staff:
        for name, skill in person.skills.items():
            levels[name] = max(skill.level, levels.get(name, 0))
    yield from _in_tables(opened, levels)
    if ward.overrides.get("roles") is None:
        for role in (*ward.spec.posts.roles, *ward.spec.posts.sites):
            if lack := _lacking(role, 1, levels):
                message = f"{lack}, so nobody can work in that role"
                yield Notice("nobody_has", message, Place(ward.spec.path))
    for activity in ward.spec.activities:
        if activity.skill and (lack := _lacking(activity.skill, activity.level, levels)):
            message = f"{lack}, so nobody can do {quote(activity.name)}"
            yield Notice("nobody_has", message, Place(ward.spec.path))
    for rule in ward.spec.rules:
        if override_for(ward, rule.name, None).mode == "off":
            continue
        place = Place(ward.spec.path, row=rule.line)
        lacks = [_lacking(has.skill, has.level, levels) for has in found_in(rule, HasSkill)]
        lacks = list(filter(None, [*lacks, *_unheld_values(ward, rule)]))
        for lack in lacks:
            yield Notice("nobody_has", f"in rule {quote(rule.name)}, {lack}", place)
        if not lacks and (why := _why_idle(book, rule)):
            yield Notice(
                "idle_rule", f"rule {quote(rule.name)} applies to nobody, since {why}", place
            )


def _in_tables(opened: OpenTables, levels: dict[str, int]) -> Iterator[Notice]:
    first: dict[str, Row] = {}
    tables = [table for name in ("demand", "workload", "tasks") for table in opened.tables[name]]
    for row in (row for table in tables if "skill" in table.columns for row in table.rows()):
        level = row.get("level", row.table.numbers.count) or 1
        for skill in row.get("skill", opened.skills.named) or ():
            if lack := _lacking(skill, level, levels):
                first.setdefault(lack, row)
    return (Notice("nobody_has", lack, row.where("skill")) for lack, row in first.items())


def _lacking(skill: str, level: int, levels: dict[str, int]) -> str | None:
    if skill not in levels:
        return f"nobody has the skill {quote(skill)}{suggestion(skill, levels)}"
    return f"nobody has {quote(skill)} at level {level}" if levels[skill] < level else None


def _unheld_values(ward: Ward, rule: Rule) -> Iterator[str]:
    """For tests such as `staff.contract = "part"`."""
    for test in found_in(rule, Op):
        column = next((arg for arg in test.args if isinstance(arg, Column)), None)
        value = next((arg.value for arg in test.args if isinstance(arg, Const)), None)
        if test.name not in ("=", "!=") or not (column and value and isinstance(value, str)):
            continue
        if column.table == "staff" and column.type is Type.TEXT:
            held = {column_value(ward, column, person, day) for person, day in _contracts(ward)}
            if value not in held:
                texts = sorted(text for text in held if text and isinstance(text, str))
                yield f"nobody has the {column.name} {quote(value)}{suggestion(value, texts)}"


def _why_idle(book: Rulebook, rule: Rule) -> str | None:
    ward, limit = book.ward, rule.limit
    ends = [end for end in (limit.low, limit.high) if end] if isinstance(limit, Limit) else []
    meets = False
    for person, day in _contracts(ward):
        if rule.applies is None or book.value(rule.applies, person, day):
            meets = True
            if not ends or any(book.value(end, person, day) is not None for end in ends):
                return None
    return "its limit is blank for everyone" if meets else "nobody meets its `for`"


def _contracts(ward: Ward) -> Iterator[tuple[Person, int]]:
    return ((person, max(day, 0)) for person in ward.staff for day, _ in person.contracts)
