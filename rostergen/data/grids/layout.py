"""Where a grid has its days and its people, among titles, weekdays, totals and a key."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from rostergen.data.faults import quote
from rostergen.data.grids.headings import DayHeadings, day_cells, is_day_row, weekdays_in
from rostergen.data.grids.key import codes_in, continues_key, opens_key
from rostergen.data.names import fold
from rostergen.data.table import Row, Table, is_comment, spreadsheet_error
from rostergen.data.tables.context import Context
from rostergen.data.ward import Code
from rostergen.lang.expr import Days

_TOTAL = re.compile(r"\b(?:totals?|sum|count|number|on duty|on leave|off|away|needed|required)\b")
_NUMBER = re.compile(r"[-+]?[\d.,:/ -]+%?")
_TITLE_ROWS = 50


@dataclass
class Block:
    """A row of days with the rows under it. A sheet may have one for each week or month."""

    heading: Row
    titles: list[Row]  # the other rows before its first person
    rows: list[Row] = field(default_factory=list)  # of people, known or not
    others: list[Row] = field(default_factory=list)  # totals, headings and unknown people
    days: dict[int, int | Days] = field(default_factory=dict)  # by the position of the column
    numbered: set[int] = field(default_factory=set)  # the columns whose days count from 0


class DayGrid:
    """`label` is the column that says whom a row is for, and `known` tells a row of one of them.

    Nothing is reported until `read` is called, so a table can be tried as a grid.
    """

    def __init__(
        self, context: Context, table: Table, label: str, known: Callable[[Row], bool]
    ) -> None:
        self.context, self.table, self.label = context, table, label
        self.blocks: list[Block] = []
        self.codes: list[Code] = []  # those that its key declares
        self._known = known
        self._split()

    def count_days(self, weekly: bool) -> int:
        """How many titles look like days. With `weekly`, weekdays and day sets do too."""
        return self._headings(self.blocks[0]).count(weekly)

    def read(self, weekly: bool) -> "DayGrid":
        """Find the day of each column, and the key."""
        self._find_key()
        for block in self.blocks:
            block.days, block.numbered = self._headings(block).read(weekly)
        return self

    def _headings(self, block: Block) -> DayHeadings:
        return DayHeadings(self.context, self.table, block.heading, block.titles, block.rows)

    @property
    def day_columns(self) -> set[int]:
        return {at for block in self.blocks for at in block.days}

    def rows(self, is_entry: Callable[[str], bool]) -> Iterator[tuple[Block, Row]]:
        """The rows of people, and of unknown ones with a cell that `is_entry`. Warns of others."""
        for block in self.blocks:
            width = max(len(row.cells) for row in (self.table.header, block.heading))
            strangers = [row for row in block.others if self._is_stranger(block, row, is_entry)]
            for row in sorted(block.rows + strangers, key=lambda row: row.number):
                row.check_width(width)
                yield block, row

    def _is_stranger(self, block: Block, row: Row, is_entry: Callable[[str], bool]) -> bool:
        name = row.text(self.label)
        cells = [text for at in block.days if (text := row.text(at)) not in self.table.blanks]
        if cells and spreadsheet_error(name):
            return True
        if name.startswith("#") or not cells or set(cells) == {name}:
            return False  # a heading, which may be merged over the days
        counts = all(_NUMBER.fullmatch(text) or spreadsheet_error(text) for text in cells)
        if counts and (not name or _TOTAL.search(fold(name))):
            return False
        if not name and len(weekdays_in(row, block.days)) == len(block.days):
            return False
        people, entries = self.context.people, list(filter(is_entry, cells))
        sure = not all(map(self.context.shifts.is_made_up, entries))
        if sure or (entries and people and people.has_near(name)):
            return True
        if not (counts and self.table.schema.grid) and (name or len(set(cells)) > 1):
            who = f"{quote(name)} is not in the staff table" if name else "it names nobody"
            row.warn(None, "unread_row", f"this row is not read, since {who}")
        return False

    def _split(self) -> None:
        """A row of days after some people opens a new block."""
        table = self.table
        rows = [Row(table, *row) for row in table.sheet.rows]
        if title := table.header.text(self.label):  # each block may repeat the header
            first = next(at for at, row in enumerate(rows) if row.text(self.label) == title)
            if first < table.at and any(map(self._known, rows[first : table.at])):
                table.move_header(first, table.columns)
        rows[table.at] = table.header
        typed = table.sheet.kind != "records"
        people = {
            row.number
            for row in rows[table.at + 1 :]
            if not (typed and is_comment(row.cells)) and self._known(row)
        }
        waiting: list[Row] = []
        for row in rows:
            if row.number in people:
                self._place(waiting, followed=True)
                self.blocks[-1].rows.append(row)
                waiting = []
            elif row is table.header or not (typed and is_comment(row.cells)):
                waiting.append(row)
        self._place(waiting, followed=False)

    def _place(self, rows: list[Row], followed: bool) -> None:
        """Sort out the rows that lie between two people, or before the first."""
        table, first = self.table, not self.blocks
        if first and not followed:
            rows, after = rows[:_TITLE_ROWS], rows[_TITLE_ROWS:]
        else:
            after = []
        dated = [
            row for row in rows if (first or followed) and is_day_row(self.context, row, first)
        ]
        if first or dated:
            heading = max(dated + [table.header] * first, key=self._merit)
            opens = max(heading.number, table.header.number)
            titles = [row for row in rows if row is not heading and self._is_title(row, heading)]
            rest = [row for row in rows if row not in (heading, *dated, *titles)]
            if not first:
                self.blocks[-1].others += [row for row in rest if row.number < opens]
            earlier = [row for row in rest if row.number < opens]
            self.blocks.append(Block(heading, sorted(earlier + titles, key=lambda r: r.number)))
            rows = [row for row in rest if row.number > opens]
        title = table.header.text(self.label)
        self.blocks[-1].others += [
            row for row in rows + after if not (title and row.text(self.label) == title)
        ]

    def _merit(self, row: Row) -> tuple[int, bool, bool, bool]:
        """Of several rows of days the fullest leads, then one of dates, numbers or weekdays."""
        cells = day_cells(self.context, row)
        weekdays = set(weekdays_in(row, range(len(row.cells))).values())
        count = max(len({row.text(at) for at in cells}), len(weekdays))
        return count, bool(cells), not any(cells.values()), row is self.table.header

    def _is_title(self, row: Row, heading: Row) -> bool:
        if row is self.table.header:
            return True
        label = row.text(self.label)
        near = abs(row.number - heading.number) <= 2
        plain = label == self.table.header.text(self.label) or not label or len(set(row.cells)) > 5
        return near and plain and bool(weekdays_in(row, day_cells(self.context, heading)))

    def _has_times(self, row: Row) -> bool:
        """Whether a row has flexible shifts, which look like the times in a line of a key."""
        if not (self.table.schema.grid and self.context.spec.is_flexible):
            return False
        shifts, label = self.context.shifts, row.text(self.label)
        cells = [re.split(r"[@\[]", text)[0].strip() for text in row.cells if text != label]
        if shifts.try_duties(label) is not None or fold(label) in ("key", "legend"):
            return False
        # A line of a key, such as `M | 07:00-13:00`, has a short code in place of a name.
        return sum(bool(shifts.with_times(text)) for text in cells) > (len(label) <= 2)

    def _find_key(self) -> None:
        shifts = self.context.shifts
        used = {fold(text) for text in {c for b in self.blocks for r in b.rows for c in r.cells}}
        for block in self.blocks:
            last = block.rows[-1].number if block.rows else block.heading.number
            in_key, others = False, []
            for row in block.others:
                in_key = (row.number > last and not self._has_times(row)) and (
                    opens_key(row, shifts, used)
                    or (in_key and continues_key(row.text(self.label), shifts))
                )
                if in_key:
                    self.codes += codes_in(row, shifts)
                else:
                    others.append(row)
            block.others = others


def assignments_grid(context: Context, table: Table) -> DayGrid | None:
    """The grid of a roster, `history` or `locked`, or None if the table is a list."""
    if not table.header.cells:
        return None
    numbered = sum(any(map(str.isdigit, table.header.text(at))) for at in table.others())
    named = {*table.columns, *table.misspelt}
    has_shift = "shift" in named or gives_times(table)
    has_day = bool(named & {"day", "date", "from"})
    # A list may have a few notes such as `break 1`, and a grid may have totals called `shifts`.
    if has_shift and has_day and numbered <= 3:
        return None
    grid = people_grid(context, table)
    is_grid = grid.count_days(weekly=False) > 3 or numbered or not (has_shift or has_day)
    return grid.read(weekly=False) if is_grid else None


def gives_times(table: Table) -> bool:
    """Whether a list has the start and end of flexible shifts, which then need no name."""
    return {"start", "end"} <= table.columns.keys()


def people_grid(context: Context, table: Table) -> DayGrid:
    return DayGrid(context, table, "employee", lambda row: context.is_person(row.text("employee")))


def find_names(context: Context, table: Table, label: str, known: Callable[[str], bool]) -> None:
    """Find the column of names in a grid that has no title above it, or an unusual one."""
    rows = table.sheet.rows[:_TITLE_ROWS]
    found = [
        (position, at)
        for position, (_, cells) in enumerate(rows)
        for at, text in enumerate(cells[:10])
        if text and known(text)
    ]
    if not found:
        return
    columns = [at for _, at in found]
    column = max(columns, key=columns.count)
    first = next(position for position, at in found if at == column)
    before = table.at, table.columns
    table.columns = {label: column}
    for position in reversed(range(first)):
        row = Row(table, *rows[position])
        if is_day_row(context, row, True) or weekdays_in(row, range(column + 1, len(row.cells))):
            table.move_header(
                position, (before[1] if position == before[0] else {}) | table.columns
            )
            return
    table.columns = before[1]
