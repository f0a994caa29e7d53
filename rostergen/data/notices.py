"""Warnings about data that is not used, or that is legal but looks like a slip."""

from collections import Counter
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace
from pathlib import PurePath

from rostergen.data.faults import in_all, quote

_MOST_OF_A_KIND = 10  # warnings that are listed for one file or sheet


def column_letter(at: int) -> str:
    """A spreadsheet's name for the column at this position: A for 0, and AA for 26."""
    return (column_letter(at // 26 - 1) if at >= 26 else "") + chr(ord("A") + at % 26)


@dataclass(frozen=True)
class Place:
    """Where something stands in the input. A part that does not apply is None."""

    file: str | None = None  # the path as given; None for tables that Python passed
    sheet: str | None = None  # the sheet of a workbook, or the key of a JSON object
    row: int | None = None  # counted from 1, as a spreadsheet does; in a spec, the line
    column: str | None = None  # the column's title
    letter: str | None = None  # the column's letter

    def text(self, folders: bool = True) -> str:
        """Such as "ward.xlsx, sheet Leave, row 4, column C `Till`"."""
        file = self.file if folders or not self.file else PurePath(self.file).name
        suffix = PurePath(self.file or "").suffix.lower()
        if suffix == ".rdl" and self.row:
            return f"{file}:{self.row}"
        noun = "table" if not self.file or suffix == ".json" else "sheet"
        column = " ".join(filter(None, [self.letter, self.column and quote(self.column)]))
        parts = (
            file,
            self.sheet and f"{noun} {self.sheet}",
            self.row and f"row {self.row}",
            column and f"column {column}",
        )
        return ", ".join(part for part in parts if part)


@dataclass(frozen=True)
class Notice:
    """One warning. Programs tell warnings apart by `kind`, such as "unread_sheet"."""

    kind: str
    message: str
    place: Place = Place()

    def text(self, folders: bool = True) -> str:
        """The place and the message. A report for other people leaves the `folders` out."""
        place = self.place.text(folders)
        return f"{place}: {self.message}" if place else self.message

    def __str__(self) -> str:
        return self.text()

    def as_json(self) -> dict[str, str | int | None]:
        place = self.place
        return {
            "kind": self.kind,
            "message": self.message,
            "file": place.file,
            "sheet": place.sheet,
            "row": place.row,
            "column": place.column or place.letter,
        }


class Notices:
    """Gathers warnings, and keeps their number small enough to be read."""

    def __init__(self) -> None:
        self._groups: dict[Hashable, dict[Notice, None]] = {}

    def add(self, notice: Notice, group: Hashable = None) -> None:
        """Only the first warning of a `group` is shown, with the number of them."""
        self._groups.setdefault(group or notice, {})[notice] = None

    def __iter__(self) -> Iterator[Notice]:
        counts: Counter[tuple[str, Place]] = Counter()
        for group in self._groups.values():
            first = next(iter(group))
            alike = first.kind, Place(first.place.file, first.place.sheet)
            counts[alike] += 1
            if counts[alike] <= _MOST_OF_A_KIND:
                yield replace(first, message=first.message + in_all(len(group)))
        for (kind, place), count in counts.items():
            if count > _MOST_OF_A_KIND:
                yield Notice(kind, f"{count - _MOST_OF_A_KIND:,} more of the same kind", place)
