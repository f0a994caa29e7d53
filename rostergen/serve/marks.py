"""The file of leave, wishes, pins and rule settings, which every command reads with the tables."""

import json
import re
from pathlib import Path
from typing import Any

from rostergen import InputError
from rostergen.text import read_text

MARKS = "page-edits.json"
_KIND = "rostergen edits"
_ROW = re.compile(r' ?\{(?="(?:employee|rule)": )')  # in a text, the quote would have a backslash

Row = dict[str, str]


class Marks:
    def __init__(self, path: Path) -> None:
        try:
            content: Any = json.loads(read_text(path)) if path.is_file() else {"kind": _KIND}
        except (ValueError, RecursionError):
            content = None
        is_ours = isinstance(content, dict) and content.get("kind") == _KIND
        if not (is_ours and isinstance(content.get("tables", {}), dict)):
            raise InputError(f"{MARKS}: the page did not write this, or it is damaged; remove it")
        self.tables: dict[str, list[Row]] = content.get("tables", {})
        self._format = content.get("format", 1)

    def rows(self, table: str) -> list[Row]:
        return self.tables.setdefault(table, [])

    def content(self, data: str) -> bytes:
        """`data` names the workbook or JSON file with the tables, or is "" for CSV files."""
        tables = {name: rows for name, rows in self.tables.items() if rows}
        content = {"kind": _KIND, "format": self._format, "data": data, "tables": tables}
        # Each row gets a line. `indent` would do so in Python, and take ten times as long.
        return (_ROW.sub("\n {", json.dumps(content, ensure_ascii=False)) + "\n").encode()
