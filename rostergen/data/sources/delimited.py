"""CSV, with whichever separator the file uses."""

import csv
import functools
import io
import itertools
import re
from pathlib import Path

from rostergen.data.schema import HEADER_WORDS, key
from rostergen.data.sizes import MAX_CELL_LENGTH, MAX_CELLS, MAX_ROWS
from rostergen.data.sources.sheet import Sheet, clean
from rostergen.errors import InputError

_GUARDED = re.compile(r"'+[=+\-@\t\r\n]")
_AS_TEXT = re.compile(r'="([^"]*)"')  # how exporters stop a spreadsheet from dropping zeros


def read_delimited(text: str, path: Path) -> Sheet:
    if stated := re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE):
        text = text[stated.end() - 1 :]
    separator = stated[1] if stated and stated[1] != '"' else _separator(text)
    sheet = Sheet(str(path), path.name, "text", decimal_point=separator == ",", file=str(path))
    if text.count(separator) + text.count("\n") > MAX_CELLS:
        raise sheet.too_large(f"{MAX_CELLS:,} cells")
    if text.count("\n") - text.count("\n\n") > MAX_ROWS + 1:
        raise sheet.too_large(f"{MAX_ROWS:,} rows")
    # A last line of our own shows whether a quotation mark has swallowed the end of the file.
    lines = itertools.chain(io.StringIO(text), ["\n", "\x1e"])
    number, cells, tidy = 0, [""], functools.cache(_unguard)
    try:
        for number, cells in enumerate(
            csv.reader(lines, delimiter=separator, skipinitialspace=True), 1
        ):
            sheet.add(number, list(map(tidy, cells)))
    except csv.Error:
        raise InputError(
            f"{path}, row {number + 1}: a cell is over the limit of {MAX_CELL_LENGTH:,} characters;"
            ' is a quotation mark (") left open?'
        ) from None
    if cells != ["\x1e"]:
        raise InputError(f'{path}, row {number}: a quotation mark (") is never closed')
    return sheet


def _unguard(cell: str) -> str:
    if cell[:1] == "'" and _GUARDED.match(cell):
        cell = cell[1:]
    elif cell[:1] == "=" and (wrapped := _AS_TEXT.fullmatch(cell)):
        cell = wrapped[1]
    return clean(cell)


def _separator(text: str) -> str:
    """The one that gives the best header. Counting would be misled by decimal commas and lists."""
    lines = [line[:2000] for line in text[:100_000].split("\n") if line.strip(",;\t| ")][:50]

    def merit(separator: str) -> tuple[int, int]:
        rows = ([clean(cell).strip('"') for cell in line.split(separator)] for line in lines)
        merits = ((len(HEADER_WORDS.intersection(map(key, row))), len(row)) for row in rows)
        return max(merits, default=(0, 0))

    return max(",;\t|", key=merit)
