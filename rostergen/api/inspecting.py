"""Looks at a spec or a file of tables by itself, so that a program can show a mistake in place."""

import contextlib
from pathlib import Path

from rostergen.api.paths import FilePath
from rostergen.data.sources.delimited import read_delimited
from rostergen.data.sources.finding import TEXT_SUFFIXES
from rostergen.data.sources.workbook import Workbook
from rostergen.errors import InputError
from rostergen.lang import parse_spec
from rostergen.text import read_bytes, read_text


def check_spec(text: str, name: str = "spec") -> None:
    """Raises an InputError that lists the mistakes in a spec, each as `name:line:column: ...`."""
    parse_spec(text, name)


def read_sheets(path: FilePath) -> dict[str, dict[int, list[str]]]:
    """The cells of a workbook or a CSV file, by the sheet and row that a message names.

    A CSV file has the one sheet "". Empty rows, and sheets that are too large, are left out.
    """
    path = Path(path)
    if path.suffix.lower() in TEXT_SUFFIXES:
        return {"": dict(read_delimited(read_text(path), path).rows)}
    book, sheets = Workbook(read_bytes(path), path), {}
    for name in book.names:
        with contextlib.suppress(InputError):
            sheets[name] = dict(book.sheet(name).rows)
    return sheets
