"""The `carry` table: what earlier periods leave to a person's totals and runs."""

from collections import defaultdict

from rostergen.data.faults import quote
from rostergen.data.names import Names
from rostergen.data.table import Table
from rostergen.data.tables.context import Context
from rostergen.data.terms import measures_time
from rostergen.data.ward import Carry
from rostergen.lang.rules import Balance, Rule, Run, Total

_COLUMNS = ("start", "remainder", "debit")


def read_carry(context: Context, table: Table) -> dict[str, dict[str, Carry]]:
    """By person, then by rule."""
    rules = Names("rule", ((rule.name, rule) for rule in context.spec.rules))
    found: dict[str, dict[str, Carry]] = defaultdict(dict)
    for row in table.rows():
        person, rule = context.employee(row), row.need("rule", rules.find)
        if rule is None:
            continue
        read = table.numbers.duration if measures_time(rule) else table.numbers.whole
        values = {column: row.get(column, read) or 0 for column in _COLUMNS}
        for column, value in values.items():
            if value and (fault := _misuse(rule, column, value)):
                row.fault(column, fault)
        if person and rule.name in found[person]:
            row.fault("rule", f"{quote(person)} already has a row for {quote(rule.name)}")
        elif person:
            found[person][rule.name] = Carry(**values)
    return found


def _misuse(rule: Rule, column: str, value: int) -> str | None:
    match rule.body:
        case Total(scope=scope) if not scope.rolls:
            return "a remainder cannot be negative" if column == "remainder" and value < 0 else None
        case Balance():
            return None if column == "start" else f"{quote(rule.name)} carries only a `start`"
        case Run(after=None) if column != "start":
            return f"{quote(rule.name)} is a run, which carries only a `start`"
        case Run(after=None):
            return "the length of a run cannot be negative" if value < 0 else None
    return (
        f"{quote(rule.name)} carries nothing: only a total that does not roll and a run without"
        " `after` do; other rules read the history table"
    )
