"""The parts of an .ods file that calamine does not report."""

import zipfile
from xml.parsers import expat

from rostergen.data.sources.sheet import NOT_CALCULATED
from rostergen.data.sources.stored import Cell, StoredSheet

_CELLS = ("table:table-cell", "table:covered-table-cell")


class OdsParts:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        xml = archive.read("content.xml")
        if b"<!DOCTYPE" in xml:
            raise ValueError("a workbook declares no entities")
        self.sheets: dict[str, StoredSheet] = {}
        self._sheet = StoredSheet()
        self._row = self._rows = self._column = 0
        self._valueless: Cell | None = None  # a formula or an error, whose text says which it is
        self._shown: Cell = (0, 0)  # the cell whose text is being read
        self._parser = expat.ParserCreate()
        self._parser.StartElementHandler = self._start
        self._parser.Parse(xml, True)

    def sheet(self, name: str) -> StoredSheet:
        return self.sheets[name]

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in _CELLS:
            self._cell(attributes)
        elif tag == "text:p" and self._valueless:
            del self._sheet.errors[self._valueless]  # it shows a result, which may be empty text
            self._parser.CharacterDataHandler = self._text
            self._shown, self._valueless = self._valueless, None
        elif tag == "table:table-row":
            self._row, self._column = self._row + self._rows, 0
            self._rows = int(attributes.get("table:number-rows-repeated", 1))
        elif tag == "table:table":
            self._sheet = self.sheets.setdefault(attributes.get("table:name", ""), StoredSheet())
            self._row = self._rows = 0

    def _text(self, text: str) -> None:
        if text.startswith(("#", "Err:")):
            self._sheet.errors[self._shown] = text if text[0] == "#" else "#VALUE!"
        self._parser.CharacterDataHandler = None

    def _cell(self, attributes: dict[str, str]) -> None:
        if self._parser.CharacterDataHandler:
            self._parser.CharacterDataHandler = None
        sheet, cell, self._valueless = self._sheet, (self._row, self._column), None
        self._column += int(attributes.get("table:number-columns-repeated", 1))
        typed, formula = "office:value-type" in attributes, "table:formula" in attributes
        if typed or formula:
            sheet.height = max(sheet.height, self._row + self._rows)
            sheet.width = max(sheet.width, self._column)
        if attributes.get("calcext:value-type") == "error" or (formula and not typed):
            sheet.errors[cell], self._valueless = NOT_CALCULATED, cell
        down = int(attributes.get("table:number-rows-spanned", 1)) - 1
        across = int(attributes.get("table:number-columns-spanned", 1)) - 1
        if down or across:
            sheet.merged.append((cell, (cell[0] + down, cell[1] + across)))
