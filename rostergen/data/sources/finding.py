"""Which file or sheet holds each table."""

import codecs
import contextlib
import itertools
import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from rostergen.data.faults import Faults, quote
from rostergen.data.names import fold, hint, is_slip
from rostergen.data.notices import Place
from rostergen.data.schema import (
    BY_RULE,
    NEEDED_TABLES,
    TENTATIVE_TABLES,
    needed_tables,
    schemas_for,
)
from rostergen.data.sources.delimited import read_delimited
from rostergen.data.sources.records import parse_json, read_records
from rostergen.data.sources.sheet import Sheet
from rostergen.data.sources.titles import MAY_BE_SEVERAL, usual_table
from rostergen.data.sources.workbook import Workbook
from rostergen.errors import InputError
from rostergen.lang.spec import Spec
from rostergen.text import decode, read_bytes, read_text

Source = str | os.PathLike[str] | Mapping[str, object]

_NEWER_WORKBOOKS = (".xlsx", ".xlsm")  # these come first in a folder that has several
WORKBOOK_SUFFIXES = (*_NEWER_WORKBOOKS, ".ods", ".xls")
_DOCUMENTS = (".txt", ".pdf", ".doc", ".docx", ".odt", ".numbers", ".xlsb")
TEXT_SUFFIXES = (".csv", ".tsv")
_ADVICE = "save it as CSV UTF-8, or name its code page in the period table's column `encoding`"


@dataclass
class Other:
    """A sheet or a file that does not have a table's own name."""

    name: str
    place: Place
    read: Callable[[], list[Sheet]]  # raises InputError
    table: str | None = None  # the table that its name suggests


class Sheets:
    """The tables of a source. One that is there but cannot be read is None, and a fault."""

    def __init__(
        self, source: Source, faults: Faults, spec: Spec | None = None, base: "Sheets | None" = None
    ) -> None:
        """With a `base`, the source holds any few tables, to take the place of the base's."""
        self.schemas = schemas_for(spec)
        self.needed = needed_tables(spec)
        self._base = base
        self.encoding: str | None = base.encoding if base else None
        self.found: dict[str, Sheet | None] = {}
        self.others: list[Other] = []
        self.files: list[str] = []
        self._faults = faults
        self._wanted = "table `{}`"
        self._place = "the data"
        if isinstance(source, Mapping):
            self._records(source, None)
            return
        path = Path(source)
        self._place = str(path)
        if os.path.isdir(path):
            self._folder(path)
        elif not os.path.exists(path):
            raise InputError(f"{path}: there is no such file or folder")
        elif path.suffix.lower() in WORKBOOK_SUFFIXES:
            self._workbook(Workbook(read_bytes(path), path))
        elif path.suffix.lower() == ".json":
            self._json(path)
        else:
            raise InputError(
                f"{path}: expected a folder of CSV files, a workbook (.xlsx, .ods or .xls) or a"
                " .json file"
            )

    def change(self, changes: "Sheets") -> None:
        """Their tables take the place of these. A sheet such as `Sickness` adds to `leave`."""
        if not changes.found and not any(o.table in MAY_BE_SEVERAL for o in changes.others):
            raise InputError(f"{changes._place}: this holds no table, so it changes nothing")
        replaced = {*changes.found, *(fold(other.name) for other in changes.others)}
        self.others = [o for o in self.others if o.table not in replaced] + changes.others
        self.found |= changes.found
        self.files += changes.files

    def report_missing(self, name: str) -> None:
        columns, wanted = ", ".join(self.schemas[name].columns), self._wanted.format(name)
        self._faults.add(f"{self._place}: the {wanted} is missing (columns: {columns})")

    def _folder(self, folder: Path) -> None:
        try:
            # Editors and spreadsheets leave lock files and hidden copies beside the real ones.
            paths = sorted(p for p in folder.iterdir() if not p.name.startswith((".", "~")))
        except OSError as error:
            raise InputError(f"{folder}: cannot read it: {error.strerror}") from None
        texts = [path for path in paths if path.suffix.lower() in TEXT_SUFFIXES]
        named = [(name, path) for path in texts if (name := self._table(path.name.split(".")[0]))]
        named = [(name, p) for name, p in named if Path(p.stem).suffix in ("", ".csv")]
        self._wanted = "file {}.csv"
        present = {name for name, _ in named}
        if not (present if self._base else present.issuperset(self.needed)):
            self._single_file(folder, paths, texts)
        self.encoding = _stated_encoding(dict(named).get("period")) or self.encoding
        for name, path in named:
            self.files.append(str(path))
            self._add(name, str(path), partial(_text_sheet, path, self.encoding))
        for path in paths:
            table = usual_table(path.stem)
            may_hold_data = path.suffix.lower() in (*TEXT_SUFFIXES, *WORKBOOK_SUFFIXES, ".json")
            document = table and path.suffix.lower() in _DOCUMENTS
            if (may_hold_data or document) and str(path) not in self.files and path.is_file():
                read = partial(_file_sheets, path, self.encoding)
                self.others.append(Other(path.stem, Place(str(path)), read, table))
        self._check_spelling((path.stem, str(path)) for path in texts)

    def _single_file(self, folder: Path, paths: list[Path], texts: list[Path]) -> None:
        """Use the one workbook, or else JSON file, with tables. Others are often rosters."""
        books, unread = {}, []
        for path in paths:
            if path.suffix.lower() in WORKBOOK_SUFFIXES:
                try:
                    books[path] = Workbook(read_bytes(path), path)
                except InputError as error:
                    unread.append(error)
        holding = [path for path, book in books.items() if self._has_tables(book.names)]
        files = (
            [path for path in holding if path.suffix.lower() in _NEWER_WORKBOOKS]
            or [path for path in paths if self._has_tables(_json_keys(path))]
            or holding
            or [path for path, book in books.items() if self._seems_whole(book.names)]
        )
        if len(files) > 1:
            names = ", ".join(path.name for path in files)
            raise InputError(
                f"{folder}: several files hold tables ({names}); choose one with --data"
            )
        if files and files[0] in books:
            self._workbook(books[files[0]])
        elif files:
            self._json(files[0])
        elif unread and not self._seems_whole([path.stem for path in texts]):
            raise unread[0]

    def _workbook(self, book: Workbook) -> None:
        self.files.append(str(book.path))
        self._place, self._wanted = str(book.path), "sheet `{}`"
        for title in book.names:
            read = partial(book.sheet, title)
            if name := self._table(title):
                self._add(name, f"{book.path}, sheet {title}", read)
            else:
                self._set_aside(title, book.path, read, hidden=title in book.hidden)
        self._check_spelling((title, f"{book.path}, sheet {title}") for title in book.names)

    def _json(self, path: Path) -> None:
        self.files.append(str(path))
        self._place, self._wanted = str(path), "table `{}`"
        tables = parse_json(read_text(path), str(path))
        if not isinstance(tables, dict):
            raise InputError(f"{path}: expected an object with a list of rows for each table")
        self._records(tables, path)

    def _records(self, tables: Mapping[str, object], path: Path | None) -> None:
        prefix, file = (f"{path}, ", str(path)) if path else ("", None)
        for written, records in tables.items():
            title, rows = str(written), () if records is None else records
            place, name = f"{prefix}table {title}", self._table(title, tentative=path is None)
            read = partial(read_records, rows, place, f"table {name or title}", file, title)
            if name:
                self._add(name, place, read)
            elif path:
                self._set_aside(title, path, read)
            elif fold(title) in BY_RULE:
                self._faults.add(f"the {place} needs a rule `cover {fold(title)}` in the spec")
            else:
                self._faults.add(f"unknown table {quote(title)}{hint(title, self.schemas)}")
        if path:
            self._check_spelling((title, f"{prefix}table {quote(title)}") for title in tables)

    def _set_aside(
        self, title: str, path: Path, read: Callable[[], Sheet], hidden: bool = False
    ) -> None:
        """A hidden sheet is more likely an old copy, so it is named but not read as a table."""
        table = usual_table(title) if not hidden or fold(title) in TENTATIVE_TABLES else None
        self.others.append(Other(title, Place(str(path), title), lambda: [read()], table))

    def _add(self, name: str, place: str, read: Callable[[], Sheet]) -> None:
        earlier, sheet = self.found.get(name), None
        try:
            sheet = read()
        except InputError as error:
            self._faults.add(str(error))
        if earlier and len(earlier.rows) > 1:
            self._faults.add(f"{place}: the table `{name}` is also in {earlier.place}; keep one")
        else:
            self.found[name] = sheet

    def _check_spelling(self, titles: Iterable[tuple[str, str]]) -> None:
        for title, place in titles:
            if title.startswith("#") or fold(title) == "roles" or usual_table(title):
                continue
            for name in self.schemas:
                if name not in (*self.found, *TENTATIVE_TABLES) and is_slip(title, name):
                    self._faults.add(
                        f"{place}: there is no such table; did you mean `{name}`?"
                        " If it is unrelated, rename it"
                    )
                    self.found[name] = None

    def _table(self, title: str, tentative: bool = False) -> str | None:
        name = fold(title)
        return (
            name if name in self.schemas and (tentative or name not in TENTATIVE_TABLES) else None
        )

    def _has_tables(self, titles: Iterable[str]) -> bool:
        if self._base:
            return any(map(self._table, titles))
        return len({*NEEDED_TABLES, *self.needed}.intersection(map(fold, titles))) >= 2

    def _seems_whole(self, titles: Iterable[str]) -> bool:
        return not self._base and {"period", "staff"} <= set(map(usual_table, titles))


def _file_sheets(path: Path, encoding: str | None) -> list[Sheet]:
    suffix = path.suffix.lower()
    if suffix in TEXT_SUFFIXES:
        return [_text_sheet(path, encoding)]
    if suffix in WORKBOOK_SUFFIXES:
        book = Workbook(read_bytes(path), path)
        return [book.sheet(name) for name in book.names if name not in book.hidden]
    if suffix != ".json":
        raise InputError(f"{path}: a table must be a CSV file, a workbook or JSON")
    content = parse_json(read_text(path), str(path))
    lists = content.items() if isinstance(content, dict) else [(None, content)]
    return [
        read_records(rows, str(path), path.name, str(path), title)
        for title, rows in lists
        if isinstance(rows, list) and all(isinstance(row, dict) for row in rows)
    ]


def _json_keys(path: Path) -> list[str]:
    with contextlib.suppress(InputError):
        if path.suffix.lower() == ".json":
            content = parse_json(read_text(path), str(path))
            return list(content) if isinstance(content, dict) else []
    return []


def _text_sheet(path: Path, encoding: str | None) -> Sheet:
    data = read_bytes(path)
    if data.startswith(b"PK\x03\x04"):
        raise InputError(f"{path}: this is a workbook under another name; save it as CSV")
    return read_delimited(decode(data, str(path), encoding, advice=_ADVICE), path)


def _stated_encoding(period: Path | None) -> str | None:
    """Needed before any table is decoded. Faults are left for when the table is read in full."""
    with contextlib.suppress(InputError, LookupError, ValueError):
        rows = _text_sheet(period, "latin-1").rows if period else []
        for (_, header), (_, cells) in itertools.pairwise(rows):
            if "encoding" in (names := [fold(name) for name in header]):
                return codecs.lookup(cells[names.index("encoding")]).name
    return None
