"""A sheet with its header found, whose rows report faults by place."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar, cast

from rostergen.data.cells.numbers import Numbers
from rostergen.data.faults import CellError, Faults, quote
from rostergen.data.header import find_header, misspellings
from rostergen.data.schema import Schema, key
from rostergen.data.sources.sheet import NOT_CALCULATED, Sheet

T = TypeVar("T")

_BLANKS = frozenset(("", "-", "\u2013"))
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|NAME\?|[A-Z/0]+!|#+)")


class Table:
    """`declared` are the spec's own columns."""

    def __init__(
        self, name: str, schema: Schema, sheet: Sheet, faults: Faults, declared: Sequence[str] = ()
    ) -> None:
        self.name, self.schema, self.sheet, self.faults = name, schema, sheet, faults
        self.numbers = Numbers(sheet.decimal_point)
        self._known = (*declared, *schema.columns, *schema.rare)
        self._at, self.columns = find_header(name, schema, self._known, sheet)
        self.header = Row(self, *(sheet.rows[self._at] if sheet.rows else (1, [])))
        self.misspelt: set[str] = set()
        self.values: dict[tuple[str | int, str], tuple[object, object]] = {}

    def check_header(self, spelling: bool = True) -> bool:
        """Whether the rows can be read."""
        titles = self.header.cells
        if not titles:
            return True
        claimed = {key(titles[at]): at for at in self.columns.values()}
        for at in self.others():
            if key(titles[at]) in claimed and self.sheet.kind == "records":
                self.header.fault(at, "this column is spelt in two ways")
            elif key(titles[at]) in claimed and not self._repeats(at, claimed[key(titles[at])]):
                self.header.fault(at, "this column appears twice")
        absent = [column for column in self._known if column not in self.columns]
        for at, column in misspellings({at: titles[at] for at in self.others()}, absent):
            if spelling:
                self.misspelt.add(column)
                self.header.fault(
                    at,
                    f"unknown column; did you mean `{column}`? If it is unrelated,"
                    " start its name with #",
                )
        return all([self.require(*group) for group in self.schema.needed])

    def require(self, *columns: str) -> bool:
        """Check that one of the columns is there."""
        if any(column in self.columns for column in columns):
            return True
        if not self.misspelt.intersection(columns):
            wanted = " or ".join(f"`{column}`" for column in columns)
            found = ", ".join([quote(title) for title in self.header.cells if title][:12])
            self.header.fault(None, f"the column {wanted} is missing; the header has {found}")
        return False

    def others(self) -> list[int]:
        """The positions of the columns that have no known name."""
        claimed = set(self.columns.values())
        return [at for at in range(len(self.header.cells)) if at not in claimed]

    def texts(self, *columns: str) -> set[str]:
        places = [self.columns[column] for column in columns if column in self.columns]
        return {cells[at] for _, cells in self._body() for at in places if at < len(cells)}

    def rows(self) -> Iterator["Row"]:
        """Without comments, repeated headers, a closing total, and rows of unrelated cells."""
        titles = self.header.cells
        places = range(len(titles)) if self.schema.grid else sorted(self.columns.values())
        for number, cells in self._body():
            row = Row(self, number, cells)
            if self.sheet.kind != "records" and (cells == titles or cells[0].startswith("# ")):
                continue
            if self.sheet.kind != "records" and cells is self.sheet.rows[-1][1] and _is_total(row):
                continue
            if self.sheet.kind == "text" and any(cells[len(titles) :]):
                row.fault(
                    None,
                    f"this row has {len(cells)} cells but the header has {len(titles)};"
                    " put quotation marks around a cell that contains the separator",
                )
            if any(cells[at] for at in places if at < len(cells)):
                yield row

    def _body(self) -> list[tuple[int, list[str]]]:
        return self.sheet.rows[self._at + 1 :]

    def _repeats(self, at: int, original: int) -> bool:
        """A header merged over two columns, or names repeated at the right of a wide grid."""
        rows = (Row(self, *row) for row in self._body())
        return all(row.text(at) in ("", row.text(original)) for row in rows)


class Row:
    """A column is given by its name, or by its position."""

    __slots__ = ("cells", "number", "sound", "table")

    def __init__(self, table: Table, number: int, cells: list[str]) -> None:
        self.table, self.number, self.cells = table, number, cells
        self.sound = True

    @property
    def place(self) -> str:
        return f"{self.table.sheet.label}, row {self.number}"

    def text(self, column: str | int) -> str:
        at = column if isinstance(column, int) else self.table.columns.get(column, -1)
        return self.cells[at] if 0 <= at < len(self.cells) else ""

    def given(self, column: str | int) -> bool:
        return self.text(column) not in _BLANKS

    def get(self, column: str | int, read: Callable[[str], T]) -> T | None:
        """None for a blank or a dash, and for a fault, which is reported."""
        text = self.text(column)
        return None if text in _BLANKS else self._parse(column, text, read)

    def need(self, column: str | int, read: Callable[[str], T]) -> T | None:
        if text := self.text(column):
            return self._parse(column, text, read)
        self.fault(column, "this cell cannot be blank")
        return None

    def _parse(self, column: str | int, text: str, read: Callable[[str], T]) -> T | None:
        # Long tables repeat a few texts many times.
        reader, value = self.table.values.get((column, text), (None, None))
        if reader == read:
            return cast(T, value)
        try:
            if text == NOT_CALCULATED:
                raise CellError("this formula has no value yet; save the file from a spreadsheet")
            if text[:1] == "#" and _SPREADSHEET_ERROR.fullmatch(text):
                raise CellError(f"this cell holds the spreadsheet error {text}")
            result = read(text)
        except CellError as error:
            self.fault(column, str(error))
            return None
        self.table.values[column, text] = read, result
        return result

    def fault(self, column: str | int | None, message: str) -> None:
        self.sound = False
        table = self.table
        place = table.sheet.place + (f", row {self.number}" if self.number else "")
        at = table.columns.get(column) if isinstance(column, str) else column
        if at is not None:
            title = table.header.text(at)
            letter = "" if table.sheet.kind == "records" else _letter(at)
            place += ", column " + " ".join(filter(None, [letter, title and quote(title)]))
        elif column is not None:
            place += f", column `{column}`"
        table.faults.add(f"{place}: {message}")


def _is_total(row: Row) -> bool:
    labels = {key(row.text(column)) for column in ("employee", "day", "date")}
    return bool(labels & {"total", "totals", "grandtotal"})


def _letter(at: int) -> str:
    return (_letter(at // 26 - 1) if at >= 26 else "") + chr(ord("A") + at % 26)
