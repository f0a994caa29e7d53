"""The parts of an .xlsx file that calamine does not report."""

import functools
import posixpath
import re
import zipfile
from collections.abc import Iterator

from defusedxml import ElementTree

from rostergen.data.sizes import MAX_CELLS
from rostergen.data.sources.sheet import NOT_CALCULATED
from rostergen.data.sources.stored import Cell, StoredSheet

_TAG = rb"<(?:\w+:)?"
_ROW_OR_CELL = re.compile(
    _TAG + rb"(?:row\b([^<>]*)>|c\b([^<>]*?)(?:/>|>(.*?)</(?:\w+:)?c>))", re.DOTALL
)
_REFERENCE = re.compile(rb"\br=[\"']([A-Z]{0,3})(\d{1,9})")
_TYPE = re.compile(rb"\bt=[\"'](\w+)")
_VALUE = re.compile(_TAG + rb"v\b[^<>/]*>([^<]*)")
_FORMULA = re.compile(_TAG + rb"f[ />]")
_MERGED = re.compile(rb"mergeCell\s+ref=[\"']([A-Z]{1,3})(\d{1,7}):([A-Z]{1,3})(\d{1,7})")
_ASKS_TO_CALCULATE = re.compile(rb"fullCalcOnLoad=[\"'](?:1|true)")
# Only a sheet that holds one of these needs to be walked cell by cell.
_UNUSUAL = (b"<f>", b"<f ", b"<f/", b":c ", b":c>", b"<c>", b't="e"', b"t='e'")


class XlsxParts:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        main = next(t for kind, t in self._related("").values() if kind == "officeDocument")
        targets, xml = self._related(main), self._read(main)
        self._stale = bool(_ASKS_TO_CALCULATE.search(xml))
        self._parts: dict[str, str] = {}
        for element in ElementTree.fromstring(xml).iterfind("{*}sheets/{*}sheet"):
            for name, link in element.items():
                if name.endswith("}id") and link in targets:
                    self._parts[element.attrib["name"]] = targets[link][1]
        for kind, part in targets.values():
            if kind == "sharedStrings":
                self._read(part)

    def sheet(self, name: str) -> StoredSheet:
        xml = self._read(self._parts[name])
        stored = StoredSheet(numbers=lambda: _numbers(xml))
        stored.merged = [
            ((int(top) - 1, _column(left)), (int(bottom) - 1, _column(right)))
            for left, top, right, bottom in _MERGED.findall(xml)
        ]
        if not any(sign in xml for sign in _UNUSUAL) and xml.count(b"<c ") == xml.count(b'<c r="'):
            letters = set(re.findall(rb'<c r="([A-Z]{1,3})', xml))
            stored.width = 1 + max(map(_column, letters), default=-1)
            stored.height = max(map(int, set(re.findall(rb'<c r="[A-Z]+(\d+)', xml))), default=0)
            if stored.width * stored.height <= MAX_CELLS // 10:
                return stored
        self._walk(xml, stored)
        return stored

    def _walk(self, xml: bytes, stored: StoredSheet) -> None:
        """Find the errors, and the extent without the cells that have only a format."""
        stored.height = stored.width = 0
        zeros, calculated = [], False
        for cell, attributes, content in _cells(xml):
            stored.height = max(stored.height, cell[0] + 1)
            stored.width = max(stored.width, cell[1] + 1)
            kind = match[1] if (match := _TYPE.search(attributes)) else b"n"
            if kind != b"e" and not _FORMULA.search(content):
                continue
            value = match[1].strip() if (match := _VALUE.search(content)) else b""
            if kind == b"e":
                stored.errors[cell] = value.decode() or "#VALUE!"
            elif not value and kind not in (b"str", b"inlineStr"):  # these may give empty text
                stored.errors[cell] = NOT_CALCULATED
            elif value in (b"0", b"0.0") and kind == b"n" and self._stale:
                zeros.append(cell)
            else:
                calculated = True
        # A program that cannot calculate stores 0 for every formula, and asks the spreadsheet to.
        if calculated:
            stored.doubtful = zeros
        else:
            stored.errors |= dict.fromkeys(zeros, NOT_CALCULATED)

    def _related(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and the path of each part that this one links to, by the link's id."""
        folder, name = posixpath.split(part)
        links = ElementTree.fromstring(self._read(posixpath.join(folder, "_rels", f"{name}.rels")))
        return {
            link.attrib["Id"]: (
                link.attrib["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/"),
            )
            for link in links
        }

    def _read(self, part: str) -> bytes:
        names = {name.lower().replace("\\", "/"): name for name in self._archive.namelist()}
        xml = self._archive.read(names[part.lower()])
        if b"<!DOCTYPE" in xml:
            raise ValueError("a workbook declares no entities")
        return xml


def _cells(xml: bytes) -> Iterator[tuple[Cell, bytes, bytes]]:
    """The position, attributes and content of each cell that has content."""
    row = column = -1
    for match in _ROW_OR_CELL.finditer(xml):
        of_row, attributes, content = match.groups()
        stated = _REFERENCE.search(attributes if of_row is None else of_row)
        if of_row is not None:
            row, column = int(stated[2]) - 1 if stated else row + 1, -1
            continue
        row, column = (int(stated[2]) - 1, _column(stated[1])) if stated else (row, column + 1)
        if content:
            yield (row, column), attributes, content


def _numbers(xml: bytes) -> dict[Cell, float]:
    return {
        cell: float(value[1])
        for cell, attributes, content in _cells(xml)
        if (not (kind := _TYPE.search(attributes)) or kind[1] == b"n")
        and (value := _VALUE.search(content))
        and value[1]
    }


@functools.cache
def _column(letters: bytes) -> int:
    return functools.reduce(lambda number, letter: 26 * number + letter - 64, letters, 0) - 1
