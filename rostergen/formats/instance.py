"""What an importer makes: the text of a spec, and its tables."""

import csv
import io
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from rostergen.errors import InputError
from rostergen.files import write_whole

SPEC_NAME = "model.rdl"
_UNFINISHED = "The import into this folder did not finish. Run it again.\n"  # not a valid spec
_ALL_TABLES = (
    *("period", "staff", "contracts", "demand", "requests", "leave"),
    *("locked", "history", "carry", "days", "rules"),
)

Cell = str | int | None


@dataclass
class Table:
    columns: Sequence[str]
    rows: list[Sequence[Cell]] = field(default_factory=list)

    def add(self, *cells: Cell) -> None:
        self.rows.append(cells)

    def as_csv(self) -> str:
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerows([self.columns, *self.rows])
        return text.getvalue()

    def as_records(self) -> list[dict[str, str]]:
        texts = (["" if cell is None else str(cell) for cell in row] for row in self.rows)
        return [dict(zip(self.columns, row, strict=True)) for row in texts]


@dataclass(frozen=True)
class Instance:
    spec: str
    tables: dict[str, Table]

    def write(self, folder: Path) -> Path:
        """Returns the path of the spec, which is written last."""
        for name in _ALL_TABLES:
            if name not in self.tables and (other := folder / f"{name}.csv").exists():
                raise InputError(
                    f"{other}: this table is no part of the instance, but would be read with it;"
                    " remove it, or import into another folder"
                )
        if (folder / SPEC_NAME).exists():
            # A kill must not leave the old spec to be solved with a mix of old and new tables.
            write_whole(folder / SPEC_NAME, _UNFINISHED)
        for name, table in self.tables.items():
            write_whole(folder / f"{name}.csv", table.as_csv())
        write_whole(folder / SPEC_NAME, self.spec)
        return folder / SPEC_NAME
