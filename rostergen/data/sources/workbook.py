"""The sheets of an .xlsx workbook, read within limits."""

import contextlib
import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from rostergen.data.sizes import MAX_CELLS, MAX_UNPACKED_BYTES, MAX_WORKBOOK_PARTS
from rostergen.data.sources.sheet import NOT_CALCULATED, Sheet, as_text
from rostergen.errors import InputError

OLD_OR_LOCKED = b"\xd0\xcf\x11\xe0"
_LAST_ROW = 1 << 20
_MERGED = re.compile(rb"<(?:\w+:)?mergeCell\s+ref=[\"']([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})")
# A formula that gives empty text has the type "str"; one that was never worked out has none.
_NO_VALUE = re.compile(
    rb'<c r="([A-Z]{1,3}\d{1,7})"(?![^<>]*t="str")[^<>]*>'
    rb"<f[^<>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>"
)


class Workbook:
    def __init__(self, data: bytes, path: Path) -> None:
        self.path = path
        if data.startswith(OLD_OR_LOCKED):
            raise InputError(
                f"{path}: this workbook has a password or is in the old .xls format;"
                " save it as a plain .xlsx"
            )
        import openpyxl  # which parses XML through defusedxml

        with self._reading():
            self._check_size(data)
            self._book = openpyxl.load_workbook(
                io.BytesIO(data), read_only=True, data_only=True, keep_links=False
            )
            self.names = [str(sheet.title) for sheet in self._book.worksheets]

    def sheet(self, name: str) -> Sheet:
        sheet = Sheet(f"{self.path}, sheet {name}", f"sheet {name}", "workbook")
        with self._reading():
            source: Any = self._book[name]
            source.reset_dimensions()  # some programs state them wrongly
            with source._get_source() as part:
                xml = part.read()
            if xml.count(b"<c ") + xml.count(b"<c>") + xml.count(b"<c/>") > MAX_CELLS:
                raise sheet.too_large(f"{MAX_CELLS:,} cells")
            blanks = self._uncalculated(xml)
            for number, values in enumerate(source.iter_rows(values_only=True), 1):
                if number > _LAST_ROW:
                    raise sheet.too_large(f"{_LAST_ROW:,} rows")
                cells = ["" if value is None else self._text(value) for value in values]
                for column in blanks.get(number, ()):
                    cells[column - 1] = NOT_CALCULATED
                sheet.add(number, cells)
            _fill_merged(sheet, xml)
        return sheet

    def _text(self, value: object) -> str:
        if isinstance(value, datetime.datetime) and value.year < 1905:
            # A time of 24 hours or more comes as a date just after the spreadsheet's day zero.
            # Serial numbers count a 29 February 1900, which earlier dates have not yet skipped.
            early = datetime.timedelta(value < datetime.datetime(1900, 3, 1))
            value = value - self._book.epoch - early
        return as_text(value)

    @staticmethod
    def _uncalculated(xml: bytes) -> dict[int, list[int]]:
        """Formulas saved without a value, which would otherwise pass for blanks."""
        from openpyxl.utils.cell import coordinate_to_tuple

        found: dict[int, list[int]] = {}
        for match in _NO_VALUE.finditer(xml) if b"<f" in xml else ():
            row, column = coordinate_to_tuple(match[1].decode())
            found.setdefault(row, []).append(column)
        return found

    def _check_size(self, data: bytes) -> None:
        """zipfile never unpacks more than a part's stated size, so these sizes can be trusted."""
        parts = zipfile.ZipFile(io.BytesIO(data)).infolist()
        if len(parts) > MAX_WORKBOOK_PARTS:
            limit = f"{MAX_WORKBOOK_PARTS:,} parts"
        elif sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
            limit = f"{MAX_UNPACKED_BYTES // 10**6} MB when unpacked"
        elif any(p.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for p in parts):
            raise zipfile.BadZipFile("a packing method that spreadsheets do not use")
        else:
            return
        raise InputError(f"{self.path}: the workbook is over the limit of {limit}")

    @contextlib.contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            with warnings.catch_warnings(action="ignore"):  # about styles and other unused parts
                yield
        except InputError:
            raise
        except Exception as error:  # a damaged file raises almost anything inside openpyxl
            raise InputError(
                f"{self.path}: this is not a readable .xlsx workbook; open it and save it again"
            ) from error


def _fill_merged(sheet: Sheet, xml: bytes) -> None:
    """A merged cell holds for all the rows and columns that it covers."""
    from openpyxl.utils.cell import range_boundaries

    rows = dict(sheet.rows)
    width, height = max(map(len, rows.values()), default=0), max(rows, default=0)
    filled = 0
    for match in _MERGED.finditer(xml):
        left, top, right, bottom = (n or 0 for n in range_boundaries(match[1].decode()))
        right, bottom = min(right, width), min(bottom, height)
        value = rows.get(top, [])[left - 1 : left]
        if not any(value) or right < left:
            continue
        filled += right * max(0, bottom - top + 1)
        if filled > MAX_CELLS:
            raise sheet.too_large(f"{MAX_CELLS:,} cells")
        for number in range(top, bottom + 1):
            if cells := rows.get(number):
                cells += [""] * (right - len(cells))
                cells[left - 1 : right] = value * (right - left + 1)
