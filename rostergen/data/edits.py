"""The file of what a planner has marked on the page of `rostergen serve`.

Her own tables are never rewritten. The marks lie beside them as further rows of four tables, which
every command reads. `serve/marks.py` writes the file.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from rostergen.data.sources.finding import Source
from rostergen.data.sources.records import parse_json
from rostergen.data.sources.sheet import EDITS
from rostergen.errors import InputError
from rostergen.text import read_text

EDITED_TABLES = ("leave", "requests", "locked", "rules")
_KIND = "rostergen edits"

Record = dict[str, str]


@dataclass
class Edits:
    data: str = ""  # the name of the workbook or JSON file that they belong to, if any
    tables: dict[str, list[Record]] = field(default_factory=dict)


def read_edits(path: Path) -> Edits | None:
    """Returns None if there is no such file, or if it is somebody else's."""
    text = read_text(path) if path.is_file() else ""
    content = parse_json(text, str(path)) if _KIND in text else None
    if not isinstance(content, dict) or content.get("kind") != _KIND:
        return None
    tables = content.get("tables")
    if content.get("format") != 1:
        raise InputError(f"{path}: a later version of rostergen wrote this")
    if not isinstance(tables, dict) or not all(
        name in EDITED_TABLES and isinstance(rows, list) and all(isinstance(r, dict) for r in rows)
        for name, rows in tables.items()
    ):
        raise InputError(f"{path}: `tables` can hold lists of rows for {', '.join(EDITED_TABLES)}")
    return Edits(str(content.get("data", "")), tables)


def edits_for(source: Source) -> tuple[Path, Edits] | None:
    """Finds the edits in a folder, or those beside a file that they name as their data."""
    if isinstance(source, Mapping):
        return None
    path = Path(source)
    file = (path if path.is_dir() else path.parent) / EDITS
    edits = read_edits(file)
    return (file, edits) if edits and (path.is_dir() or edits.data == path.name) else None
