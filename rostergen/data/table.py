"""A sheet with its header found, whose rows report faults and warnings by place."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar, cast

from rostergen.data.cells.numbers import Numbers
from rostergen.data.faults import CellError, Faults, UnknownName, quote
from rostergen.data.header import find_header, misspellings
from rostergen.data.names import NOT_APPLICABLE
from rostergen.data.notices import Notice, Notices, Place, column_letter
from rostergen.data.schema import Schema, key
from rostergen.data.sources.sheet import NOT_CALCULATED, Sheet

T = TypeVar("T")

DASHES = frozenset(("", "-", "\u2013"))
BLANKS = DASHES | {
    spelt for word in NOT_APPLICABLE for spelt in (word, word.upper(), word.capitalize())
}
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|NAME\?|[A-Z/0]+!|#+)")


class Table:
    """`declared` are the spec's own columns.

    A `tentative` table comes from a sheet that only seems to hold it, such as `Sickness`. A fault
    in one of its rows is a warning, and the reader leaves that row out.
    """

    def __init__(
        self, name: str, schema: Schema, sheet: Sheet, faults: Faults, declared: Sequence[str] = ()
    ) -> None:
        self.name, self.schema, self.sheet, self.faults = name, schema, sheet, faults
        self.numbers = Numbers(sheet.decimal_point)
        self.notices = Notices()
        self.tentative = False
        self.blanks = BLANKS
        self._known = (*declared, *schema.columns, *schema.rare)
        self.at, self.columns = find_header(name, schema, (*self._known, *schema.extras), sheet)
        self.header = Row(self, *(sheet.rows[self.at] if sheet.rows else (1, [])))
        self._end = None if name in ("staff", "codes") else _start_of_key(sheet, self.at)
        self.misspelt: set[str] = set()
        self.rejected: set[tuple[int, int | None]] = set()  # the `origin` of each faulty row
        self.values: dict[tuple[str | int, str], tuple[object, object]] = {}

    def move_header(self, at: int, columns: dict[str, int]) -> None:
        """Take the sheet's row at this position for the header."""
        self.at, self.columns, self.header = at, columns, Row(self, *self.sheet.rows[at])

    def has_needed_columns(self) -> bool:
        return self.schema.is_met_by(self.columns)

    def check_header(self, spelling: bool = True) -> bool:
        """Whether the rows can be read."""
        titles = self.header.cells
        if not titles:
            return True
        claimed = {
            key(self.header.text(at)): at
            for column, at in self.columns.items()
            if column not in self.schema.extras and self.header.text(at)
        }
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
        return {cells[at] for at in places for _, cells in self.body() if at < len(cells)}

    def rows(self) -> Iterator["Row"]:
        """Without comments, headings, a closing total, and rows of unrelated cells."""
        titles = self.header.cells
        places = range(len(titles)) if self.schema.grid else sorted(self.columns.values())
        typed = self.sheet.kind != "records"
        body = self.body()
        for number, cells in body:
            row = Row(self, number, cells)
            if typed and (cells == titles or is_comment(cells) or self.is_heading(row)):
                continue
            if typed and cells is body[-1][1] and _is_total(row):
                continue
            row.check_width(len(titles))
            for at in places:
                if at < len(cells) and cells[at]:
                    yield row
                    break

    def is_heading(self, row: "Row") -> bool:
        """Whether the row is words merged over several columns, such as `Registered nurses`."""
        if row.number not in self.sheet.banners:
            return False
        texts = list(filter(None, map(row.text, self.columns)))
        return len(texts) > 1 and any(map(str.isalpha, texts[0]))

    def body(self) -> list[tuple[int, list[str]]]:
        """The numbered rows of cells under the header, as far as any key."""
        return self.sheet.rows[self.at + 1 : self._end]

    def key_rows(self) -> list["Row"]:
        """The rows from one called `Key` or `Legend` that follows an empty row."""
        return [Row(self, *row) for row in self.sheet.rows[self._end :]] if self._end else []

    def _repeats(self, at: int, original: int) -> bool:
        """A header merged over two columns, or names repeated at the right of a wide grid."""
        rows = (Row(self, *row) for row in self.body())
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

    @property
    def origin(self) -> tuple[int, int | None]:
        """What tells this row from the others: its number, and its column if a grid gave it."""
        return self.number, None

    def text(self, column: str | int) -> str:
        at = column if isinstance(column, int) else self.table.columns.get(column, -1)
        return self.cells[at] if 0 <= at < len(self.cells) else ""

    def given(self, column: str | int) -> bool:
        return self.text(column) not in self.table.blanks

    def get(self, column: str | int, read: Callable[[str], T]) -> T | None:
        """None for a blank, a dash or `n/a`, and for a fault, which is reported."""
        text = self.text(column)
        return None if text in self.table.blanks else self._parse(column, text, read)

    def word(self, column: str, read: Callable[[str], T]) -> T | None:
        """Like `get`, for a column of free text, in which `n/a` is a word like any other."""
        return None if self.text(column) in DASHES else self.need(column, read)

    def need(self, column: str | int, read: Callable[[str], T]) -> T | None:
        if text := self.text(column):
            return self._parse(column, text, read)
        self.fault(column, "this cell cannot be blank")
        return None

    def check_width(self, width: int) -> None:
        if len(self.cells) > width and self.table.sheet.kind == "text" and any(self.cells[width:]):
            self.fault(
                None,
                f"this row has {len(self.cells)} cells but the header has {width};"
                " put quotation marks around a cell that contains the separator",
            )

    def _parse(self, column: str | int, text: str, read: Callable[[str], T]) -> T | None:
        # Long tables repeat a few texts many times.
        reader, value = self.table.values.get((column, text), (None, None))
        if reader == read:
            return cast(T, value)
        try:
            if trouble := spreadsheet_error(text):
                raise CellError(trouble)
            result = read(text)
        except CellError as error:
            self.fault(column, str(error), once=isinstance(error, UnknownName))
            return None
        self.table.values[column, text] = read, result
        return result

    def fault(self, column: str | int | None, message: str, once: bool = False) -> None:
        """With `once`, the table reports this message for its first cell only, with a count."""
        self.sound = False
        table = self.table
        table.rejected.add(self.origin)
        if table.tentative:
            self.warn(column, "unread_row", f"left out: {message}", once)
            return
        place = self.where(column)
        inside = Place(None, None, place.row, place.column, place.letter).text()
        text = f"{table.sheet.place}{', ' * bool(inside)}{inside}: {message}"
        table.faults.add(text, (table.sheet.place, message) if once else None)

    def warn(self, column: str | int | None, kind: str, message: str, once: bool = False) -> None:
        group = (self.table.sheet.place, message) if once else None
        self.table.notices.add(Notice(kind, message, self.where(column)), group)

    def where(self, column: str | int | None = None) -> Place:
        table, sheet = self.table, self.table.sheet
        at = table.columns.get(column) if isinstance(column, str) else column
        title = column if isinstance(column, str) else None
        letter = None
        if at is not None:
            title = table.header.text(at) or None
            letter = None if sheet.kind == "records" else column_letter(at)
        return Place(sheet.file, sheet.title, self.number or None, title, letter)


def spreadsheet_error(text: str) -> str | None:
    """What is wrong with a cell that shows an error, or a formula without a result."""
    if text == NOT_CALCULATED:
        return (
            "this formula has not been calculated yet; open the file in a spreadsheet,"
            " recalculate it (Ctrl+Shift+F9 in LibreOffice) and save it"
        )
    if text[:1] == "#" and _SPREADSHEET_ERROR.fullmatch(text):
        return f"this cell holds the spreadsheet error {text}"
    return None


def is_comment(cells: list[str]) -> bool:
    return cells[0].startswith("# ")


def _start_of_key(sheet: Sheet, header: int) -> int | None:
    rows = sheet.rows if sheet.kind != "records" else []
    for at in range(header + 1, len(rows)):
        number, cells = rows[at]
        if number > rows[at - 1][0] + 1 and key(next(filter(None, cells))) in ("key", "legend"):
            return at
    return None


def _is_total(row: Row) -> bool:
    labels = {key(row.text(column)) for column in ("employee", "day", "date")}
    return bool(labels & {"total", "totals", "grandtotal"})
