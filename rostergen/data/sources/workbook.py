"""The sheets of an .xlsx, .ods or .xls workbook, read within limits."""

import contextlib
import datetime
import functools
import io
import re
import zipfile
from collections.abc import Hashable, Iterator, Sequence
from pathlib import Path

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from rostergen.data.notices import column_letter
from rostergen.data.sizes import MAX_CELLS, MAX_UNPACKED_BYTES, MAX_WORKBOOK_PARTS
from rostergen.data.sources.sheet import Sheet, as_text
from rostergen.data.sources.stored import StoredSheet
from rostergen.data.sources.stored.ods import OdsParts
from rostergen.data.sources.stored.xls import XlsParts
from rostergen.data.sources.stored.xlsx import XlsxParts
from rostergen.errors import InputError

_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"  # an .xls file, or any workbook with a password
SIGNATURES = (b"PK\x03\x04", _COMPOUND_FILE)
_FIRST_YEAR = 1905  # an earlier date is a time of 24 hours or more, counted from the day zero
# Marks a time, which only the stored number gives rightly when it is 1440:00 or -6:00.
_LOOK_UP = "\0"
_ISO_DURATION = re.compile(r"(-?)PT(\d{1,9})H(\d\d)M([\d.]{2,12})S")


class Workbook:
    """The format is told by the content, so a workbook may have any name."""

    def __init__(self, data: bytes, path: Path) -> None:
        self.path = path
        self._parts: XlsxParts | OdsParts | XlsParts
        with self._reading():
            if not data.startswith(_COMPOUND_FILE):
                self._parts = self._unzipped(zipfile.ZipFile(io.BytesIO(data)))
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))
            if data.startswith(_COMPOUND_FILE):
                self._parts = XlsParts(data, self._book.sheet_names)
        sheets = [s for s in self._book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
        self.names = [sheet.name for sheet in sheets]
        self.hidden = {s.name for s in sheets if s.visible != SheetVisibleEnum.Visible}

    def sheet(self, name: str) -> Sheet:
        sheet = Sheet(f"{self.path}, sheet {name}", f"sheet {name}", "workbook")
        sheet.file, sheet.title = str(self.path), name
        with self._reading():
            stored = self._parts.sheet(name)
            _check_extent(sheet, stored)
            source = self._book.get_sheet_by_name(name)
            rows = self._texts(source.to_python(skip_empty_area=False), stored)
            for (row, column), error in stored.errors.items():
                rows += ([] for _ in range(row + 1 - len(rows)))
                rows[row] += [""] * (column + 1 - len(rows[row]))
                rows[row][column] = error
            for number, cells in enumerate(rows, 1):
                sheet.add(number, cells)
            if isinstance(self._parts, XlsParts):
                stored.merged = source.merged_cell_ranges or []
            _fill_merged(sheet, stored)
        sheet.doubtful = stored.doubtful
        return sheet

    def _texts(self, values: Sequence[Sequence[Hashable]], stored: StoredSheet) -> list[list[str]]:
        text = functools.lru_cache(maxsize=None, typed=True)(self._text)
        rows = [list(map(text, row)) for row in values]
        numbers = functools.cache(stored.numbers)
        for number, cells in enumerate(rows):
            while _LOOK_UP in cells:
                at = cells.index(_LOOK_UP)
                days = numbers().get((number, at))
                value = values[number][at] if days is None else datetime.timedelta(days)
                cells[at] = as_text(value)
        return rows

    def _text(self, value: object) -> str:
        early = isinstance(value, datetime.date) and value.year < _FIRST_YEAR
        if early or isinstance(value, datetime.time):
            return _LOOK_UP
        if isinstance(self._parts, OdsParts) and (long := _ISO_DURATION.fullmatch(str(value))):
            hours, minutes, seconds = map(float, long.groups()[1:])
            value = datetime.timedelta(0, 3600 * hours + 60 * minutes + seconds)
            value *= -1 if long[1] else 1
        return as_text(value)

    def _unzipped(self, archive: zipfile.ZipFile) -> XlsxParts | OdsParts:
        self._check_size(archive.infolist())
        if "content.xml" not in archive.namelist():
            return XlsxParts(archive)
        if b"encryption-data" in archive.read("META-INF/manifest.xml"):
            raise PasswordError
        parts = OdsParts(archive)
        for name, stored in parts.sheets.items():  # calamine loads them all at once
            _check_extent(Sheet(f"{self.path}, sheet {name}", name, "workbook"), stored)
        return parts

    def _check_size(self, parts: list[zipfile.ZipInfo]) -> None:
        if len(parts) > MAX_WORKBOOK_PARTS:
            limit = f"{MAX_WORKBOOK_PARTS:,} parts"
        elif sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
            limit = f"{MAX_UNPACKED_BYTES // 10**6} MB when unpacked"
        elif any(p.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for p in parts):
            raise zipfile.BadZipFile("a packing method that spreadsheets do not use")
        elif any(part.filename == "encrypted-package" for part in parts):
            raise PasswordError
        else:
            return
        raise InputError(f"{self.path}: the workbook is over the limit of {limit}")

    @contextlib.contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except (InputError, KeyboardInterrupt, SystemExit, MemoryError):
            raise
        except PasswordError:
            raise InputError(
                f"{self.path}: this workbook has a password; save a copy without one"
            ) from None
        except BaseException as error:  # calamine's panics on a damaged file are not Exceptions
            raise InputError(
                f"{self.path}: this is not a readable workbook;"
                " open it and save it as .xlsx, without a password"
            ) from error


def _check_extent(sheet: Sheet, stored: StoredSheet) -> None:
    if stored.height * stored.width > MAX_CELLS:
        raise sheet.too_large(
            f"{MAX_CELLS:,} cells: it has values as far as row {stored.height:,} and column"
            f" {column_letter(stored.width - 1)}"
        )


def _fill_merged(sheet: Sheet, stored: StoredSheet) -> None:
    """A merged cell holds for all the rows and columns that it covers."""
    rows = dict(sheet.rows)
    width, height = max(map(len, rows.values()), default=0), max(rows, default=0)
    filled = 0
    for (top, left), (bottom, right) in stored.merged:
        end, last = min(right + 1, width), min(bottom + 1, height)
        value = rows.get(top + 1, [])[left : left + 1]
        if not any(value) or end <= left:
            continue
        if top == bottom and sum(map(bool, rows[top + 1])) == 1:
            sheet.banners.add(top + 1)
        filled += end * max(0, last - top)
        if filled > MAX_CELLS:
            raise sheet.too_large(f"{MAX_CELLS:,} cells")
        for number in range(top + 1, last + 1):
            if cells := rows.get(number):
                cells += [""] * (end - len(cells))
                cells[left:end] = value * (end - left)
