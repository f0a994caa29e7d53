"""The `staff` and `contracts` tables."""

import re
from collections.abc import Mapping

from rostergen.data.cells.days import DayReader
from rostergen.data.faults import quote
from rostergen.data.names import Names, fold
from rostergen.data.sizes import MAX_STAFF
from rostergen.data.table import Row, Table
from rostergen.data.tables.context import Context
from rostergen.data.tables.day_numbers import table_reader
from rostergen.data.tables.declared import Declared
from rostergen.data.tables.skills import Skills
from rostergen.data.ward import Person
from rostergen.lang.expr import Value

Columns = dict[str, Value]

_HEADING = re.compile(r"\b(?:nurses|staff|assistants|doctors|students|midwives|hcas|rns)$|:$")


def read_staff(
    context: Context, table: Table, contracts: Table | None, skills: Skills, whole: bool
) -> list[Person]:
    """Also sets the context's people. `whole` is false when `contracts` could not be read."""
    rows = _rows_by_person(table)
    context.people = Names("employee", ((name, name) for name in rows)) if rows else None
    reader = _Contracts(context, table, contracts, whole)
    days = table_reader(context, table, ("from",))
    people = []
    for name, own in rows.items():
        dated = _in_order(name, own, days)
        held = skills.held(dated[0][1]) or {}
        for _, row in dated[1:]:
            if skills.held(row) not in (None, held):
                row.fault("skills", "skills cannot change within a period; leave this cell blank")
        people.append(Person(name, reader.over_time(dated), held))
    reader.warn_of_unused()
    _warn_of_headings(rows)
    return people


def _warn_of_headings(rows: dict[str, list[Row]]) -> None:
    """A line such as `Registered nurses` above a group would be rostered as a person."""
    for name, (row, *_) in rows.items():
        if _HEADING.search(fold(name)) and set(row.cells) <= {"", name}:
            row.warn(
                "employee",
                "heading",
                f"{quote(name)} is taken for a person; if it is a heading, start the row with `# `",
            )


def _rows_by_person(table: Table) -> dict[str, list[Row]]:
    spellings: dict[str, str] = {}
    found: dict[str, list[Row]] = {}
    rows = list(table.rows())
    for row in rows:
        if name := row.need("employee", lambda text: " ".join(text.split())):
            found.setdefault(spellings.setdefault(fold(name), name), []).append(row)
        if len(found) > MAX_STAFF:
            raise table.sheet.too_large(f"{MAX_STAFF:,} people")
    if not rows:
        table.header.fault(None, "the staff table has nobody in it")
    return found


def _in_order(name: str, rows: list[Row], reader: DayReader) -> list[tuple[int, Row]]:
    """A person's rows, each with the day from which it holds."""
    opening: Row | None = None
    changes: dict[int, Row] = {}
    for row in rows:
        if not row.given("from"):
            if opening:
                row.fault(
                    "employee",
                    f"{quote(name)} is already in row {opening.number}; a further row for a"
                    " contract that changes needs a day in `from`",
                )
            opening = opening or row
        elif (point := row.get("from", reader.one)) and reader.horizon:
            other = changes.setdefault(point.day, row)
            if other is not row:
                row.fault("from", f"row {other.number} changes {quote(name)} on the same day")
    dated = sorted(changes.items())
    if opening or not dated:
        return [(min([0, *(day - 1 for day in changes)]), opening or rows[0]), *dated]
    if dated[0][0] > 0:
        dated[0][1].fault(
            "from",
            f"{quote(name)} has no row for the days before this; leave `from` blank in the first"
            " row, and give leave to someone who joins later",
        )
    return dated


class _Contracts:
    """Staff columns from a person's own cells, then their contract's, then the spec's defaults."""

    def __init__(self, context: Context, staff: Table, table: Table | None, whole: bool) -> None:
        self._days = context.reach("staff") or 1
        self._declared = Declared(context, context.spec.staff_columns)
        self._shared = set(table.columns) if table else set()
        self._unused: dict[str, Row] = {}
        self._contracts = self._read(table) if table else {}
        self._names = Names("contract", ((name, name) for name in self._contracts))
        misspelt = table.misspelt if table else set()
        self._present = {
            column.name
            for column in self._declared.columns
            if whole and column.required and column.name not in misspelt and staff.header.cells
            if column.name in self._shared or staff.require(column.name)
        }
        if self._contracts and not staff.require("contract"):
            self._present = set()

    def over_time(self, rows: list[tuple[int, Row]]) -> tuple[tuple[int, Mapping[str, Value]], ...]:
        spans: list[tuple[int, Columns]] = []
        own: Columns = {}
        contract = ""
        for day, row in rows:
            if self._contracts and row.text("contract") not in self._names:
                named = row.get("contract", self._names.find)
            else:
                read = self._names.find if self._contracts else self._declared.text
                named = row.word("contract", read)
            if named and named != contract:
                contract = named
                self._unused.pop(named, None)
                own = {name: value for name, value in own.items() if name not in self._shared}
            own |= self._declared.stated(row)
            stated = self._contracts.get(contract, {}) | own
            lost = row.given("contract") and not named
            columns = self._declared.complete(row, stated, set() if lost else self._present)
            if day < self._days or not spans:
                spans.append((day, {**columns, "contract": contract}))
        return tuple(spans)

    def warn_of_unused(self) -> None:
        for name, row in self._unused.items():
            row.warn("contract", "nobody_has", f"nobody has the contract {quote(name)}")

    def _read(self, table: Table) -> dict[str, Columns]:
        contracts: dict[str, Columns] = {}
        for row in table.rows():
            name, columns = row.need("contract", self._declared.text), self._declared.stated(row)
            if name in contracts:
                row.fault("contract", f"{quote(name)} already has a row")
            elif name:
                contracts[name], self._unused[name] = columns, row
        return contracts
