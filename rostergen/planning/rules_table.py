"""Writes proposed weights into a `rules` table, and keeps all else that it says."""

from collections.abc import Sequence
from pathlib import Path

from rostergen.data.faults import Faults
from rostergen.data.names import fold
from rostergen.data.raw import csv_text
from rostergen.data.schema import SCHEMAS
from rostergen.data.sources.delimited import read_delimited
from rostergen.data.table import Table
from rostergen.errors import InputError
from rostergen.files import check_writable, write_whole
from rostergen.planning.weights import Proposal
from rostergen.report.wording import number
from rostergen.text import read_text

Row = dict[str, str]


def existing_rows(path: Path) -> list[Row] | None:
    """The table at the output's path, if there is one. Any other file there is refused."""
    if path.suffix.lower() != ".csv":
        raise InputError(f"{path}: the rules table is written as CSV; name it rules.csv")
    check_writable(path)
    if not path.is_file():
        return None
    table = Table("rules", SCHEMAS["rules"], read_delimited(read_text(path), path), Faults())
    if not table.check_header():
        raise InputError(f"{path}: this is not a rules table; name another file")
    titles = dict(enumerate(table.header.cells)) | {at: c for c, at in table.columns.items()}
    return [{title: row.text(at) for at, title in titles.items() if title} for row in table.rows()]


def with_weights(rows: Sequence[Row], proposals: Sequence[Proposal]) -> list[Row]:
    """Rows for one person, and those that make a rule off or hard, are decisions: they stay."""
    merged = [dict(row) for row in rows]

    def row_for(rule: str, employee: str) -> Row:
        for row in merged:
            stated = fold(row.get("rule", "")), fold(row.get("employee", "").strip("-"))
            if stated == (fold(rule), fold(employee)):
                return row
        merged.append({"rule": rule, "employee": employee})
        return merged[-1]

    for proposal in proposals:
        if proposal.written is None:
            continue
        row = row_for(proposal.rule, "")
        if fold(row.get("mode", "")) not in ("off", "hard"):
            kept = proposal.instances - proposal.violations
            row["weight"] = number(proposal.written)
            row["learnt"] = f"kept in {kept} of {proposal.instances}"
            for name in proposal.hard_for:
                row_for(proposal.rule, name)["mode"] = "hard"
    return merged


def write_rules(path: Path, rows: list[Row]) -> None:
    write_whole(path, csv_text("rules", rows, SCHEMAS["rules"].columns))
