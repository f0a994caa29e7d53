"""The `limits` table, which fills the staff columns declared `for each shift` or `for each day`."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from rostergen.data.faults import CellError, quote
from rostergen.data.names import Names, fold, is_slip
from rostergen.data.table import Row, Table
from rostergen.data.tables.context import Context
from rostergen.data.tables.declared import Declared
from rostergen.data.ward import Person
from rostergen.lang.expr import Days, Value
from rostergen.lang.spec import ColumnFamily


class _Whose(NamedTuple):
    """Both are None in a row for everyone."""

    employee: str | None
    contract: str | None  # folded


Limits = dict[_Whose, dict[str, Value]]  # then by staff column


def with_limits(context: Context, table: Table | None, staff: Sequence[Person]) -> list[Person]:
    """Fills the blanks from a person's rows, their contract's, everyone's, and then the spec."""
    families = context.spec.families
    if not families:
        return list(staff)
    limits = _read(context, table, staff) if table else {}
    defaults = {name: each.column.default for each in families for _, name in each.members}

    def filled(person: Person, columns: Mapping[str, Value]) -> dict[str, Value]:
        values, contract = dict(defaults), fold(str(columns.get("contract", "")))
        for whose in (None, None), (None, contract), (person.name, None):
            values |= limits.get(_Whose(*whose), {})
        return {**columns, **{k: value for k, value in values.items() if columns.get(k) is None}}

    return [
        replace(p, contracts=tuple((day, filled(p, columns)) for day, columns in p.contracts))
        for p in staff
    ]


def _read(context: Context, table: Table, staff: Sequence[Person]) -> Limits:
    days = context.day_reader(())
    held = {str(columns.get("contract")) for p in staff for _, columns in p.contracts} - {""}
    contracts = Names("contract", ((name, fold(name)) for name in sorted(held)))

    def weekdays(text: str) -> frozenset[int]:
        items = days.items(text)
        if not all(isinstance(item, Days) and item == Days(item.weekdays) for item in items):
            raise CellError(f"expected days of the week such as `Mon`, found {quote(text)}")
        return frozenset().union(*(item.weekdays for item in items if isinstance(item, Days)))

    def contract(text: str) -> str:
        # A contract that nobody has in this period is no mistake, unless it looks like a slip.
        slip = text not in contracts and any(is_slip(text, name) for name in held)
        return contracts.find(text) if slip else fold(text)

    limits: Limits = {}
    set_in: dict[tuple[_Whose, str], Row] = {}
    for row in table.rows():
        whose = _Whose(row.get("employee", context.person), row.get("contract", contract))
        named = {"shift": row.get("shift", context.shifts.any_of), "day": row.get("day", weekdays)}
        if whose.employee and whose.contract:
            row.fault("contract", "a row is for a person or for a contract, not both")
        if row.given("shift") == row.given("day"):
            row.fault(None, "give a shift or a day in each row, but not both")
        if not row.sound:
            continue
        each = "shift" if row.given("shift") else "day"
        for column, own, value in _cells(context, row, each, named[each] or frozenset()):
            if (other := set_in.setdefault((whose, own), row)) is not row:
                row.fault(column, f"row {other.number} already gives {quote(own)} for these people")
            limits.setdefault(whose, {})[own] = value
    return limits


def _cells(
    context: Context, row: Row, each: str, named: frozenset[int]
) -> list[tuple[str, str, Value]]:
    """The row's values, each with its column in this table and the staff column that it fills."""
    families: dict[str, ColumnFamily] = {
        family.column.name: family for family in context.spec.families if family.each == each
    }
    for name in {family.column.name for family in context.spec.families} - families.keys():
        if row.given(name):
            row.fault(name, f"the spec does not declare {quote(name)} for each {each}")
    found = []
    for name, value in Declared(context, [f.column for f in families.values()]).stated(row).items():
        own = [column for number, column in families[name].members if number in named]
        if not own and row.given(name):
            row.fault(name, f"the spec declares {quote(name)} for other {each}s only")
        found += [(name, column, value) for column in own]
    return found
