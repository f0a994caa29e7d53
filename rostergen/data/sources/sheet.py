"""Rows of cells, every one of them plain text whatever it came from."""

import datetime
import decimal
import numbers
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import PurePath

from rostergen.data.faults import quote
from rostergen.data.notices import Notice
from rostergen.data.sizes import MAX_CELL_LENGTH, MAX_CELLS, MAX_COLUMNS, MAX_ROWS
from rostergen.errors import InputError

EDITS = "page-edits.json"  # see data/edits.py
NOT_CALCULATED = "#FORMULA!"

_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1b\x7f\xad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff\ud800-\udfff\ufffe\uffff]"
)


@dataclass
class Sheet:
    place: str  # for errors
    label: str  # the same without its folder, for reports
    kind: str  # "text", "workbook", or "records", whose first row is certain to be the header
    decimal_point: bool = True
    rows: list[tuple[int, list[str]]] = field(default_factory=list)  # numbered; none is empty
    file: str | None = None
    title: str | None = None  # the name of a workbook's sheet, or the key of a JSON object
    doubtful: list[tuple[int, int]] = field(default_factory=list)  # see `StoredSheet.doubtful`
    banners: set[int] = field(default_factory=set)  # the rows that are one merged cell
    notices: list[Notice] = field(default_factory=list)  # about the file that a roster came in
    _cells: int = 0

    @property
    def name(self) -> str:
        """What the planner has called it: the title, or else the file's name without its suffix."""
        return self.title or PurePath(self.file or "").stem

    @property
    def shown(self) -> str:
        """Such as "sheet `Annual leave`" or "leave.csv"."""
        if self.label.startswith(f"{EDITS},"):
            return EDITS
        noun = "sheet" if self.kind == "workbook" else "table"
        return f"{noun} {quote(self.title)}" if self.title else self.label

    def add(self, number: int, cells: list[str]) -> None:
        self._cells += len(cells)
        if self._cells > MAX_CELLS:
            raise self.too_large(f"{MAX_CELLS:,} cells")
        if not any(cells):
            return
        if len(self.rows) > MAX_ROWS:
            raise self.too_large(f"{MAX_ROWS:,} rows")
        if any(cells[MAX_COLUMNS:]):
            raise self.too_large(f"{MAX_COLUMNS:,} columns")
        if max(map(len, cells)) > MAX_CELL_LENGTH:
            raise self.too_large(f"{MAX_CELL_LENGTH:,} characters in a cell (row {number})")
        self.rows.append((number, cells))

    def too_large(self, limit: str) -> InputError:
        return InputError(f"{self.place}: the table is over the limit of {limit}")


def clean(text: str) -> str:
    """Without stray spaces and invisible marks. Line breaks stay, as they separate items."""
    if text.isascii() and text.isprintable():
        return " ".join(text.split()) if " " in text else text
    lines = unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).splitlines()
    return "\n".join(" ".join(line.split()) for line in lines if line.strip())


def as_text(value: object) -> str:
    """A typed value, spelt so that reading the text gives the value back."""
    if value is None:
        return ""
    if isinstance(value, str):
        return clean(value)
    if type(value) is float and value == value:  # a workbook's numbers skip the slow tests below
        return f"{value:.15g}"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, numbers.Rational):
        # Python refuses to print very long numbers, and any such number is refused later.
        return str(value) if abs(int(value.numerator)) < 10**40 else "1e99"
    if isinstance(value, numbers.Real | decimal.Decimal):
        # 15 digits are what a spreadsheet shows, so 0.1 + 0.2 is 0.3. Data frames mark blanks NaN.
        return f"{float(value):.15g}".replace("nan", "")
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").replace("NaT", "").removesuffix(" 00:00:00")
    if isinstance(value, datetime.time):
        value = datetime.timedelta(hours=value.hour, minutes=value.minute, seconds=value.second)
    if isinstance(value, datetime.timedelta):
        minutes = round(value.total_seconds() / 60)
        return f"{'-' * (minutes < 0)}{abs(minutes) // 60}:{abs(minutes) % 60:02}"
    if isinstance(value, list | tuple | set | frozenset | range):
        return _lines(value)
    return clean(str(value))


def _lines(items: Iterable[object]) -> str:
    return "\n".join(filter(None, map(as_text, items)))
