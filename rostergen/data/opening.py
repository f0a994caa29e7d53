"""Opens a ward's tables: finds their sheets, their headers and their grids.

A sheet can only be told from an unrelated one once the period and the people are known, so those
two tables and the codes are read here. reading.py gives the others their meaning.
"""

import contextlib
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace

from rostergen.data.cells.shifts import ShiftReader
from rostergen.data.edits import edits_for
from rostergen.data.faults import Faults
from rostergen.data.grids.key import codes_in
from rostergen.data.grids.layout import DayGrid, assignments_grid, find_names
from rostergen.data.grids.unfolding import find_grid, is_turned, turned, unfolded
from rostergen.data.schema import declared_columns
from rostergen.data.sources.finding import Other, Sheets, Source
from rostergen.data.sources.records import read_records
from rostergen.data.sources.sheet import Sheet
from rostergen.data.sources.titles import MAY_BE_SEVERAL
from rostergen.data.table import DASHES, Row, Table
from rostergen.data.tables.by_the_clock import settle_clock
from rostergen.data.tables.codes import codes_in_use, read_codes, with_key
from rostergen.data.tables.context import Context
from rostergen.data.tables.last_day import settle_ends
from rostergen.data.tables.period import period_row, read_period, turned_period
from rostergen.data.tables.skills import Skills
from rostergen.data.tables.staff import read_staff
from rostergen.data.ward import Code, Person
from rostergen.errors import InputError
from rostergen.lang.spec import Spec

_FIRST = ("period", "staff", "contracts")
_UNFOLDED = ("leave", "requests", "demand")
_ASSIGNMENTS = ("history", "locked")


class OpenTables:
    """With `judge` false, only faults in files and headers are reported, and none in rows."""

    def __init__(
        self,
        spec: Spec,
        source: Source,
        faults: Faults,
        changes: Source | None = None,
        look_ahead: int = 0,
        judge: bool = True,
    ) -> None:
        self.sheets = Sheets(source, faults, spec)
        replaced: Collection[str] = ()
        if changes is not None:
            scenario = Sheets(changes, faults, spec, self.sheets)
            self.sheets.change(scenario)
            replaced = scenario.found
        self.edited: dict[str, Table] = {}  # the rows that were marked on the page
        self.context, self.skills = Context(spec, look_ahead=look_ahead), Skills(spec)
        self.tables: dict[str, list[Table]] = defaultdict(list)  # those whose rows can be read
        self.originals: list[Table] = []  # as they stand in their sheets
        self.grids: dict[Table, DayGrid] = {}  # by the original
        self.unread = [other for other in self.sheets.others if not other.name.startswith("#")]
        self.key_codes: list[Code] = []  # those that a key declares, and not the table `codes`
        self.period: Row | None = None
        self.stated_history: int | None = None
        self.staff: list[Person] = []
        self._faults, self._judge = faults, judge
        self._present = set(self.sheets.found)

        for name in _FIRST:
            self._open(name)
        self._read_period_and_staff()
        self._open("codes")
        self._read_codes()
        for name in self.sheets.schemas:
            if name not in (*_FIRST, "codes"):
                self._open(name)
        self._open_edits(source, replaced)
        self._unfold()
        for name in self.sheets.needed if judge else ():
            if name not in self._present:
                self.sheets.report_missing(name)

    def one(self, name: str) -> Table | None:
        return next(iter(self.tables.get(name, ())), None)

    def _open(self, name: str) -> None:
        """Take the sheet with the table's own name, and then those with its usual ones."""
        if sheet := self.sheets.found.get(name):
            self._keep(self._table(name, sheet))
        for other in [other for other in self.unread if other.table == name]:
            held = self.one(name)
            taken = name in self._present and not (
                held and not held.body() and name in _ASSIGNMENTS
            )
            if name == "days" or (taken and name not in MAY_BE_SEVERAL):
                continue
            for table in self._fitting(name, other):
                if name not in MAY_BE_SEVERAL:
                    self.tables[name].clear()
                self._present.add(name)
                self._keep(table)
                self._note_file(other)
                if name not in MAY_BE_SEVERAL:
                    break

    def _open_edits(self, source: Source, replaced: Collection[str]) -> None:
        """These tables are tentative, so a mark for someone who has left is only a warning."""
        if not (found := edits_for(source)):
            return
        file, edits = found
        self.sheets.files.append(str(file))
        self.unread = [other for other in self.unread if other.place.file != str(file)]
        for name, rows in edits.tables.items():
            if rows and name not in replaced:
                place, label = f"{file}, table {name}", f"{file.name}, table {name}"
                table = self._table(name, read_records(rows, place, label, str(file), name))
                table.tentative = True
                self.originals.append(table)
                if table.check_header():
                    self.edited[name] = table
                    if name in MAY_BE_SEVERAL:
                        self.tables[name].append(table)

    def _table(self, name: str, sheet: Sheet) -> Table:
        spec = self.context.spec
        declared = declared_columns(name, spec)
        table = Table(name, self.sheets.schemas[name], sheet, self._faults, declared)
        if any(self.context.shifts.is_name(text) for text in table.blanks - DASHES):
            table.blanks = DASHES  # the spec has a shift called `N/A`
        if name in _ASSIGNMENTS and "employee" not in table.columns and not self._is_turned(table):
            find_names(self.context, table, "employee", self.context.is_person)
        return table

    def _fitting(self, name: str, other: Other) -> Iterator[Table]:
        """Those of the sheets that have the table's columns. The rest stay among the unread."""
        try:
            sheets = other.read()
        except InputError:
            return
        rest = list(sheets)
        for sheet in sheets:
            if self._fits(self._table(name, sheet)):
                rest.remove(sheet)
                if other in self.unread:
                    self.unread.remove(other)
                    if other.place.sheet is None and len(sheets) > 1:
                        self.unread.append(replace(other, read=lambda: rest, table=None))
                table = self._table(name, sheet)
                table.tentative = name not in (*_FIRST, *self.sheets.needed)
                yield table

    def _fits(self, table: Table) -> bool:
        """The trial reports nothing."""
        table.faults, context = Faults(), self.context
        if table.name == "period":
            table = turned_period(table, declared_columns("period", context.spec))
        elif self._is_turned(table) or (table.name in _UNFOLDED and find_grid(context, table)):
            return True
        elif table.name in MAY_BE_SEVERAL:
            settle_clock(context.spec, table)
        names = table.texts("employee") - table.blanks
        ours = not names or table.name in _FIRST or any(map(context.is_person, names))
        return table.has_needed_columns() and ours

    def _is_turned(self, table: Table) -> bool:
        return table.name in (*_UNFOLDED, *_ASSIGNMENTS) and is_turned(self.context, table)

    def _keep(self, table: Table) -> None:
        context, name = self.context, table.name
        self.originals.append(table)
        if name == "period":
            table = turned_period(table, declared_columns(name, context.spec))
        elif self._is_turned(table):
            self.tables[name].append(turned(context, table))
            return
        elif name in _UNFOLDED and (grid := find_grid(context, table)):
            self.grids[table] = grid
            self.tables[name].append(table)
            return
        elif name in MAY_BE_SEVERAL:
            settle_clock(context.spec, table)
            settle_ends(context, table)
        readable = table.check_header(spelling=not table.tentative)
        if readable and (table.header.sound or not table.tentative):
            self.tables[name].append(table)
            if name in _ASSIGNMENTS and (grid := assignments_grid(context, table)):
                self.grids[table] = grid

    def _read_period_and_staff(self) -> None:
        context = self.context
        for table in () if self._judge else (t for name in _FIRST for t in self.tables[name]):
            table.faults = Faults()
        self.period = period_row(period) if (period := self.one("period")) else None
        self.stated_history = read_period(context, self.period) if self.period else None
        context.history_days = self.stated_history or 0
        if staff := self.one("staff"):
            contracts = self.one("contracts")
            whole = bool(contracts) == ("contracts" in self._present)
            self.staff = read_staff(context, staff, contracts, self.skills, whole)

    def _read_codes(self) -> None:
        if table := self.one("codes"):
            table.faults = table.faults if self._judge else Faults()
            codes = read_codes(self.context.shifts, table)
            self.context.shifts = ShiftReader(self.context.spec, codes)
        for other in [other for other in self.unread if other.table == "codes"]:
            with contextlib.suppress(InputError):
                self._read_bare_key(other)

    def _read_bare_key(self, other: Other) -> None:
        """A sheet called `Key` may have no header, and only lines such as `E | Early`."""
        for sheet in other.read()[:1]:
            table = Table("codes", self.sheets.schemas["codes"], sheet, Faults())
            table.header, rows = Row(table, 0, []), [Row(table, *row) for row in sheet.rows]
            lines = {row: list(codes_in(row, self.context.shifts)) for row in rows}
            if not any(lines.values()):
                return
            for row, codes in lines.items():
                self._add_key(codes, row)
                if not codes and row is not rows[0] and sum(map(bool, row.cells)) > 1:
                    row.warn(None, "unread_row", "this is no code for a shift, a day off or leave")
            self.unread.remove(other)
            self.originals.append(table)
            self._note_file(other)

    def _add_key(self, codes: list[Code], place: Row) -> None:
        self.key_codes += codes
        self.context.shifts = with_key(self.context.spec, self.context.shifts, codes, place)

    def _note_file(self, other: Other) -> None:
        if other.place.file and other.place.file not in self.sheets.files:
            self.sheets.files.append(other.place.file)

    def _unfold(self) -> None:
        """A key under any grid, and the leave's own words, add to the codes of all tables."""
        context = self.context
        for grid in self.grids.values():
            self._add_key(grid.codes, grid.blocks[0].heading)
        for table in self.originals:
            for row in () if table in self.grids else table.key_rows():
                self._add_key(list(codes_in(row, context.shifts)), row)
        for name in _UNFOLDED:
            self.tables[name] = [
                unfolded(context, self.grids[table]) if table in self.grids else table
                for table in self.tables[name]
            ]
            if name == "leave":
                kinds = sorted(
                    {text for table in self.tables[name] for text in table.texts("kind")}
                )
                known = (*context.shifts.codes, *codes_in_use(context.shifts, kinds))
                context.shifts = ShiftReader(context.spec, known)
