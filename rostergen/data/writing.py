"""Writes tables of plain rows as a workbook, a JSON file or a folder of CSV files."""

import csv
import datetime
import io
import json
import os
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from rostergen.data.schema import ALL_SCHEMAS
from rostergen.data.sources.sheet import as_text
from rostergen.files import write_whole

Cells = list[list[str]]

_NUMBER = re.compile(r"-?(?:0|[1-9]\d{0,8})(?:\.\d{0,5}[1-9])?", re.ASCII)


def write_tables(
    tables: Mapping[str, Iterable[Mapping[str, object]]],
    path: str | os.PathLike[str],
    columns: Mapping[str, Sequence[str]] | None = None,
) -> None:
    """Write a workbook (.xlsx), a JSON file (.json), or else a folder of CSV files.

    Cells are text, numbers, truth values, dates, timedeltas, lists or None. A table has the
    `columns` given for it and then any others of its rows; one with neither has its usual ones.
    """
    path = Path(path)
    grids = {
        name: _grid(name, list(rows), (columns or {}).get(name, ()))
        for name, rows in tables.items()
    }
    if path.suffix.lower() == ".xlsx":
        write_whole(path, _workbook(grids))
    elif path.suffix.lower() == ".json":
        rows = {n: [dict(zip(g[0], row, strict=True)) for row in g[1:]] for n, g in grids.items()}
        write_whole(path, json.dumps(rows, ensure_ascii=False, indent=1) + "\n")
    else:
        # A kill between two files must not leave a mix that reads as a whole ward.
        if "period" in grids and len(grids) > 1:
            write_whole(path / "period.csv", "the writing of these tables did not finish\n")
        for name in sorted(grids, key=lambda name: name == "period"):
            write_whole(path / f"{name}.csv", _csv(grids[name]))


def csv_text(name: str, rows: Iterable[Mapping[str, object]], columns: Sequence[str] = ()) -> str:
    """One table, as `write_tables` would write it."""
    return _csv(_grid(name, list(rows), columns))


def _grid(name: str, rows: list[Mapping[str, object]], first: Sequence[str]) -> Cells:
    header = list(dict.fromkeys([*first, *(column for row in rows for column in row)]))
    if not header and name in ALL_SCHEMAS:
        header = list(ALL_SCHEMAS[name].columns)
    return [list(map(as_text, header)), *([_cell(row.get(c)) for c in header] for row in rows)]


def _cell(value: object) -> str:
    text = as_text(value)
    # A list reads better on one line, unless its items have commas of their own.
    return text if isinstance(value, str) or "," in text else text.replace("\n", ", ")


def _csv(grid: Cells) -> str:
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows(map(_guarded, row) for row in grid)
    text = out.getvalue()
    # Without the mark, Excel takes UTF-8 for the local code page.
    return text if text.isascii() else "\ufeff" + text


def _guarded(text: str) -> str:
    """Text that a spreadsheet would run as a formula gets an apostrophe, which reading drops."""
    formula = re.match(r"'*[=+\-@]", text) and text != "-" and not _NUMBER.fullmatch(text)
    return f"'{text}" if formula else text


def _workbook(grids: Mapping[str, Cells]) -> bytes:
    import openpyxl
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = openpyxl.Workbook()
    for sheet in book.worksheets if grids else ():
        book.remove(sheet)
    for name, grid in grids.items():
        sheet = book.create_sheet(name)
        sheet.freeze_panes = "A2"
        for column, texts in enumerate(zip(*grid, strict=True), 1):
            width = min(40, max(10, *map(len, texts)) + 2)
            sheet.column_dimensions[get_column_letter(column)].width = width
            for row, text in enumerate(texts, 1):
                if text:
                    cell = sheet.cell(row, column, _typed(text))
                    if isinstance(cell.value, str):
                        cell.data_type = "s"  # never a formula
            sheet.cell(1, column).font = Font(bold=True)
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def _typed(text: str) -> str | float | datetime.date:
    """A number or a date, where reading it gives the same text again."""
    if _NUMBER.fullmatch(text) and as_text(float(text) + 0) == text != "-0":
        return float(text) if "." in text else int(text)
    if re.fullmatch(r"2\d{3}-\d\d-\d\d", text):
        try:
            return datetime.date.fromisoformat(text)
        except ValueError:
            pass
    return text
